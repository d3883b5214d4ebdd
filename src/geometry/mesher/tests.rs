//! The restarts, with a function in place of the child. `tests/binary/geometry.rs` runs the real one.

use glam::DVec3;

use super::*;
use crate::geometry::Bounds;

const LIMITS: Limits = Limits { deadline: Duration::from_secs(1), memory_mib: 1 };

fn global_id(number: u64) -> String {
    format!("{number:022}")
}

fn walls(count: u64) -> Model {
    let wall = |number| format!("#{number}=IFCWALL('{}',$,$,$,$,$,#9999,$,$);\n", global_id(number));
    Model::of_records("IFC4", &(1..=count).map(wall).collect::<String>())
}

fn piece(number: u64, x: f64) -> Message {
    let bounds = Bounds { min: DVec3::X * x, max: DVec3::X * x + 1.0 };
    Message::Piece { global_id: global_id(number), shape: Shape::of_box(number, bounds) }
}

/// Meshes 600 walls with a child that gets stuck in each batch that has a bad one.
fn mesh_walls(is_bad: impl Fn(u64) -> bool) -> Meshes {
    collect(&walls(600), LIMITS, &Progress::default(), |request, receive| {
        for batch in request.numbers.chunks(request.batch) {
            if batch.iter().any(|&number| is_bad(number)) {
                return End::Stuck;
            }
            batch.iter().for_each(|&number| receive(piece(number, 0.0)));
        }
        End::Done
    })
}

#[test]
fn a_stall_costs_only_the_entities_that_cause_it() {
    let meshes = mesh_walls(|number| [1, 300, 600].contains(&number));
    assert_eq!(meshes.shortfall, Some(Shortfall::Skipped(vec![1, 300, 600])));
    assert_eq!(meshes.shapes.len(), 597);
    assert!(meshes.shapes.iter().all(|shape| shape.triangles.len() == Shape::BOX_TRIANGLES));
}

#[test]
fn a_mesher_that_keeps_failing_is_given_up_and_its_shapes_are_kept() {
    let meshes = mesh_walls(|number| number > 300);
    assert_eq!((meshes.shapes.len(), meshes.shortfall), (300, Some(Shortfall::Stopped)));
}

#[test]
fn the_pieces_of_an_entity_become_one_shape() {
    let meshes = collect(&walls(2), LIMITS, &Progress::default(), |_, receive| {
        [piece(2, 5.0), piece(1, 0.0), piece(2, 3.0)].into_iter().for_each(receive);
        End::Done
    });
    let shape = &meshes.shapes[meshes.position(2).unwrap()];
    assert_eq!(shape.bounds, Bounds { min: DVec3::X * 3.0, max: DVec3::new(6.0, 1.0, 1.0) });
    assert_eq!(Bounds::around(shape.points()), Some(shape.bounds));
    assert_eq!((shape.triangles.len(), shape.triangles[23]), (24, [9, 15, 13]));
}

#[test]
fn a_shape_from_a_file_that_has_changed_is_refused() {
    let meshes = collect(&walls(1), LIMITS, &Progress::default(), |_, receive| {
        let shape = Shape::of_box(1, Bounds { min: DVec3::ZERO, max: DVec3::ONE });
        receive(Message::Piece { global_id: global_id(7), shape });
        End::Done
    });
    assert_eq!((meshes.shapes.len(), meshes.shortfall), (0, Some(Shortfall::Changed)));
}
