//! A model file as an immutable index: instances, the part-of graph, types, properties, units,
//! classifications and materials.
//!
//! Geometry is counted but not kept, unless the reader is asked for its classes. The file is closed
//! once it is read.

mod damage;
mod error;
mod index;
mod read;
mod step;
mod store;

use std::path::Path;

pub use damage::{Damage, DamageKind, RecordName};
pub use error::ModelError;
pub use index::classifications::{Classifications, Reference};
pub use index::damage::Doubts;
pub use index::datum::{Content, Datum, Real};
pub use index::graph::{Containment, Edge, Graph, Parts};
pub use index::integrity::{Breach, BreachKind};
pub use index::materials::Materials;
pub use index::names::{Name, Names};
pub use index::properties::{Member, Properties, PropertySet};
pub use index::property_value::{PropertyValue, ValueKind};
pub use index::types::Types;
pub use read::scan::Progress;
pub use step::string::EscapeFault;
pub use store::encoding::BadEscapes;
pub use store::instance::{Instance, InstanceId};
pub use store::layout::Misnamed;
pub use store::{Store, essential_classes};

use self::damage::Flaws;
use self::index::integrity;
use self::index::units::Units;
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
    /// Faults of the file's records, in the order of the file.
    pub damage: Vec<Damage>,
    /// Where the part-of relations break their own rules.
    pub breaches: Vec<Breach>,
    pub misnamed: Option<Misnamed>,
    pub bad_escapes: Vec<BadEscapes>,
}

/// The whole text of a model's file, unzipped and in UTF-8 if it was in UTF-16.
pub fn read_step(path: &Path) -> Result<Vec<u8>, ModelError> {
    Ok(Source::open(path, &Progress::default())?.head(usize::MAX)?)
}

/// Whether a text has the length and the characters of a GlobalId.
pub fn is_global_id(text: &str) -> bool {
    text.len() == 22 && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_$".contains(&byte))
}

impl Model {
    /// Reads a file, keeping the instances of `wanted` besides those that every check needs.
    pub fn read(path: &Path, wanted: ClassSet, progress: &Progress) -> Result<Model, ModelError> {
        Model::index(&Source::open(path, progress)?, wanted, scan::CHUNK, progress)
    }

    fn index(source: &Source, wanted: ClassSet, chunk: usize, progress: &Progress) -> Result<Model, ModelError> {
        let (schema, version) = header::schema(source)?;
        let kept = essential_classes() | wanted;
        let flaws = Flaws::default();
        let mut store = Store::new(scan::scan(source, kept, chunk, &flaws, progress)?, &schema, version, kept);
        let misnamed = store.choose_layouts(&schema);

        let index_properties = || Properties::index(&store, &flaws);
        let index_relations = || {
            let graph = Graph::index(&store);
            let breaches = integrity::breaches(&store, &graph);
            index::damage::examine(&store, wanted, &flaws);
            (graph, breaches)
        };
        let index_others = || (Types::index(&store, &flaws), Classifications::index(&store), Materials::index(&store));
        let (properties, ((graph, breaches), (types, classifications, materials))) =
            rayon::join(index_properties, || rayon::join(index_relations, index_others));

        let mut model = Model {
            schema,
            is_zipped: source.is_zipped,
            units: Units::index(&store, &flaws),
            bad_escapes: store::encoding::bad_escapes(&store),
            store,
            graph,
            types,
            properties,
            classifications,
            materials,
            damage: Vec::new(),
            breaches,
            misnamed,
        };
        model.damage = index::damage::trace(&model, flaws);
        Ok(model)
    }

    pub fn get(&self, id: InstanceId) -> Instance<'_> {
        self.store.get(id)
    }

    /// The instances that can have a place and a shape.
    pub fn products(&self) -> Vec<InstanceId> {
        self.store.of_classes(ClassSet::ever_under("IFCPRODUCT"))
    }

    /// Whether the file names another schema than the one that it is read by.
    pub fn is_read_by_nearest_schema(&self) -> bool {
        !self.schema.eq_ignore_ascii_case(self.store.version.name())
    }

    /// A model of the schema with these records, for tests. It keeps every class, and a record may leave out the `$`
    /// at its end.
    #[cfg(test)]
    pub fn of_records(schema: &str, records: &str) -> Model {
        Model::of_text(&crate::fixture::step_file(schema, &padded(schema, records)))
    }

    #[cfg(test)]
    pub fn of_text(text: &str) -> Model {
        tests::read(text.as_bytes(), scan::CHUNK).unwrap()
    }

    /// A model as it is read for specifications on objects, without its geometry.
    #[cfg(test)]
    pub fn lean_of_text(text: &str) -> Result<Model, ModelError> {
        Model::index(&Source::of_bytes(text.into()), ClassSet::default(), scan::CHUNK, &Progress::default())
    }
}

#[cfg(test)]
mod tests;
#[cfg(test)]
pub use tests::padded;
