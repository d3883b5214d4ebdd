//! Boxes along the axes.

use glam::{DAffine3, DVec3};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: DVec3,
    pub max: DVec3,
}

impl Bounds {
    /// None for no points.
    pub fn around(points: impl IntoIterator<Item = DVec3>) -> Option<Bounds> {
        let mut points = points.into_iter();
        let first = points.next()?;
        let mut bounds = Bounds { min: first, max: first };
        for point in points {
            bounds = Bounds { min: bounds.min.min(point), max: bounds.max.max(point) };
        }
        Some(bounds)
    }

    pub fn union(all: impl IntoIterator<Item = Bounds>) -> Option<Bounds> {
        Bounds::around(all.into_iter().flat_map(|bounds| [bounds.min, bounds.max]))
    }

    pub fn centre(self) -> DVec3 {
        self.min.midpoint(self.max)
    }

    pub fn size(self) -> DVec3 {
        self.max - self.min
    }

    /// The three lowest bits of a corner's position say whether its x, y and z are the greater ones.
    pub fn corners(self) -> [DVec3; 8] {
        std::array::from_fn(|corner| {
            let side = |axis: usize| if corner >> axis & 1 == 0 { self.min[axis] } else { self.max[axis] };
            DVec3::new(side(0), side(1), side(2))
        })
    }

    /// The box around this one after it is moved.
    pub fn moved(self, placement: DAffine3) -> Bounds {
        Bounds::around(self.corners().map(|corner| placement.transform_point3(corner))).unwrap_or(self)
    }
}
