//! A language server and checker for buildingSMART IDS files. `docs/architecture.md` is the map.
//!
//! This library serves the `ids-lsp` program and its fuzzers. It is no public API, and may change in any release.

mod analysis;
pub mod check;
pub mod cli;
#[cfg(test)]
mod fixture;
pub mod geometry;
mod ide;
pub mod ids;
pub mod ifc;
pub mod lint;
pub mod lsp;
mod report;
pub mod schema;
mod sheet;
pub mod text;
pub mod wording;
mod workspace;
pub mod xml;
