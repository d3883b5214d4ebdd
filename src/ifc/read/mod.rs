//! From a file to its records: what kind of file it is, and a scan of it on all cores.

pub(super) mod chunk;
mod class_cache;
pub(super) mod header;
pub(super) mod number_set;
mod numbering;
pub(super) mod scan;
pub(super) mod source;
mod stretch;
mod unreadable;
