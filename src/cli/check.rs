//! `ids-lsp check`

use std::collections::BTreeMap;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::arguments::Check;
use super::{Exit, inputs, progress, terminal};
use crate::analysis::{Analysis, ModelState, Status, needed_classes};
use crate::ids::Document;
use crate::lint::Severity;
use crate::report::{self, FileReport, Format, Paths, Reach};
use crate::schema::ClassSet;
use crate::text::Span;
use crate::wording::geometry::shortfall;
use crate::workspace::{Config, analyse, files, mesh_model, read_model};

pub(super) fn run(options: &Check) -> Exit {
    if options.format.is_zipped() && options.output.is_none() && io::stdout().is_terminal() {
        let name = options.format.name();
        return terminal::fail(format!(
            "This report is a zip file, which a terminal cannot show. Add --output report.{name}."
        ));
    }
    let inputs::Inputs { mut inputs, refusals, mut exit } = inputs::read(&options.paths);
    for input in &mut inputs {
        if options.no_model || !options.models.is_empty() {
            input.config.use_models(&options.models, Path::new(""));
        }
        input.config.options.federated |= options.federated;
    }
    let documents: Vec<_> = inputs.iter().map(|input| Arc::new(Document::parse(input.file.text.as_str()))).collect();

    // Each model is read once, for all the documents that use it.
    let mut needs = BTreeMap::<&Path, ClassSet>::new();
    for (input, document) in inputs.iter().zip(&documents) {
        for path in &input.config.models {
            let needed = needs.entry(path).or_default();
            *needed = *needed | needed_classes(document);
        }
    }
    let read = |(path, needed)| {
        (
            path,
            progress::shown(&format!("Reading {}", files::display(path)), |progress| {
                read_model(path, needed, progress)
            })
            .into(),
        )
    };
    let models: BTreeMap<&Path, ModelState> = needs.into_iter().map(read).collect();

    let analyse_input = |(input, document): (&inputs::Input, _)| {
        let states = input.config.models.iter().map(|path| models[path.as_path()].clone()).collect();
        analyse(document, &Ok(input.config.clone()), states)
    };
    let analyses: Vec<_> = inputs.iter().zip(documents).map(analyse_input).collect();
    let nothing = analyse(Arc::new(Document::parse("")), &Ok(Config::default()), Vec::new());
    let paths = paths(options);
    let mut reports: Vec<_> =
        inputs.iter().zip(&analyses).map(|(input, it)| FileReport::new(&input.path, it, &paths)).collect();

    // A report is read without standard error, and must not look complete when it is not.
    if options.format != Format::Text || options.output.is_some() {
        let refused = |it: inputs::Refusal| {
            FileReport::refused(&it.path, &nothing, it.code.finding(Span::default(), it.message), &paths)
        };
        reports.extend(refusals.into_iter().map(refused));
    }

    for (path, state) in &models {
        if let ModelState::Failed(error) = state {
            exit = terminal::fail(format!("{} {error}", files::display(path)));
        }
    }
    let has_error =
        reports.iter().flat_map(|report| &report.diagnostics).any(|it| it.finding.severity == Severity::Error);
    if !options.exit_zero && (has_error || !report::counts(&reports).is_success()) {
        exit = exit.max(Exit::Findings);
    }
    if options.format.has_pictures() && !options.no_geometry {
        mesh_models(options.format, &analyses);
    }
    exit = exit.max(write(options, &reports));
    if matches!(options.format, Format::Html | Format::Bcf | Format::Xlsx) && !reports.is_empty() {
        report::summary(&reports).iter().for_each(terminal::note);
    }
    // The process ends here, and freeing a large model piece by piece would only delay that.
    std::mem::forget(models);
    exit
}

/// A mesher that fails costs only the picture, so it gets a note and leaves the exit code alone.
fn mesh_models(format: Format, analyses: &[Analysis]) {
    for scope in analyses.iter().flat_map(Analysis::scopes) {
        // A BCF report has pictures only of failures.
        if format == Format::Bcf && scope.verdicts().all(|verdict| verdict.status != Status::Fail) {
            continue;
        }
        for checked in scope.models().into_iter().filter(|checked| checked.meshes().get().is_none()) {
            let name = &checked.source.name;
            progress::shown(&format!("Making the shapes of {name}"), |progress| mesh_model(checked, progress));
            if let Some(meshes) = checked.meshes().get().filter(|meshes| meshes.shortfall.is_some()) {
                shortfall(name, meshes).iter().for_each(terminal::note);
            }
        }
    }
}

/// From the current folder. What a program or a terminal gets must lead to the file.
fn paths(options: &Check) -> Paths {
    let is_for_terminal = options.format == Format::Text && options.output.is_none();
    let base = std::env::current_dir().map(|folder| dunce::simplified(&folder).to_owned()).unwrap_or_default();
    let mut given = options.paths.iter().map(PathBuf::as_path).chain(options.models.iter().map(Path::new));
    let reach = if !is_for_terminal && !options.format.is_for_programs() {
        Reach::Near
    } else if given.any(Path::is_absolute) {
        Reach::Absolute
    } else {
        Reach::Far
    };
    Paths::new(base, reach)
}

fn write(options: &Check, reports: &[FileReport]) -> Exit {
    let Some(output) = &options.output else {
        if reports.is_empty() && options.format == Format::Text {
            return Exit::Success;
        }
        return terminal::print(|out| report::write(options.format, reports, terminal::is_coloured(), out));
    };
    let mut read = reports
        .iter()
        .flat_map(|it| it.analysis.models.iter().map(|model| model.path.as_path()).chain([it.file.as_path()]));
    if read.any(|path| files::is_same(path, output)) {
        return terminal::fail(format!(
            "{} is being checked, so the report is not written over it.",
            files::display(output)
        ));
    }
    files::write(output, |out| report::write(options.format, reports, false, out))
        .map_or_else(terminal::fail, |()| Exit::Success)
}
