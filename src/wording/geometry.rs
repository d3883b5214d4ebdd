//! Why a picture shows less than the model has.

use crate::geometry::{Budget, Detail, Meshes, Shortfall};
use crate::text::{count, list, number, safe};

/// None where the model has shapes, and they were all made.
pub fn shortfall(model: &str, meshes: &Meshes) -> Option<String> {
    let Some(shortfall) = &meshes.shortfall else {
        return meshes.shapes.is_empty().then(|| format!("{model} has no shapes to show."));
    };
    let cause = match shortfall {
        Shortfall::NoMesher => "this ids-lsp was built without geometry".into(),
        Shortfall::Cancelled => "making the shapes was cancelled".into(),
        Shortfall::Deadline { seconds } => {
            format!("making the shapes took more than {}", count(*seconds as usize, "second", "seconds"))
        }
        Shortfall::Memory { mib } => {
            format!("making the shapes took more than {} MiB of memory", number(*mib as usize))
        }
        Shortfall::Skipped(numbers) => {
            format!("no shape could be made for {}", list(numbers.iter().map(|it| format!("#{it}")), "and", 5))
        }
        Shortfall::Stopped => "the process that makes the shapes stalled or crashed".into(),
        Shortfall::TooManyTriangles { most } => format!("the shapes beyond {} triangles are boxes", number(*most)),
        Shortfall::Changed => "the file has changed since it was checked".into(),
        Shortfall::Error(cause) => safe(cause.trim_end_matches('.')).into_owned(),
    };
    let extent = if meshes.shapes.is_empty() { "is not shown" } else { "is shown only in part" };
    Some(format!("{model} {extent} in 3D, because {cause}. The verdicts do not depend on this."))
}

/// None where every shape of a view is exact.
pub fn simplified(details: &[Detail]) -> Option<String> {
    let mut parts = Vec::new();
    let count_of = |detail| details.iter().filter(|&&it| it == detail).count();
    if let boxes @ 1.. = count_of(Detail::Box) {
        parts.push(count(boxes, "shape is drawn as a box", "shapes are drawn as boxes"));
    }
    if let dropped @ 1.. = count_of(Detail::Dropped) {
        parts.push(count(dropped, "small shape is left out", "small shapes are left out"));
    }
    let Budget { failing, others } = Budget::VIEW;
    let budget = format!("{} triangles for what fails and {} for the rest", number(failing), number(others));
    (!parts.is_empty()).then(|| format!("To stay within {budget}, {}.", parts.join(" and ")))
}
