//! Loose triangles as a shape: each corner once, and the edges that a drawing would show.

use glam::{DVec3, Vec3};
use rustc_hash::FxHashMap;

use crate::geometry::{Bounds, Shape};

/// Corners that round to the same tenth of a millimetre are one.
const GRID: f64 = 1e-4;
/// No coordinate on a map of the earth is greater, even one that mistakes millimetres for metres.
const MAX_COORDINATE: f64 = 1e11;
/// The cosine of the angle, 35°, from which two faces meet in an edge.
const SMOOTH: f32 = 0.82;

/// None where no triangle is left.
pub(super) fn shape(number: u64, points: &[DVec3], triangles: &[[u32; 3]]) -> Option<Shape> {
    let mut welded = Vec::new();
    let mut known = FxHashMap::default();
    let mut positions = vec![None; points.len()];
    let is_sound = |&corner: &u32| {
        points.get(corner as usize).is_some_and(|it| it.abs().cmplt(DVec3::splat(MAX_COORDINATE)).all())
    };
    let mut kept = Vec::with_capacity(triangles.len());
    for corners in triangles.iter().filter(|corners| corners.iter().all(is_sound)) {
        let [a, b, c] = corners.map(|corner| {
            *positions[corner as usize].get_or_insert_with(|| {
                let point = points[corner as usize];
                *known.entry(point.to_array().map(|it| (it / GRID).round() as i64)).or_insert_with(|| {
                    welded.push(point);
                    welded.len() as u32 - 1
                })
            })
        });
        if a != b && b != c && c != a {
            kept.push([a, b, c]);
        }
    }
    kept.first()?;
    let bounds = Bounds::around(welded.iter().copied())?;
    let vertices: Vec<_> = welded.iter().map(|&point| (point - bounds.min).as_vec3()).collect();
    Some(Shape { number, bounds, edges: edges(&vertices, &kept), vertices, triangles: kept })
}

fn edges(vertices: &[Vec3], triangles: &[[u32; 3]]) -> Vec<[u32; 2]> {
    let mut sides = Vec::with_capacity(triangles.len() * 3);
    for &[a, b, c] in triangles {
        let [first, second, third] = [a, b, c].map(|corner| vertices[corner as usize]);
        let normal = (second - first).cross(third - first).try_normalize();
        sides.extend([[a, b], [b, c], [c, a]].map(|[from, to]| ([from.min(to), from.max(to)], normal)));
    }
    sides.sort_unstable_by_key(|&(ends, _)| ends);
    let mut edges = Vec::new();
    for faces in sides.chunk_by(|a, b| a.0 == b.0) {
        // Exporters do not agree on which way round a face goes, so a normal's sign says nothing.
        let mut normals = faces.iter().filter_map(|&(_, normal)| normal);
        let is_sharp = normals.next().is_some_and(|first| normals.any(|other| first.dot(other).abs() < SMOOTH));
        if is_sharp || faces.len() == 1 {
            edges.push(faces[0].0);
        }
    }
    edges
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_box_of_loose_triangles_has_eight_corners_and_twelve_edges() {
        let min = DVec3::new(2_600_000.001, 1_200_000.0, 400.0);
        let whole = Shape::of_box(1, Bounds { min, max: min + 2.0 });
        let corners = whole.bounds.corners();
        let mut points: Vec<_> = whole.triangles.as_flattened().iter().map(|&it| corners[it as usize]).collect();
        points.push(DVec3::NAN);
        let mut triangles: Vec<_> = (0..12).map(|it| [it * 3, it * 3 + 1, it * 3 + 2]).collect();
        triangles.extend([[0, 1, 36], [0, 1, 99], [0, 1, 3]]);
        let shape = shape(1, &points, &triangles).unwrap();
        assert_eq!((shape.vertices.len(), shape.triangles.len(), shape.edges.len()), (8, 12, 12));
        assert_eq!(shape.bounds, whole.bounds);
    }
}
