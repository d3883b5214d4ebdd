//! The shapes of a scope's models in one frame of coordinates, which is that of the first model with shapes.

use crate::analysis::{CheckedModel, ModelEntity, Scope};
use crate::geometry::{Figure, Meshes, ShapeFinder, is_void, line_up};

pub struct Building<'a> {
    /// Those that are ready, in the order of the scope.
    pub models: Vec<MeshedModel<'a>>,
    /// The shapes of one model after those of another, none of them failing.
    pub figures: Vec<Figure<'a>>,
}

pub struct MeshedModel<'a> {
    pub checked: CheckedModel<'a>,
    pub meshes: &'a Meshes,
    finder: ShapeFinder<'a>,
    /// The position of its first shape among the building's figures.
    first_figure: usize,
}

impl<'a> Building<'a> {
    /// None unless each of the models has been meshed.
    pub fn of(scope: Scope<'a>) -> Option<Building<'a>> {
        let checked = scope.models();
        let meshes: Vec<_> = checked.iter().map(|it| it.meshes().get()).collect::<Option<_>>()?;
        let placements = line_up(&meshes);
        let mut building = Building { models: Vec::new(), figures: Vec::new() };
        for ((checked, meshes), placement) in checked.into_iter().zip(meshes).zip(placements) {
            let finder = ShapeFinder::new(checked.model, meshes);
            building.models.push(MeshedModel { checked, meshes, finder, first_figure: building.figures.len() });
            for shape in &meshes.shapes {
                let is_void = checked.model.store.find(shape.number).is_some_and(|id| is_void(checked.model.get(id)));
                building.figures.push(Figure { shape, placement, is_failing: false, is_void });
            }
        }
        Some(building)
    }

    /// The entity of each figure.
    pub fn entities(&self) -> impl Iterator<Item = ModelEntity<'a>> {
        self.models.iter().flat_map(|MeshedModel { checked, meshes, .. }| {
            meshes.shapes.iter().filter_map(|shape| Some(checked.entity(checked.model.store.find(shape.number)?)))
        })
    }

    /// The positions of the figures by which an entity is shown. It may be from another document with the same models.
    pub fn figures_of(&self, entity: ModelEntity) -> Vec<usize> {
        let is_own = |model: &&MeshedModel| std::ptr::eq(model.checked.model, entity.checked.model);
        let Some(model) = self.models.iter().find(is_own) else { return Vec::new() };
        model.finder.shapes(entity.instance.id).into_iter().map(|shape| model.first_figure + shape).collect()
    }

    /// All the figures, with those of these entities as failing.
    pub fn with_failing<'e>(&self, entities: impl IntoIterator<Item = ModelEntity<'e>>) -> Vec<Figure<'a>> {
        let mut figures = self.figures.clone();
        for position in entities.into_iter().flat_map(|entity| self.figures_of(entity)) {
            figures[position].is_failing = true;
        }
        figures
    }
}
