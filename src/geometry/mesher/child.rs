//! The child process, and the only file that names the mesher's library.

use std::io::{self, BufRead, BufWriter, Write};
use std::path::Path;
use std::process::{self, ExitCode};
use std::sync::Arc;
use std::time::Duration;

use glam::DVec3;
use ifc_lite_processing::{
    Batching, Features, FrameEvent, MeshData, MeshFrame, ModelMetadata, ProcessingRequest, ProcessingSink,
};
use rayon::prelude::*;

use super::outline;
use super::wire::{Message, OUT_OF_MEMORY, Request};
use crate::geometry::MapConversion;
use crate::ifc;

const MEASURE_EVERY: Duration = Duration::from_millis(50);

pub(super) fn run(path: &Path) -> ExitCode {
    let mut line = String::new();
    let request =
        io::stdin().lock().read_line(&mut line).ok().and_then(|_| serde_json::from_str::<Request>(&line).ok());
    let Some(request) = request else {
        eprintln!("This command is for ids-lsp itself. For a 3D view, use `ids-lsp check --format html`.");
        return ExitCode::from(2);
    };
    std::thread::spawn(end_with_parent);
    std::thread::spawn(move || cap_memory(request.memory_mib));
    match mesh(path, &request) {
        Ok(()) => send([Message::Done.to_bytes()]),
        Err(error) => send([Message::Error(error).to_bytes()]),
    }
    ExitCode::SUCCESS
}

/// The system closes our input however the parent ends.
fn end_with_parent() {
    io::copy(&mut io::stdin(), &mut io::sink()).ok();
    process::exit(1);
}

fn cap_memory(mib: u64) {
    while memory_stats::memory_stats().is_none_or(|used| used.physical_mem as u64 >> 20 < mib) {
        std::thread::sleep(MEASURE_EVERY);
    }
    process::exit(OUT_OF_MEMORY);
}

fn mesh(path: &Path, request: &Request) -> Result<(), String> {
    let content = ifc::read_step(path).map_err(|error| format!("the file {error}"))?;
    let numbers = request.numbers.iter().filter_map(|&number| u32::try_from(number).ok());
    let options = ProcessingRequest::default()
        .ids(Some(Arc::new(numbers.collect())))
        .batching(Batching::new(request.batch, request.batch))
        .features(Features::default().properties(false).presentation_layers(false))
        .retain_meshes(false);
    let mut sink = Sink { frame: MeshFrame::RawIfc };
    let result =
        ifc_lite_processing::run_on_geometry_pool(|| ifc_lite_processing::process(&content, &options, &mut sink))
            .map_err(|error| format!("the mesher could not start its threads: {error}"))?;
    if result.metadata.length_unit_refused.is_some() {
        return Err("its unit of length cannot be read".into());
    }
    send(map_conversion(&result.metadata).map(|conversion| Message::Map(conversion).to_bytes()));
    Ok(())
}

/// A site's latitude and longitude do not count: they are often those of a template.
fn map_conversion(metadata: &ModelMetadata) -> Option<MapConversion> {
    let map = metadata.georeferencing.as_ref().filter(|map| map.source.as_deref() != Some("siteLocation"))?;
    let unit = map.map_unit_scale.or(metadata.length_unit_scale).unwrap_or(1.0);
    let origin = DVec3::new(map.eastings, map.northings, map.orthogonal_height) * unit;
    let rotation = map.rotation_degrees.to_radians();
    (origin.is_finite() && rotation.is_finite()).then_some(MapConversion { origin, rotation })
}

fn send(messages: impl IntoIterator<Item = Vec<u8>>) {
    let mut output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let written = messages.into_iter().try_for_each(|bytes| output.write_all(&bytes));
    if written.and_then(|()| output.flush()).is_err() {
        process::exit(1);
    }
}

struct Sink {
    /// The mesher moves and turns the model to keep its numbers small.
    frame: MeshFrame,
}

impl ProcessingSink for Sink {
    fn on_frame(&mut self, event: &FrameEvent) {
        self.frame = event.frame;
        send([Message::Progress(0).to_bytes()]);
    }

    fn on_batch(&mut self, meshes: &[MeshData], done: usize, _total: usize) {
        let mut messages: Vec<_> = meshes.par_iter().filter_map(|mesh| Some(self.piece(mesh)?.to_bytes())).collect();
        messages.push(Message::Progress(done as u64).to_bytes());
        send(messages);
    }
}

impl Sink {
    fn piece(&self, mesh: &MeshData) -> Option<Message> {
        let in_world = |&[x, y, z]: &[f32; 3]| {
            let in_frame = DVec3::from_array(mesh.origin) + DVec3::new(x.into(), y.into(), z.into());
            DVec3::from_array(self.frame.to_world(in_frame.to_array()))
        };
        let points: Vec<_> = mesh.positions.as_chunks().0.iter().map(in_world).collect();
        let shape = outline::shape(mesh.express_id.into(), &points, mesh.indices.as_chunks().0)?;
        Some(Message::Piece { global_id: mesh.global_id.clone().unwrap_or_default(), shape })
    }
}
