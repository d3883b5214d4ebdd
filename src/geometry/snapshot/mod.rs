//! A picture of failing shapes in a ghost of their building, drawn without a graphics card in the manner of the viewer.

mod raster;

use std::io;

use glam::{DVec3, Vec3};

use self::raster::{Layer, Projection};
use super::{Budget, Camera, Figure};

const WIDTH: usize = 640;
const HEIGHT: usize = 480;
/// Each pixel is the mean of this many samples across and down.
const SAMPLES: usize = 2;

const BACKGROUND: Vec3 = Vec3::new(250.0, 251.0, 252.0);
const RED: Vec3 = Vec3::new(255.0, 52.0, 56.0);
const DARK_RED: Vec3 = Vec3::new(110.0, 10.0, 20.0);
const GHOST: Vec3 = Vec3::new(190.0, 200.0, 215.0);
const GHOST_EDGE: Vec3 = Vec3::new(70.0, 82.0, 100.0);
/// A failing shape of fewer samples across than this gets a ring around it.
const RING: f32 = 20.0;

/// A PNG file. With no figures it is plain.
pub fn snapshot(figures: &[Figure], camera: &Camera) -> io::Result<Vec<u8>> {
    let pixels = if figures.is_empty() { to_bytes(BACKGROUND).repeat(WIDTH * HEIGHT) } else { draw(figures, camera) };
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, WIDTH as u32, HEIGHT as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_deflate_compression(png::DeflateCompression::Level(3));
    encoder.set_filter(png::Filter::Up);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels)?;
    writer.finish()?;
    Ok(file)
}

fn draw(figures: &[Figure], camera: &Camera) -> Vec<u8> {
    let projection = Projection::new(camera, WIDTH * SAMPLES, HEIGHT * SAMPLES);
    let figures: Vec<_> = figures.iter().copied().filter(|figure| projection.may_show(figure.bounds())).collect();
    let details = Budget::SNAPSHOT.share(&figures);
    let (mut failing, mut ghost) = (Layer::new(projection), Layer::new(projection));
    for (figure, detail) in figures.iter().zip(details) {
        let Some(shape) = detail.of(figure.shape) else { continue };
        let points: Vec<DVec3> = shape.points().map(|it| camera.sees(figure.placement.transform_point3(it))).collect();
        let layer = if figure.is_failing { &mut failing } else { &mut ghost };
        layer.draw(&points, &shape.triangles, &shape.edges);
    }

    let mut samples = compose(&failing, &ghost);
    for figure in figures.iter().filter(|figure| figure.is_failing) {
        if let Some((centre, size)) = projection.spot(figure.bounds())
            && size < RING
        {
            projection.ring(centre, RING / 2.0 + 2.0, |sample| samples[sample] = RED);
        }
    }

    let mut pixels = Vec::with_capacity(WIDTH * HEIGHT * 3);
    for rows in samples.chunks(WIDTH * SAMPLES * SAMPLES) {
        for x in 0..WIDTH {
            let mut sum = Vec3::ZERO;
            for row in rows.chunks(WIDTH * SAMPLES) {
                sum += row[x * SAMPLES..][..SAMPLES].iter().sum::<Vec3>();
            }
            pixels.extend(to_bytes(sum / (SAMPLES * SAMPLES) as f32));
        }
    }
    pixels
}

/// The ghost is a thin veil over the failing shapes that are behind it.
fn compose(failing: &Layer, ghost: &Layer) -> Vec<Vec3> {
    let mut samples = Vec::with_capacity(failing.samples.len());
    for (red, grey) in failing.samples.iter().zip(&ghost.samples) {
        let mut colour = BACKGROUND;
        if red.has_face() {
            colour = if red.shows_edge() { DARK_RED } else { RED * red.light };
        } else if grey.has_edge() {
            colour = colour.lerp(GHOST_EDGE, 0.26);
        }
        if grey.nearness > red.nearness {
            colour = colour.lerp(GHOST * grey.light, if red.has_face() { 0.1 } else { 0.27 });
        }
        if grey.shows_edge() && grey.edge_nearness > red.nearness {
            colour = colour.lerp(GHOST_EDGE, 0.85);
        }
        samples.push(colour);
    }
    samples
}

fn to_bytes(colour: Vec3) -> [u8; 3] {
    [colour.x as u8, colour.y as u8, colour.z as u8]
}

#[cfg(test)]
mod tests {
    use glam::DAffine3;

    use super::*;
    use crate::geometry::{Bounds, Shape};

    #[test]
    fn a_failing_shape_is_red_in_the_middle_though_the_camera_is_inside_its_building() {
        let door = Shape::of_box(1, Bounds { min: DVec3::ZERO, max: DVec3::new(1.0, 0.1, 2.0) });
        let wall = Shape::of_box(2, Bounds { min: DVec3::new(-9.0, -1.2, -9.0), max: DVec3::new(90.0, -1.0, 9.0) });
        let hall = Shape::of_box(3, Bounds { min: DVec3::splat(-100.0), max: DVec3::splat(100.0) });
        let placement = DAffine3::from_translation(DVec3::splat(5e6));
        let figures = [(&door, true), (&wall, false), (&hall, false)].map(|(shape, is_failing)| Figure {
            shape,
            placement,
            is_failing,
            is_void: false,
        });
        let pixels = draw(&figures, &Camera::framing(&[figures[0].bounds()], None));
        let pixel = |x: usize, y: usize| pixels.as_chunks::<3>().0[y * WIDTH + x];
        let [red, green, blue] = pixel(WIDTH / 2, HEIGHT / 2);
        assert!(red > 150 && green < 100 && blue < 100, "{red} {green} {blue}");
        let [red, _, blue] = pixel(5, 5);
        assert!(red < blue && blue < to_bytes(BACKGROUND)[2], "{red} {blue}");
    }
}
