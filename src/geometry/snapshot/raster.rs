//! Triangles and lines as samples on a grid, of which the nearest counts.

use glam::{DVec2, DVec3};

use crate::geometry::{Bounds, Camera};

/// What is closer to the camera than this many metres is cut away.
const NEAR: f64 = 0.1;
/// From the camera's upper left.
const LIGHT: DVec3 = DVec3::new(-0.35, 0.8, -0.49);

/// From what the camera sees to the grid.
#[derive(Clone, Copy)]
pub(super) struct Projection {
    camera: Camera,
    width: usize,
    height: usize,
    /// Samples to the metre, one metre ahead.
    scale: f64,
}

/// Nearness is one over the distance, which is linear across the grid. It is 0 where nothing is drawn.
#[derive(Clone, Copy, Default)]
pub(super) struct Sample {
    pub nearness: f32,
    pub light: f32,
    pub edge_nearness: f32,
}

pub(super) struct Layer {
    projection: Projection,
    /// Row by row.
    pub samples: Vec<Sample>,
}

impl Sample {
    pub fn has_face(&self) -> bool {
        self.nearness > 0.0
    }

    pub fn has_edge(&self) -> bool {
        self.edge_nearness > 0.0
    }

    /// An edge lies on its faces, so it gets a little start.
    pub fn shows_edge(&self) -> bool {
        self.has_edge() && self.edge_nearness * 1.002 >= self.nearness
    }
}

impl Projection {
    pub fn new(camera: &Camera, width: usize, height: usize) -> Projection {
        Projection { camera: *camera, width, height, scale: height as f64 / 2.0 / Camera::slope() }
    }

    /// Column, row and nearness.
    fn project(&self, seen: DVec3) -> DVec3 {
        let scale = self.scale / seen.z;
        DVec3::new(self.width as f64 / 2.0 + seen.x * scale, self.height as f64 / 2.0 - seen.y * scale, 1.0 / seen.z)
    }

    /// How far a point is inside each of the planes around what the camera sees.
    fn margins(&self, seen: DVec3) -> [f64; 5] {
        let across = seen.z * self.width as f64 / 2.0 / self.scale;
        let down = seen.z * self.height as f64 / 2.0 / self.scale;
        [seen.z - NEAR, across - seen.x, across + seen.x, down - seen.y, down + seen.y]
    }

    pub fn may_show(&self, bounds: Bounds) -> bool {
        let radius = bounds.size().length() / 2.0;
        self.margins(self.camera.sees(bounds.centre())).iter().all(|margin| margin + radius * 1.2 > 0.0)
    }

    /// Where a box is on the grid, and about how many samples across. None behind the camera.
    pub fn spot(&self, bounds: Bounds) -> Option<(DVec2, f32)> {
        let seen = self.camera.sees(bounds.centre());
        (seen.z > NEAR).then(|| (self.project(seen).truncate(), (bounds.size().length() * self.scale / seen.z) as f32))
    }

    /// Paints each sample of a ring, by its position in a layer.
    pub fn ring(&self, centre: DVec2, radius: f32, mut paint: impl FnMut(usize)) {
        let radius = f64::from(radius);
        for row in span(centre.y - radius, centre.y + radius, self.height) {
            for column in span(centre.x - radius, centre.x + radius, self.width) {
                let distance = centre.distance(DVec2::new(column as f64, row as f64) + 0.5);
                if (radius - 3.0..radius).contains(&distance) {
                    paint(row * self.width + column);
                }
            }
        }
    }
}

impl Layer {
    pub fn new(projection: Projection) -> Layer {
        Layer { projection, samples: vec![Sample::default(); projection.width * projection.height] }
    }

    /// The points are as the camera sees them.
    pub fn draw(&mut self, points: &[DVec3], triangles: &[[u32; 3]], edges: &[[u32; 2]]) {
        for corners in triangles {
            self.triangle(corners.map(|corner| points[corner as usize]));
        }
        for &[from, to] in edges {
            self.line(points[from as usize], points[to as usize]);
        }
    }

    fn triangle(&mut self, corners: [DVec3; 3]) {
        let normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]).normalize_or_zero();
        let facing = if normal.dot(corners[0]) > 0.0 { -normal } else { normal };
        let light = (0.78 + 0.22 * facing.dot(LIGHT)) as f32;

        // Cutting off what is behind the camera leaves up to four corners.
        let (mut polygon, mut length) = ([DVec3::ZERO; 4], 0);
        for (from, to) in [(corners[0], corners[1]), (corners[1], corners[2]), (corners[2], corners[0])] {
            if from.z >= NEAR {
                polygon[length] = self.projection.project(from);
                length += 1;
            }
            if (from.z >= NEAR) != (to.z >= NEAR) {
                polygon[length] = self.projection.project(from.lerp(to, (NEAR - from.z) / (to.z - from.z)));
                length += 1;
            }
        }
        for last in 2..length {
            self.fill([polygon[0], polygon[last - 1], polygon[last]], light);
        }
    }

    fn fill(&mut self, mut corners: [DVec3; 3], light: f32) {
        corners.sort_unstable_by(|a, b| a.y.total_cmp(&b.y));
        let [top, middle, bottom] = corners;
        let Projection { width, height, .. } = self.projection;
        for row in span(top.y, bottom.y, height) {
            let y = row as f64 + 0.5;
            let crossing = |from: DVec3, to: DVec3| from.lerp(to, (y - from.y) / (to.y - from.y));
            let long = crossing(top, bottom);
            let short = if y < middle.y { crossing(top, middle) } else { crossing(middle, bottom) };
            let (left, right) = if long.x < short.x { (long, short) } else { (short, long) };
            let columns = span(left.x, right.x, width);
            let step = (right.z - left.z) / (right.x - left.x);
            let mut nearness = left.z + (columns.start as f64 + 0.5 - left.x) * step;
            for sample in &mut self.samples[row * width..][columns] {
                if nearness as f32 > sample.nearness {
                    (sample.nearness, sample.light) = (nearness as f32, light);
                }
                nearness += step;
            }
        }
    }

    fn line(&mut self, from: DVec3, to: DVec3) {
        let (mut start, mut end) = (0.0_f64, 1.0_f64);
        for (first, second) in self.projection.margins(from).into_iter().zip(self.projection.margins(to)) {
            if first < 0.0 && second < 0.0 {
                return;
            } else if first < 0.0 {
                start = start.max(first / (first - second));
            } else if second < 0.0 {
                end = end.min(first / (first - second));
            }
        }
        if start > end {
            return;
        }
        let Projection { width, height, .. } = self.projection;
        let [from, to] = [start, end].map(|share| self.projection.project(from.lerp(to, share)));
        let steps = ((to - from).truncate().abs().max_element() as usize).min(width) + 1;
        for step in 0..=steps {
            let point = from.lerp(to, step as f64 / steps as f64);
            let sample =
                &mut self.samples[(point.y as usize).min(height - 1) * width + (point.x as usize).min(width - 1)];
            sample.edge_nearness = sample.edge_nearness.max(point.z as f32);
        }
    }
}

/// The rows or columns whose middles lie from one coordinate up to another.
fn span(from: f64, to: f64, count: usize) -> std::ops::Range<usize> {
    let [start, end] = [from, to].map(|coordinate| ((coordinate - 0.5).ceil() as usize).min(count));
    start..end.max(start)
}
