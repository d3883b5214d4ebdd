//! A perspective camera that frames some boxes.

use glam::DVec3;

use super::Bounds;

/// Less than this radius is not zoomed in on, so that a small entity is seen with its surroundings.
const MIN_RADIUS: f64 = 4.0;
/// The share of the picture's height that the boxes may fill.
const FILL: f64 = 0.9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub position: DVec3,
    /// Of length 1, as is `up`, which is at a right angle to it.
    pub direction: DVec3,
    pub up: DVec3,
}

impl Camera {
    /// In degrees. BCF 2.1 allows 45 to 60. Viewers disagree on whether it is the width or the height, so the boxes fit both.
    pub const FIELD_OF_VIEW: f64 = 45.0;

    /// It looks down from the side of `building` that the boxes are on. With no boxes it shows the origin from 50 m.
    pub fn framing(boxes: &[Bounds], building: Option<Bounds>) -> Camera {
        let all = Bounds::union(boxes.iter().copied());
        let centre = all.map_or(DVec3::ZERO, Bounds::centre);
        let outward = centre - building.map_or(centre, Bounds::centre);
        let toward_x = if outward.x < -0.01 { 0.55 } else { -0.55 };
        let toward_y = if outward.y > 0.01 { -0.8 } else { 0.8 };
        let direction = DVec3::new(toward_x, toward_y, -0.55).normalize();
        let right = direction.cross(DVec3::Z).normalize();
        let up = right.cross(direction);

        let slope = Camera::slope() * FILL;
        let mut distance = if boxes.is_empty() { 50.0 } else { MIN_RADIUS / slope };
        for corner in boxes.iter().flat_map(|bounds| bounds.corners()) {
            let offset = corner - centre;
            let aside = offset.dot(right).abs().max(offset.dot(up).abs());
            distance = distance.max((aside / slope).max(1.0) - offset.dot(direction));
        }
        Camera { position: centre - direction * distance, direction, up }
    }

    /// How far the edge of the picture is from its middle, one metre ahead.
    pub(super) fn slope() -> f64 {
        (Camera::FIELD_OF_VIEW / 2.0).to_radians().tan()
    }

    /// A point as metres to the right of the camera, above it and ahead of it.
    pub(super) fn sees(&self, point: DVec3) -> DVec3 {
        let offset = point - self.position;
        DVec3::new(offset.dot(self.direction.cross(self.up)), offset.dot(self.up), offset.dot(self.direction))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_boxes_fill_the_picture_however_far_from_the_origin() {
        let min = DVec3::new(2_600_000.0, 1_200_000.0, 400.0);
        let boxes = [0.0, 70.0].map(|x| Bounds { min: min + DVec3::X * x, max: min + DVec3::new(x + 1.0, 9.0, 2.0) });
        let camera = Camera::framing(&boxes, None);
        let mut widest: f64 = 0.0;
        for seen in boxes.iter().flat_map(|bounds| bounds.corners()).map(|corner| camera.sees(corner)) {
            assert!(seen.z > 0.0);
            widest = widest.max(seen.x.abs().max(seen.y.abs()) / seen.z / Camera::slope());
        }
        assert!((widest - FILL).abs() < 1e-6, "{widest}");
    }

    #[test]
    fn the_camera_stands_on_the_side_of_the_building_that_has_the_boxes() {
        let building = Bounds { min: DVec3::splat(-20.0), max: DVec3::splat(20.0) };
        let corner = DVec3::new(-20.0, 20.0, 0.0);
        let camera = Camera::framing(&[Bounds { min: corner, max: corner }], Some(building));
        assert!(camera.position.x < -20.0 && camera.position.y > 20.0 && camera.position.z > 0.0, "{camera:?}");
    }
}
