//! Tests of the real binary, as users and editors run it.

mod capabilities;
mod cases;
mod client;
mod command_line;
mod damage;
mod documents;
mod endurance;
mod folder;
#[cfg(feature = "geometry")]
mod geometry;
mod lint_faults;
mod logging;
mod models;
mod protocol;
mod real_files;
mod released;
mod reports;
mod scenes;
mod sheets;
mod slow_drive;
mod snapshots;
mod typing;
