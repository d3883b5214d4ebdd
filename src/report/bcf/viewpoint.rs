//! The viewpoints of a topic: a selection of failing entities, a camera on them and its picture.

use std::collections::{BTreeMap, HashSet};
use std::io;

use glam::{DAffine3, DVec3};
use rayon::prelude::*;
use uuid::Uuid;

use crate::analysis::ModelEntity;
use crate::geometry::{Bounds, Camera, Figure, snapshot};
use crate::ifc::Instance;
use crate::report::Building;
use crate::wording::entity;

/// BCF asks for no more in one viewpoint, since viewers get slow.
const MAX_COMPONENTS: usize = 1000;

pub(super) struct Viewpoint {
    /// It changes with the selection.
    pub guid: Uuid,
    pub xml: String,
    pub png: Vec<u8>,
}

struct Component<'a> {
    global_id: String,
    entity: ModelEntity<'a>,
}

/// One at least, since some viewers refuse a topic without a snapshot.
pub(super) fn viewpoints(
    topic: Uuid,
    failing: &[ModelEntity],
    building: Option<&Building>,
) -> io::Result<Vec<Viewpoint>> {
    let mut known = HashSet::new();
    let mut components = Vec::new();
    for &entity in failing {
        if let Some(global_id) = selectable(entity.instance).filter(|id| known.insert(id.clone())) {
            components.push(Component { global_id, entity });
        }
    }
    if components.len() <= MAX_COMPONENTS {
        return Ok(vec![Viewpoint::new(topic, &components, building)?]);
    }
    let mut by_storey = BTreeMap::<String, Vec<Component>>::new();
    for component in components {
        by_storey.entry(entity::storey_heading(component.entity.place())).or_default().push(component);
    }
    let selections: Vec<_> = by_storey.values().flat_map(|storey| storey.chunks(MAX_COMPONENTS)).collect();
    selections.into_par_iter().map(|selection| Viewpoint::new(topic, selection, building)).collect()
}

/// The GlobalId, where it has the form that BCF's schema allows.
pub(super) fn selectable(entity: Instance) -> Option<String> {
    entity.global_id().filter(|id| crate::ifc::is_global_id(id)).map(String::from)
}

impl Viewpoint {
    fn new(topic: Uuid, components: &[Component], building: Option<&Building>) -> io::Result<Viewpoint> {
        let mut ids: Vec<_> = components.iter().map(|component| &component.global_id).collect();
        ids.sort_unstable();
        let mut selection: String = ids.iter().map(|id| format!("      <Component IfcGuid=\"{id}\"/>\n")).collect();
        let guid = Uuid::new_v5(&topic, selection.as_bytes());
        if !selection.is_empty() {
            selection = format!("\n    <Selection>\n{selection}    </Selection>");
        }
        // Viewers hide these unless they are asked for.
        let [spaces, openings] =
            ["IFCSPACE", "IFCOPENINGELEMENT"].map(|class| components.iter().any(|it| it.entity.instance.is_a(class)));

        let figures = building.map(|building| figures(building, components)).unwrap_or_default();
        let camera = camera(&figures);
        let xml = format!(
            r#"<VisualizationInfo Guid="{guid}">
  <Components>
    <ViewSetupHints SpacesVisible="{spaces}" SpaceBoundariesVisible="false" OpeningsVisible="{openings}"/>{selection}
    <Visibility DefaultVisibility="true"/>
  </Components>
  <PerspectiveCamera>
    <CameraViewPoint>{position}</CameraViewPoint>
    <CameraDirection>{direction}</CameraDirection>
    <CameraUpVector>{up}</CameraUpVector>
    <FieldOfView>{field_of_view}</FieldOfView>
  </PerspectiveCamera>
</VisualizationInfo>"#,
            position = coordinates(camera.position),
            direction = coordinates(camera.direction),
            up = coordinates(camera.up),
            field_of_view = Camera::FIELD_OF_VIEW,
        );
        Ok(Viewpoint { guid, xml, png: snapshot(&figures, &camera)? })
    }
}

/// What the snapshot shows, in the world coordinates of the model that has the first failing shape.
fn figures<'a>(building: &Building<'a>, components: &[Component]) -> Vec<Figure<'a>> {
    let mut figures = building.with_failing(components.iter().map(|component| component.entity));
    figures.retain(|figure| figure.is_failing || !figure.is_void);
    let first = figures.iter().find(|figure| figure.is_failing);
    let to_own_model = first.map_or(DAffine3::IDENTITY, |figure| figure.placement.inverse());
    for figure in &mut figures {
        figure.placement = to_own_model * figure.placement;
    }
    figures
}

/// It frames what fails, or the whole building if nothing that fails has a shape.
fn camera(figures: &[Figure]) -> Camera {
    let building = Bounds::union(figures.iter().map(Figure::bounds));
    let mut boxes: Vec<_> = figures.iter().filter(|figure| figure.is_failing).map(Figure::bounds).collect();
    if boxes.is_empty() {
        boxes.extend(building);
    }
    Camera::framing(&boxes, building)
}

fn coordinates(vector: DVec3) -> String {
    format!("<X>{:.6}</X><Y>{:.6}</Y><Z>{:.6}</Z>", vector.x, vector.y, vector.z)
}
