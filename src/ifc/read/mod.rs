//! From a file to its records: what kind of file it is, and a scan of it on all cores.

pub(super) mod chunk;
pub(super) mod header;
mod numbers;
pub(super) mod scan;
pub(super) mod source;
