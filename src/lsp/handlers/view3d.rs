//! The request `ids/view`, and the command `ids-lsp.showIn3d` for editors that leave the 3D view to a browser.

use std::io;

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::Url;

use super::export::{self, Export};
use super::listings::Listings;
use crate::analysis::Scope;
use crate::lsp::protocol::{ViewContent, ViewParams, WrittenFile};
use crate::lsp::session::Session;
use crate::lsp::to_proto;
use crate::lsp::view::View;
use crate::report::view::{Scene, colouring};
use crate::report::{Building, Format};

pub async fn content(session: &Session, params: ViewParams) -> Result<Option<ViewContent>> {
    let (uri, model) = (params.text_document.uri.clone(), params.model);
    session.mesh(&uri, move |view| scope(view, model).map(Scope::models).unwrap_or_default()).await?;
    let content = session.answers.on_verdicts(&uri, move |view| gather(view, &params).transpose()).await?;
    content.transpose().map_err(|cause| to_proto::failure(format!("The 3D view cannot be made: {cause}.")))
}

/// The project, or else the model at this position among the document's, or else the first that is ready.
fn scope(view: &View, model: Option<usize>) -> Option<Scope<'_>> {
    let scopes = view.analysis.scopes();
    let wanted = model.and_then(|model| view.analysis.models.get(model));
    let has_wanted =
        |scope: &&Scope| scope.models().iter().any(|it| wanted.is_some_and(|model| model.path == it.source.path));
    scopes.iter().find(has_wanted).or(scopes.first()).copied()
}

fn gather(view: &View, params: &ViewParams) -> io::Result<Option<ViewContent>> {
    let Some(scope) = scope(view, params.model) else { return Ok(None) };
    let Some(building) = Building::of(scope) else { return Ok(None) };
    let document = &view.analysis.document;
    let at_cursor = params.position.and_then(|position| document.specification_at(view.offset(position)));
    let specification = params.specification.or(at_cursor.map(|(index, _)| index));
    let specification = specification.filter(|&index| index < document.specifications.len());
    let verdicts = match specification {
        Some(index) => vec![scope.verdict(index)],
        None => scope.verdicts().collect(),
    };
    let scene = Scene::new(&building, &verdicts);
    let scene_key = scene.key();
    let is_known = params.scene_key.as_ref() == Some(&scene_key);
    let range = |index: usize| to_proto::range(view, document.element(document.specifications[index].origin).span());
    let position = |path| view.analysis.models.iter().position(|model| &model.path == path);
    Ok(Some(ViewContent {
        version: view.version,
        models: building.models.iter().filter_map(|model| position(&model.checked.source.path)).collect(),
        specification,
        range: specification.map(range),
        scene: if is_known { None } else { Some(scene.pack()?) },
        scene_key,
        colourings: verdicts.iter().map(colouring).collect::<io::Result<_>>()?,
    }))
}

/// Has the editor open the HTML report, whose view starts at one specification or at all.
pub async fn open_page(
    session: &Session,
    listings: &Listings,
    document: &Url,
    first_shown: Option<usize>,
) -> Result<WrittenFile> {
    let file = tempfile::Builder::new().prefix("ids-view-").suffix(".html").tempfile();
    let path =
        file.map_err(|cause| to_proto::failure(format!("The page cannot be written: {cause}.")))?.into_temp_path();
    export::to_file(session, document, Export { format: Format::Html, target: path.to_path_buf(), first_shown })
        .await?;
    listings.open(session, path)
}
