//! The shapes by which an entity is shown.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Meshes;
use crate::ifc::{Instance, InstanceId, Model};
use crate::schema::Relation;

/// How many levels of wholes without a shape are looked through.
const MAX_DEPTH: usize = 16;

pub struct ShapeFinder<'a> {
    model: &'a Model,
    meshes: &'a Meshes,
    /// The occurrences of each type.
    occurrences: FxHashMap<InstanceId, Vec<InstanceId>>,
}

/// Whether it is room rather than matter, as a space or an opening is. Such a shape would hide others.
pub fn is_void(instance: Instance) -> bool {
    ["IFCSPACE", "IFCFEATUREELEMENTSUBTRACTION", "IFCSPATIALZONE", "IFCEXTERNALSPATIALELEMENT", "IFCVIRTUALELEMENT"]
        .into_iter()
        .any(|class| instance.is_a(class))
}

impl<'a> ShapeFinder<'a> {
    pub fn new(model: &'a Model, meshes: &'a Meshes) -> ShapeFinder<'a> {
        let mut occurrences = FxHashMap::<_, Vec<_>>::default();
        for id in model.products() {
            if let Some(own_type) = model.types.of(id).filter(|&own_type| own_type != id) {
                occurrences.entry(own_type).or_default().push(id);
            }
        }
        ShapeFinder { model, meshes, occurrences }
    }

    /// Positions in [`Meshes::shapes`]: the entity's own shape, or else those of its parts, or of a type's occurrences.
    /// Spaces and openings count only where there is nothing else, as in a zone.
    pub fn shapes(&self, id: InstanceId) -> Vec<usize> {
        if let Some(own) = self.meshes.position(self.model.get(id).number()) {
            return vec![own];
        }
        let (mut solids, mut voids) = (Vec::new(), Vec::new());
        let mut seen = FxHashSet::from_iter([id]);
        let mut level = vec![id];
        for _ in 0..MAX_DEPTH {
            for whole in std::mem::take(&mut level) {
                let is_group = self.model.get(whole).is_a("IFCGROUP");
                for part in self.parts(whole).filter(|&part| seen.insert(part)) {
                    let instance = self.model.get(part);
                    let shape = self.meshes.position(instance.number());
                    if is_void(instance) {
                        voids.extend(shape)
                    } else {
                        solids.extend(shape)
                    }
                    // A storey is also shown by what stands in its spaces, but a zone by the spaces alone.
                    if shape.is_none() || !is_group {
                        level.push(part);
                    }
                }
            }
        }
        if solids.is_empty() { voids } else { solids }
    }

    fn parts(&self, whole: InstanceId) -> impl Iterator<Item = InstanceId> {
        let edges = self.model.graph.parts(whole).iter().filter(|edge| edge.relation != Relation::Voids);
        edges.map(|edge| edge.part).chain(self.occurrences.get(&whole).into_iter().flatten().copied())
    }
}

#[cfg(test)]
mod tests {
    use glam::DVec3;

    use super::*;
    use crate::geometry::{Bounds, Shape};

    #[test]
    fn what_has_no_shape_is_shown_by_its_parts() {
        let model = Model::of_records(
            "IFC4",
            "#1=IFCBUILDINGSTOREY('a',$,$,$,$,$,$,$,$,$);#2=IFCSPACE('b',$,$,$,$,$,$,$,$,$,$);
            #3=IFCSTAIR('c',$,$,$,$,$,$,$,$);#4=IFCSTAIRFLIGHT('d',$,$,$,$,$,$,$,$,$,$,$,$);
            #5=IFCFURNITURE('e',$,$,$,$,$,$,$,$);#6=IFCZONE('f',$,$,$,$,$);
            #7=IFCFURNITURETYPE('g',$,$,$,$,$,$,$,$,$,$);#8=IFCWALL('h',$,$,$,$,$,$,$,$);
            #11=IFCRELAGGREGATES('i',$,$,$,#1,(#2));#12=IFCRELAGGREGATES('j',$,$,$,#3,(#4,#3));
            #13=IFCRELCONTAINEDINSPATIALSTRUCTURE('k',$,$,$,(#3),#1);
            #14=IFCRELCONTAINEDINSPATIALSTRUCTURE('l',$,$,$,(#5),#2);
            #15=IFCRELASSIGNSTOGROUP('m',$,$,$,(#2),$,#6);#16=IFCRELDEFINESBYTYPE('n',$,$,$,(#5),#7);",
        );
        let shapes = [2, 4, 5].map(|number| Shape::of_box(number, Bounds { min: DVec3::ZERO, max: DVec3::ONE }));
        let meshes = Meshes { shapes: shapes.into(), ..Meshes::default() };
        let finder = ShapeFinder::new(&model, &meshes);
        let shown = |number| {
            let mut positions = finder.shapes(model.store.find(number).unwrap());
            positions.sort_unstable();
            positions.into_iter().map(|position| meshes.shapes[position].number).collect::<Vec<_>>()
        };
        assert_eq!([1, 2, 3, 6, 7, 8].map(shown), [vec![4, 5], vec![2], vec![4], vec![2], vec![5], vec![]]);
    }
}
