//! The shapes of some models in one frame, with a few facts on each entity, as the viewer reads them.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;

use glam::DVec3;
use serde::Serialize;

use super::pack::pack;
use crate::analysis::{ModelEntity, Place, Verdict};
use crate::geometry::{Bounds, Budget, Detail, Figure};
use crate::ifc::InstanceId;
use crate::report::Building;
use crate::schema::ClassSet;
use crate::text::{excerpt, safe};
use crate::wording::{entity, geometry};

pub struct Scene<'a> {
    building: &'a Building<'a>,
    /// For each of the building's figures.
    details: Vec<Detail>,
}

#[derive(Serialize)]
struct Header {
    /// The world coordinates from which those of the scene are counted.
    origin: [f64; 3],
    /// The same for a later export of the same models.
    building: String,
    models: Vec<String>,
    storeys: Vec<String>,
    notes: Vec<String>,
    /// First one for each shape, and then those that are shown by their parts.
    entities: Vec<Entity>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Entity {
    model: usize,
    id: u64,
    title: String,
    class: String,
    global_id: String,
    place: String,
    storey: usize,
    is_void: bool,
    shapes: Vec<usize>,
}

impl<'a> Scene<'a> {
    /// What fails in the verdicts stays exact. Nothing is packed yet.
    pub fn new(building: &'a Building<'a>, verdicts: &[Verdict]) -> Scene<'a> {
        let triangles: usize = building.figures.iter().map(|figure| figure.shape.triangles.len()).sum();
        if triangles <= Budget::VIEW.others {
            return Scene { building, details: vec![Detail::Exact; building.figures.len()] };
        }
        let figures = building.with_failing(verdicts.iter().flat_map(|verdict| verdict.failing(None)));
        let details = Budget::VIEW.share(&figures);
        Scene { building, details }
    }

    /// Equal for two scenes that would be packed alike, so that an editor gets each only once.
    pub fn key(&self) -> String {
        let mut hasher = DefaultHasher::new();
        for model in &self.building.models {
            model.checked.meshes().serial.hash(&mut hasher);
        }
        self.details.hash(&mut hasher);
        format!("{:x}", hasher.finish())
    }

    /// Packed for `unpackScene`. Each vertex is three 16-bit steps across the bounds of its shape.
    pub fn pack(&self) -> io::Result<String> {
        let middle = middle(&self.building.figures);
        let (mut corners, mut lengths, mut steps, mut indexes) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (figure, detail) in self.building.figures.iter().zip(&self.details) {
            let Bounds { min, max } = figure.bounds();
            corners.extend(
                [min, max].iter().flat_map(|&it| (it - middle).as_vec3().to_array()).flat_map(f32::to_le_bytes),
            );
            let Some(shape) = detail.of(figure.shape) else {
                lengths.extend([0; 3].map(u32::to_le_bytes).as_flattened());
                continue;
            };
            let counts = [shape.vertices.len(), shape.triangles.len(), shape.edges.len()];
            lengths.extend(counts.map(|count| (count as u32).to_le_bytes()).as_flattened());
            let scale = f64::from(u16::MAX) / (max - min).max(DVec3::splat(f64::EPSILON));
            for point in shape.points() {
                let step = (figure.placement.transform_point3(point) - min) * scale + 0.5;
                steps.extend(step.to_array().map(|it| (it as u16).to_le_bytes()).as_flattened());
            }
            let own = shape.triangles.as_flattened().iter().chain(shape.edges.as_flattened());
            indexes.extend(own.flat_map(|index| index.to_le_bytes()));
        }
        let parts = [serde_json::to_vec(&self.header(middle))?, corners, lengths, steps, indexes];
        pack(|out| {
            for part in &parts {
                out.write_all(&(part.len() as u32).to_le_bytes())?;
                out.write_all(part)?;
                out.write_all(&[0; 3][..part.len().next_multiple_of(4) - part.len()])?;
            }
            Ok(())
        })
    }

    fn notes(&self) -> Vec<String> {
        let mut notes: Vec<_> = self
            .building
            .models
            .iter()
            .filter_map(|it| geometry::shortfall(&it.checked.source.name, it.meshes))
            .collect();
        notes.extend(geometry::simplified(&self.details));
        notes
    }

    fn header(&self, origin: DVec3) -> Header {
        let building = self.building;
        let mut entities = Vec::new();
        let mut heights = BTreeMap::<String, Vec<usize>>::new();
        for (position, own) in building.entities().enumerate() {
            let place = own.place();
            heights.entry(entity::storey_heading(place)).or_default().push(position);
            entities.push(self.entity(own, place, vec![position]));
        }
        let mut storeys: Vec<_> = heights.into_iter().collect();
        storeys.sort_by_cached_key(|(name, positions)| {
            let floor = median(positions.iter().map(|&position| building.figures[position].bounds().min.z));
            (name == entity::NO_STOREY, (floor * -1000.0) as i64)
        });
        for (storey, (_, positions)) in storeys.iter().enumerate() {
            for &position in positions {
                entities[position].storey = storey;
            }
        }

        for model in &building.models {
            let has_no_shape = |id: &InstanceId| model.meshes.position(model.checked.model.get(*id).number()).is_none();
            let objects = model.checked.model.store.of_classes(ClassSet::ever_under("IFCOBJECTDEFINITION"));
            for whole in objects.into_iter().filter(has_no_shape).map(|id| model.checked.entity(id)) {
                let shapes = building.figures_of(whole);
                if !shapes.is_empty() {
                    entities.push(self.entity(whole, whole.place(), shapes));
                }
            }
        }
        Header {
            origin: origin.to_array(),
            building: building.models.iter().map(|model| model.checked.source.path_end(1)).collect(),
            models: building.models.iter().map(|model| model.checked.source.name.clone()).collect(),
            storeys: storeys.into_iter().map(|(name, _)| name).collect(),
            notes: self.notes(),
            entities,
        }
    }

    fn entity(&self, own: ModelEntity, place: Place, shapes: Vec<usize>) -> Entity {
        let instance = own.instance;
        Entity {
            model: self.building.models.iter().position(|model| model.checked == own.checked).unwrap_or_default(),
            id: instance.number(),
            title: entity::title(instance),
            class: excerpt(instance.class_name()),
            global_id: safe(&instance.global_id().unwrap_or_default()).into_owned(),
            place: entity::place(place),
            storey: 0,
            is_void: shapes.first().is_some_and(|&shape| self.building.figures[shape].is_void),
            shapes,
        }
    }
}

/// A point among most of the shapes, which a stray one cannot pull away. Counted from there, single precision is enough.
fn middle(figures: &[Figure]) -> DVec3 {
    let centres: Vec<_> = figures.iter().map(|figure| figure.bounds().centre()).collect();
    DVec3::from_array([0, 1, 2].map(|axis| median(centres.iter().map(|centre| centre[axis]))))
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or_default()
}
