//! The shapes of a model as triangles, and pictures of them. Lengths are in metres, and z points up.
//!
//! The triangles come from another project's mesher, which can stall or crash, so it runs in a child process.
//! Nothing here knows IDS, and no verdict depends on it.

mod bounds;
mod budget;
mod cache;
mod camera;
mod figure;
mod mesher;
mod parts;
mod placement;
mod shape;
mod snapshot;

pub use bounds::Bounds;
pub use budget::{Budget, Detail};
pub use cache::MeshCache;
pub use camera::Camera;
pub use figure::Figure;
pub use mesher::{HAS_MESHER, Limits, MESH_COMMAND, mesh, serve};
pub use parts::{ShapeFinder, is_void};
pub use placement::{MapConversion, line_up};
pub use shape::Shape;
pub use snapshot::snapshot;

/// What there is to draw of one model.
#[derive(Debug, Default)]
pub struct Meshes {
    /// In the order of their instance numbers, in the model's own world coordinates.
    pub shapes: Vec<Shape>,
    pub map_conversion: Option<MapConversion>,
    /// Why some shapes, or all, are missing.
    pub shortfall: Option<Shortfall>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shortfall {
    /// The program was built without the `geometry` feature.
    NoMesher,
    Cancelled,
    Deadline {
        seconds: u64,
    },
    Memory {
        mib: u64,
    },
    /// The mesher stalled or crashed on these instance numbers, and made the rest.
    Skipped(Vec<u64>),
    /// The mesher stalled or crashed, and could not be brought to go on.
    Stopped,
    /// The shapes beyond so many triangles are boxes.
    TooManyTriangles {
        most: usize,
    },
    /// The file is no longer the one that was checked.
    Changed,
    /// The file could not be read, or the process could not be started.
    Error(String),
}

impl Meshes {
    /// The position in `shapes` of the shape of the instance that the file calls `#number`.
    pub fn position(&self, number: u64) -> Option<usize> {
        self.shapes.binary_search_by_key(&number, |shape| shape.number).ok()
    }
}
