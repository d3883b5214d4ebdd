//! The STEP file format (ISO 10303-21): statements, their arguments and their strings.

mod argument;
mod record;
mod sections;
mod statement;
pub mod string;

pub use argument::{Argument, Arguments, Token};
pub use record::{Record, digits};
pub use statement::{Statement, Statements};
