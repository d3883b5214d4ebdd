//! The layers under test. The product has no library, so they are compiled in from its sources.
#![allow(clippy::len_without_is_empty, clippy::should_implement_trait, clippy::new_without_default, reason = "these are private in the product")]

#[path = "../../../src/check/mod.rs"]
pub mod check;
#[path = "../../../src/ids/mod.rs"]
pub mod ids;
#[path = "../../../src/ifc/mod.rs"]
pub mod ifc;
#[path = "../../../src/lint/mod.rs"]
pub mod lint;
#[path = "../../../src/schema/mod.rs"]
pub mod schema;
#[path = "../../../src/xml/mod.rs"]
pub mod xml;
