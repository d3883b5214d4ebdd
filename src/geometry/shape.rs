//! The triangles of one entity.

use glam::{DVec3, Vec3};

use super::Bounds;

#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    /// The 12 of `#12`.
    pub number: u64,
    pub bounds: Bounds,
    /// From `bounds.min`, so that single precision is enough however far the model is from its origin.
    pub vertices: Vec<Vec3>,
    pub triangles: Vec<[u32; 3]>,
    /// The edges at which the surface bends sharply or ends.
    pub edges: Vec<[u32; 2]>,
}

impl Shape {
    pub const BOX_TRIANGLES: usize = 12;

    /// A box that fills the bounds.
    pub fn of_box(number: u64, bounds: Bounds) -> Shape {
        const SIDES: [[u32; 4]; 6] =
            [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
        const EDGES: [[u32; 2]; 12] =
            [[0, 1], [2, 3], [4, 5], [6, 7], [0, 2], [1, 3], [4, 6], [5, 7], [0, 4], [1, 5], [2, 6], [3, 7]];
        Shape {
            number,
            bounds,
            vertices: bounds.corners().map(|corner| (corner - bounds.min).as_vec3()).into(),
            triangles: SIDES.into_iter().flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]).collect(),
            edges: EDGES.into(),
        }
    }

    /// The vertices in the model's world coordinates.
    pub fn points(&self) -> impl Iterator<Item = DVec3> {
        self.vertices.iter().map(|vertex| self.bounds.min + vertex.as_dvec3())
    }

    /// One shape of all the pieces of an entity. None for no pieces.
    pub(super) fn joined(pieces: &[Shape]) -> Option<Shape> {
        let bounds = Bounds::union(pieces.iter().map(|piece| piece.bounds))?;
        let mut shape =
            Shape { number: pieces[0].number, bounds, vertices: Vec::new(), triangles: Vec::new(), edges: Vec::new() };
        for piece in pieces {
            let first = shape.vertices.len() as u32;
            let offset = (piece.bounds.min - bounds.min).as_vec3();
            shape.vertices.extend(piece.vertices.iter().map(|&vertex| vertex + offset));
            shape.triangles.extend(piece.triangles.iter().map(|corners| corners.map(|corner| first + corner)));
            shape.edges.extend(piece.edges.iter().map(|ends| ends.map(|end| first + end)));
        }
        Some(shape)
    }
}
