//! The 3D view, for the HTML report and for editors: a [`Scene`] of shapes, and a colouring for each verdict.
//! `viewer/` draws them in a browser.

mod colouring;
mod pack;
mod scene;

pub use colouring::colouring;
pub use scene::Scene;

pub(super) const STYLE: &str = include_str!("viewer/viewer.css");

/// Each comes after those that it imports.
const MODULES: [&str; 9] = [
    include_str!("viewer/scene.js"),
    include_str!("viewer/vectors.js"),
    include_str!("viewer/camera.js"),
    include_str!("viewer/controls.js"),
    include_str!("viewer/renderer.js"),
    include_str!("viewer/picking.js"),
    include_str!("viewer/verdicts.js"),
    include_str!("viewer/overlay.js"),
    include_str!("viewer/viewer.js"),
];

/// The viewer and a module that uses it as one script, which needs no bundler: an import takes one line and renames
/// nothing, and no two modules declare the same name.
pub(super) fn script_with(module: &str) -> String {
    let lines = MODULES.into_iter().chain([module]).flat_map(str::lines);
    lines.filter(|line| !line.starts_with("import ")).flat_map(|line| [line, "\n"]).collect()
}
