//! Making a model's shapes, which happens only when a picture is asked for.

use std::time::Instant;

use crate::analysis::CheckedModel;
use crate::geometry::{Limits, mesh};
use crate::ifc::Progress;
use crate::wording::geometry::shortfall;

/// Does nothing for a model that has been meshed.
pub fn mesh_model(checked: CheckedModel, progress: &Progress) {
    checked.meshes().fill(|| {
        let (started, name) = (Instant::now(), &checked.source.name);
        let meshes = mesh(&checked.source.path, checked.model, Limits::from_environment(), progress);
        tracing::info!("Made {} shapes of {name} in {:.1?}", meshes.shapes.len(), started.elapsed());
        if let Some(note) = shortfall(name, &meshes) {
            tracing::info!("{note}");
        }
        meshes
    });
}
