//! The page's one 3D view: a scene for each set of models, and a colouring for each card.

use std::io;

use rayon::prelude::*;

use super::anchor;
use super::document::title;
use crate::analysis::Scope;
use crate::report::view::{self, Scene, colouring};
use crate::report::{Building, FileReport};
use crate::text::safe;
use crate::wording::geometry;
use crate::wording::verdict::{scope_name, sign};

#[derive(Default)]
pub(super) struct ViewSection {
    /// Packed. There are none where nothing has a shape, or where the models were not meshed.
    pub scenes: Vec<String>,
    pub groups: Vec<Group>,
    /// Why models that should have shapes have none.
    pub notes: Vec<String>,
}

/// The specifications of one document on one scope.
pub(super) struct Group {
    pub label: String,
    /// A position in `scenes`.
    pub scene: usize,
    pub choices: Vec<Choice>,
}

pub(super) struct Choice {
    /// That of its card.
    pub anchor: String,
    pub label: String,
    pub is_first_shown: bool,
    pub colouring: String,
}

/// A scope, with the positions of its document and of itself.
struct PlacedScope<'a> {
    file: usize,
    position: usize,
    scope: Scope<'a>,
}

impl ViewSection {
    pub fn new(files: &[FileReport]) -> io::Result<ViewSection> {
        let mut section = ViewSection::default();
        for scopes in by_models(files) {
            let Some(building) = Building::of(scopes[0].scope) else { continue };
            if building.figures.is_empty() {
                let failed = building.models.iter().filter(|model| model.meshes.shortfall.is_some());
                section.notes.extend(failed.filter_map(|it| geometry::shortfall(&it.checked.source.name, it.meshes)));
                continue;
            }
            let mut all = Vec::new();
            for placed in scopes {
                let verdicts: Vec<_> = placed.scope.verdicts().collect();
                let mut label = scope_name(placed.scope);
                if files.len() > 1 {
                    label = format!("{} on {label}", title(&files[placed.file]));
                }
                let choices =
                    (0..verdicts.len()).into_par_iter().map(|index| Choice::new(&files[placed.file], &placed, index));
                let choices = choices.collect::<io::Result<_>>()?;
                section.groups.push(Group { label, scene: section.scenes.len(), choices });
                all.extend(verdicts);
            }
            section.scenes.push(Scene::new(&building, &all).pack()?);
        }
        Ok(section)
    }

    pub fn style(&self) -> String {
        [view::STYLE, include_str!("view.css")].concat()
    }

    pub fn script(&self) -> String {
        view::script_with(include_str!("view.js"))
    }
}

impl Choice {
    fn new(file: &FileReport, placed: &PlacedScope, index: usize) -> io::Result<Choice> {
        let verdict = &placed.scope.verdict(index);
        Ok(Choice {
            anchor: anchor(placed.file, placed.position, index),
            label: format!("{} {}", sign(verdict), safe(verdict.specification.title())),
            is_first_shown: placed.position == 0 && file.first_shown == Some(index),
            colouring: colouring(verdict)?,
        })
    }
}

/// Scopes that have the same models share a scene, so that the page holds each model's shapes once.
fn by_models<'a>(files: &[FileReport<'a>]) -> Vec<Vec<PlacedScope<'a>>> {
    let serials = |scope: Scope| scope.models().iter().map(|it| it.meshes().serial).collect::<Vec<_>>();
    let mut sets = Vec::<Vec<PlacedScope>>::new();
    for (file, report) in files.iter().enumerate() {
        for (position, scope) in report.analysis.scopes().into_iter().enumerate() {
            let placed = PlacedScope { file, position, scope };
            match sets.iter_mut().find(|set| serials(set[0].scope) == serials(scope)) {
                Some(set) => set.push(placed),
                None => sets.push(vec![placed]),
            }
        }
    }
    sets
}
