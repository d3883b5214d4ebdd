//! Tests of the real binary, as users and editors run it.

mod cases;
mod client;
mod command_line;
mod documents;
mod endurance;
mod folder;
mod lint_faults;
mod models;
mod protocol;
mod real_files;
mod released;
mod snapshots;
