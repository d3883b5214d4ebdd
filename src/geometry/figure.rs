//! A shape in a picture.

use glam::DAffine3;

use super::{Bounds, Shape};

#[derive(Clone, Copy)]
pub struct Figure<'a> {
    pub shape: &'a Shape,
    /// From the coordinates of the shape's model to those of the picture.
    pub placement: DAffine3,
    pub is_failing: bool,
    /// See [`super::is_void`].
    pub is_void: bool,
}

impl Figure<'_> {
    pub fn bounds(&self) -> Bounds {
        self.shape.bounds.moved(self.placement)
    }
}
