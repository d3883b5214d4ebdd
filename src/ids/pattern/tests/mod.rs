mod faults;
mod generated;
mod matching;

use super::Pattern;

#[track_caller]
fn parse(source: &str) -> Pattern {
    Pattern::parse(source).unwrap_or_else(|error| panic!("{source}: {error:?}"))
}
