//! Finds the damage that only the schema can show, and what all damage leaves in doubt.

mod doubts;
mod form;
mod topics;
mod trace;
mod unknown;

pub use doubts::Doubts;
pub(super) use form::Form;
pub(in crate::ifc) use trace::trace;

use crate::ifc::Store;
use crate::ifc::damage::Flaws;
use crate::schema::ClassSet;

/// Examines the form and the class of every record that an index reads, and of the wanted classes.
pub(in crate::ifc) fn examine(store: &Store, wanted: ClassSet, flaws: &Flaws) {
    form::examine_all(store, wanted, flaws);
    unknown::examine_all(store, flaws);
}
