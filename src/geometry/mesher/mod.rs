//! Running the mesher until it has made all that it can. After a stall or a crash it is started again, and passes over
//! the entity that stopped it.

#[cfg(feature = "geometry")]
mod child;
#[cfg(feature = "geometry")]
mod outline;
mod process;
mod wire;

use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use rustc_hash::FxHashSet;

use self::process::End;
use self::wire::{Message, Request};
use super::{Meshes, Shape, Shortfall};
use crate::ifc::{Model, Progress, is_global_id};

pub const HAS_MESHER: bool = cfg!(feature = "geometry");
/// The hidden command that makes the program the child.
pub const MESH_COMMAND: &str = "mesh";

/// How many entities are meshed at a time, on all cores.
const BATCH: usize = 256;
const MAX_SKIPPED: usize = 20;
/// Shapes that arrive beyond this are kept as boxes, so that the cache stays under about 600 MB.
const MAX_KEPT_TRIANGLES: usize = 20_000_000;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// For one model, with all restarts.
    pub deadline: Duration,
    pub memory_mib: u64,
}

impl Limits {
    pub fn from_environment() -> Limits {
        let variable = |name| std::env::var(name).ok()?.trim().parse::<u32>().ok().map(u64::from);
        Limits {
            deadline: Duration::from_secs(variable("IDS_LSP_MESH_SECONDS").unwrap_or(120)),
            memory_mib: variable("IDS_LSP_MESH_MIB").unwrap_or(4096),
        }
    }

    /// So long without a new shape is a stall.
    fn stall(self) -> Duration {
        self.deadline / 8
    }
}

/// The shapes of the model that was read from `path`. It blocks until they are made, given up or cancelled.
pub fn mesh(path: &Path, model: &Model, limits: Limits, progress: &Progress) -> Meshes {
    if !HAS_MESHER {
        return Meshes { shortfall: Some(Shortfall::NoMesher), ..Meshes::default() };
    }
    let deadline = Instant::now() + limits.deadline;
    collect(model, limits, progress, |request, receive| {
        process::run(path, request, limits, deadline, progress, receive)
    })
}

/// The child's side of [`mesh`].
pub fn serve(path: &Path) -> ExitCode {
    #[cfg(feature = "geometry")]
    return child::run(path);
    #[cfg(not(feature = "geometry"))]
    {
        eprintln!("{} was not meshed, because this program was built without geometry.", path.display());
        ExitCode::from(2)
    }
}

fn collect(
    model: &Model,
    limits: Limits,
    progress: &Progress,
    mut run: impl FnMut(&Request, &mut dyn FnMut(Message)) -> End,
) -> Meshes {
    // The mesher works in the order of the file.
    let mut products: Vec<_> = model.products().into_iter().map(|id| model.get(id)).collect();
    products.retain(|product| product.has_representation());
    products.sort_by_key(|product| product.line());
    let mut request = Request {
        numbers: products.iter().map(|product| product.number()).collect(),
        batch: BATCH,
        memory_mib: limits.memory_mib,
    };
    let mut received = Received { model, pieces: Vec::new(), triangles: 0, meshes: Meshes::default() };
    let mut skipped = Vec::new();
    while !request.numbers.is_empty() {
        let (known, earlier) = (received.pieces.len(), products.len() - request.numbers.len());
        let end = run(&request, &mut |message| match message {
            Message::Progress(done) => progress.set(earlier as u64 + done, products.len() as u64),
            message => received.add(message),
        });
        let shortfall = match end {
            End::Done => break,
            End::Failed(shortfall) => shortfall,
            End::Stuck if skipped.len() == MAX_SKIPPED => Shortfall::Stopped,
            End::Stuck => {
                skipped.extend(resume(&mut request, &received.pieces[known..]));
                continue;
            }
        };
        received.meshes.shortfall = Some(shortfall);
        break;
    }
    let mut meshes = received.finish();
    if meshes.shortfall.is_none() && !skipped.is_empty() {
        meshes.shortfall = Some(Shortfall::Skipped(skipped));
    }
    meshes
}

/// Leaves in the request what is still to do. A batch does not tell which of its entities stopped the mesher, so from
/// now on they go one at a time. If they did already, the entity after the last shape is taken out and returned.
fn resume(request: &mut Request, made: &[Shape]) -> Option<u64> {
    let made: FxHashSet<_> = made.iter().map(|piece| piece.number).collect();
    let next = request.numbers.iter().rposition(|number| made.contains(number)).map_or(0, |last| last + 1);
    let culprit = request.numbers.get(next).copied().filter(|_| request.batch == 1);
    request.numbers.retain(|number| !made.contains(number) && Some(*number) != culprit);
    request.batch = 1;
    culprit
}

struct Received<'a> {
    model: &'a Model,
    pieces: Vec<Shape>,
    triangles: usize,
    meshes: Meshes,
}

impl Received<'_> {
    fn add(&mut self, message: Message) {
        match message {
            Message::Piece { global_id, shape } if !self.is_same_entity(shape.number, &global_id) => {
                self.meshes.shortfall = Some(Shortfall::Changed);
            }
            Message::Piece { shape, .. } if self.triangles > MAX_KEPT_TRIANGLES => {
                self.pieces.push(Shape::of_box(shape.number, shape.bounds));
                self.meshes.shortfall = Some(Shortfall::TooManyTriangles { most: MAX_KEPT_TRIANGLES });
            }
            Message::Piece { shape, .. } => {
                self.triangles += shape.triangles.len();
                self.pieces.push(shape);
            }
            Message::Map(conversion) => self.meshes.map_conversion = Some(conversion),
            _ => {}
        }
    }

    /// If the file was replaced since it was checked, a verdict must not colour another entity of the same number.
    fn is_same_entity(&self, number: u64, global_id: &str) -> bool {
        let Some(id) = self.model.store.find(number) else { return false };
        // The two readers may decode an invalid GlobalId differently.
        let checked = self.model.get(id).global_id().unwrap_or_default();
        checked == global_id || !is_global_id(&checked) || !is_global_id(global_id)
    }

    fn finish(mut self) -> Meshes {
        self.pieces.sort_by_key(|piece| piece.number);
        let mut pieces = self.pieces.into_iter().peekable();
        while let Some(first) = pieces.next() {
            let number = first.number;
            let mut own = vec![first];
            own.extend(std::iter::from_fn(|| pieces.next_if(|piece| piece.number == number)));
            self.meshes.shapes.extend(if own.len() == 1 { own.pop() } else { Shape::joined(&own) });
        }
        self.meshes
    }
}

#[cfg(test)]
mod tests;
