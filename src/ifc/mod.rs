//! A model file as an immutable index: instances, the part-of graph, types, properties, units,
//! classifications and materials.
//!
//! Geometry is counted but not kept, unless the reader is asked for its classes. The file is closed
//! once it is read.

mod error;
mod index;
mod read;
mod step;
mod store;

use std::path::Path;

pub use error::ModelError;
pub use index::classifications::{Classifications, Reference};
pub use index::datum::{Content, Datum, Real};
pub use index::graph::{Containment, Edge, Graph, Parts};
pub use index::integrity::{Breach, BreachKind};
pub use index::layout::Misnamed;
pub use index::materials::Materials;
pub use index::names::{Name, Names};
pub use index::properties::{Member, Properties, PropertySet};
pub use index::property_value::PropertyValue;
pub use index::types::Types;
pub use read::scan::{Damage, DamageKind, Progress};
pub use store::instance::{Instance, InstanceId};
pub use store::{Store, essential_classes};

use self::index::units::Units;
use self::index::{integrity, layout};
use self::read::source::Source;
use self::read::{header, scan};
use crate::schema::ClassSet;

pub struct Model {
    /// The schema as the file names it.
    pub schema: String,
    /// Lines in a zipped model cannot be linked to.
    pub is_zipped: bool,
    pub store: Store,
    pub graph: Graph,
    pub types: Types,
    pub properties: Properties,
    pub classifications: Classifications,
    pub materials: Materials,
    units: Units,
    /// Faults of the file's records.
    pub damage: Vec<Damage>,
    /// Where the part-of relations break their own rules.
    pub breaches: Vec<Breach>,
    pub misnamed: Option<Misnamed>,
}

impl Model {
    /// Reads a file, keeping the instances of `wanted` besides those that every check needs.
    pub fn read(path: &Path, wanted: ClassSet, progress: &Progress) -> Result<Model, ModelError> {
        Model::index(&Source::open(path, progress)?, wanted, scan::CHUNK, progress)
    }

    fn index(source: &Source, wanted: ClassSet, chunk: usize, progress: &Progress) -> Result<Model, ModelError> {
        let (schema, version) = header::schema(source)?;
        let kept = essential_classes() | wanted;
        let (chunks, mut damage) = scan::scan(source, kept, chunk, progress)?;
        let store = Store::new(chunks, version, kept);
        let (properties, ((graph, breaches, unreadable), (types, classifications, materials))) = rayon::join(
            || Properties::index(&store),
            || {
                let relations = || {
                    let graph = Graph::index(&store);
                    let breaches = integrity::breaches(&store, &graph);
                    (graph, breaches, integrity::unreadable(&store))
                };
                rayon::join(relations, || {
                    (Types::index(&store), Classifications::index(&store), Materials::index(&store))
                })
            },
        );
        unreadable.into_iter().for_each(|line| Damage::add(&mut damage, DamageKind::Malformed, 1, line));
        let (units, is_zipped, misnamed) = (Units::index(&store), source.is_zipped, layout::misnamed(&store));
        units
            .other_projects(&store)
            .for_each(|project| Damage::add(&mut damage, DamageKind::OtherUnits, 1, project.line()));
        Ok(Model {
            schema,
            is_zipped,
            store,
            graph,
            types,
            properties,
            classifications,
            materials,
            units,
            damage,
            breaches,
            misnamed,
        })
    }

    pub fn get(&self, id: InstanceId) -> Instance<'_> {
        self.store.get(id)
    }

    /// Whether the file names another schema than the one that it is read by.
    pub fn is_read_by_nearest_schema(&self) -> bool {
        !self.schema.eq_ignore_ascii_case(self.store.version.name())
    }

    /// A model of the schema with these records, for tests. It keeps every class.
    #[cfg(test)]
    pub fn of_records(schema: &str, records: &str) -> Model {
        Model::of_text(&crate::fixture::step_file(schema, records))
    }

    #[cfg(test)]
    pub fn of_text(text: &str) -> Model {
        tests::read(text.as_bytes(), scan::CHUNK).unwrap()
    }
}

#[cfg(test)]
mod tests;
