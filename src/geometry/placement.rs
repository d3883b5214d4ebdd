//! Several models in one frame of coordinates.

use glam::{DAffine3, DVec3};

use super::{Bounds, Meshes};

/// Where a model's origin is on the map, from its IfcMapConversion.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MapConversion {
    pub origin: DVec3,
    /// In radians, from east to the model's x axis.
    pub rotation: f64,
}

/// For each model, the move from its world coordinates to those of the first model that has shapes.
pub fn line_up(models: &[&Meshes]) -> Vec<DAffine3> {
    let Some(first) = models.iter().find(|model| !model.shapes.is_empty()) else {
        return vec![DAffine3::IDENTITY; models.len()];
    };
    models.iter().map(|model| placement(model, first)).collect()
}

fn placement(model: &Meshes, first: &Meshes) -> DAffine3 {
    if to_map(model) == to_map(first) {
        return DAffine3::IDENTITY;
    }
    let by_map = to_map(first).inverse() * to_map(model);
    if is_on_map(model) && is_on_map(first) {
        return by_map;
    }
    // A model that does not say where it is either shares the other's origin, or is drawn in map coordinates.
    let distance = |placement: DAffine3| placement.transform_point3(centre(model)).distance(centre(first));
    if distance(by_map) < distance(DAffine3::IDENTITY) { by_map } else { DAffine3::IDENTITY }
}

/// Exporters write a conversion of zeros where none was set.
fn is_on_map(model: &Meshes) -> bool {
    model.map_conversion.is_some_and(|it| it.origin.x != 0.0 || it.origin.y != 0.0)
}

fn to_map(model: &Meshes) -> DAffine3 {
    match model.map_conversion {
        Some(it) => DAffine3::from_translation(it.origin) * DAffine3::from_rotation_z(it.rotation),
        None => DAffine3::IDENTITY,
    }
}

fn centre(model: &Meshes) -> DVec3 {
    Bounds::union(model.shapes.iter().map(|shape| shape.bounds)).map_or(DVec3::ZERO, Bounds::centre)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Shape;

    const SITE: DVec3 = DVec3::new(729_000.0, 9_063_000.0, 0.0);

    /// A model with one shape at a point.
    fn model(point: DVec3, map_conversion: Option<MapConversion>) -> Meshes {
        Meshes { shapes: vec![Shape::of_box(1, Bounds { min: point, max: point })], map_conversion, shortfall: None }
    }

    fn assert_lands(second: Meshes, expected: DVec3) {
        let first = model(DVec3::ZERO, Some(MapConversion { origin: SITE, rotation: 0.0 }));
        let landed = line_up(&[&Meshes::default(), &first, &second])[2].transform_point3(centre(&second));
        assert!(landed.distance(expected) < 1e-6, "{landed}");
    }

    #[test]
    fn models_on_the_map_are_placed_by_it() {
        let turned = MapConversion { origin: SITE + DVec3::X * 30.0, rotation: 90_f64.to_radians() };
        assert_lands(model(DVec3::X, Some(turned)), DVec3::new(30.0, 1.0, 0.0));
    }

    #[test]
    fn a_model_that_is_not_on_the_map_lands_beside_the_other() {
        assert_lands(model(DVec3::X, None), DVec3::X);
        assert_lands(model(DVec3::X, Some(MapConversion { origin: DVec3::ZERO, rotation: 0.0 })), DVec3::X);
        assert_lands(model(SITE + DVec3::X, None), DVec3::X);
    }
}
