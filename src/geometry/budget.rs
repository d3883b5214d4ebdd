//! Which shapes are drawn exactly, when there are too many triangles to draw them all.

use std::borrow::Cow;

use super::{Figure, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Detail {
    Exact,
    Box,
    Dropped,
}

/// The most triangles in a picture.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub failing: usize,
    pub others: usize,
}

impl Budget {
    pub const VIEW: Budget = Budget { failing: 3_000_000, others: 1_000_000 };
    pub const SNAPSHOT: Budget = Budget { failing: 3_000_000, others: 200_000 };

    /// The detail of each shape. A failing one is never dropped.
    pub fn share(self, figures: &[Figure]) -> Vec<Detail> {
        let mut details = vec![Detail::Exact; figures.len()];
        let (failing, others): (Vec<_>, Vec<_>) = (0..figures.len()).partition(|&it| figures[it].is_failing);
        simplify(figures, &failing, self.failing, &mut details);
        for &position in &failing {
            if details[position] == Detail::Dropped {
                details[position] = Detail::Box;
            }
        }
        simplify(figures, &others, self.others, &mut details);
        details
    }
}

impl Detail {
    /// What is drawn of a shape.
    pub fn of(self, shape: &Shape) -> Option<Cow<'_, Shape>> {
        match self {
            Detail::Exact => Some(Cow::Borrowed(shape)),
            Detail::Box => Some(Cow::Owned(Shape::of_box(shape.number, shape.bounds))),
            Detail::Dropped => None,
        }
    }
}

/// Up to half of the triangles go to a box for each shape, the largest first. The rest make those shapes exact that
/// show most for their triangles.
fn simplify(figures: &[Figure], positions: &[usize], triangles: usize, details: &mut [Detail]) {
    let exact_cost = |position: usize| figures[position].shape.triangles.len();
    if positions.iter().map(|&position| exact_cost(position)).sum::<usize>() <= triangles {
        return;
    }
    let box_cost = |position: usize| exact_cost(position).min(Shape::BOX_TRIANGLES);
    let extent = |position: usize| figures[position].shape.bounds.size().length_squared();

    let mut order = positions.to_vec();
    order.sort_by(|&a, &b| extent(b).total_cmp(&extent(a)));
    let mut spent = 0;
    for &position in &order {
        details[position] = Detail::Dropped;
        if spent + box_cost(position) <= triangles / 2 {
            details[position] = Detail::Box;
            spent += box_cost(position);
        }
    }

    order.retain(|&position| details[position] == Detail::Box);
    let worth = |position: usize| extent(position) / exact_cost(position) as f64;
    order.sort_by(|&a, &b| worth(b).total_cmp(&worth(a)));
    for &position in &order {
        let extra = exact_cost(position) - box_cost(position);
        if spent + extra <= triangles {
            details[position] = Detail::Exact;
            spent += extra;
        }
    }
}

#[cfg(test)]
mod tests {
    use glam::{DAffine3, DVec3};

    use super::Detail::{Box, Dropped, Exact};
    use super::*;
    use crate::geometry::Bounds;

    /// Four shapes of 100 triangles each, of which the first and smallest fails.
    fn shared(failing: usize, others: usize) -> Vec<Detail> {
        let shapes = [0.1, 1.0, 9.0, 0.5].map(|size| Shape {
            triangles: vec![[0, 1, 2]; 100],
            ..Shape::of_box(1, Bounds { min: DVec3::ZERO, max: DVec3::splat(size) })
        });
        let mut figures = shapes.each_ref().map(|shape| Figure {
            shape,
            placement: DAffine3::IDENTITY,
            is_failing: false,
            is_void: false,
        });
        figures[0].is_failing = true;
        Budget { failing, others }.share(&figures)
    }

    #[test]
    fn small_shapes_are_simplified_first_unless_they_fail() {
        assert_eq!(shared(100, 300), [Exact, Exact, Exact, Exact]);
        assert_eq!(shared(100, 299), [Exact, Exact, Exact, Box]);
        assert_eq!(shared(100, 150), [Exact, Box, Exact, Box]);
        assert_eq!(shared(100, 50), [Exact, Box, Box, Dropped]);
    }

    #[test]
    fn a_failing_shape_beyond_its_own_budget_is_still_shown() {
        assert_eq!(shared(0, 0), [Box, Dropped, Dropped, Dropped]);
    }
}
