use std::collections::BTreeSet;

use proptest::prelude::*;

use super::*;
use crate::fixture::{entity, part_of, seeded, simple};
use crate::schema::{Relation, Relations};

const CONTAINED: &str = "IFCRELCONTAINEDINSPATIALSTRUCTURE";

fn relation(number: usize, relation: Relation, part: usize, whole: usize) -> String {
    let ends = match relation {
        Relation::Aggregates | Relation::Nests => format!("#{whole},(#{part})"),
        Relation::Groups => format!("(#{part}),$,#{whole}"),
        Relation::Contains => format!("(#{part}),#{whole}"),
        Relation::Voids | Relation::Fills => format!("#{whole},#{part}"),
    };
    format!("#{number}={}('g',$,$,$,{ends});\n", relation.name())
}

fn model(classes: &[&str], edges: &[(usize, Relation, usize)]) -> Model {
    let objects = classes.iter().enumerate().map(|(index, class)| format!("#{}={class}('g',$,$,$);\n", index + 1));
    let relations =
        edges.iter().enumerate().map(|(index, &(part, kind, whole))| relation(1_000_000 + index, kind, part, whole));
    Model::of_records("IFC4", &objects.chain(relations).collect::<String>())
}

fn house() -> Model {
    let classes = [
        "IFCBUILDINGSTOREY",
        "IFCSPACE",
        "IFCFURNITURE",
        "IFCSTAIR",
        "IFCSTAIRFLIGHT",
        "IFCDISTRIBUTIONSYSTEM",
        "IFCPUMP",
    ];
    let edges = [
        (2, Relation::Aggregates, 1),
        (3, Relation::Contains, 2),
        (4, Relation::Contains, 1),
        (5, Relation::Aggregates, 4),
        (7, Relation::Groups, 6),
    ];
    model(&classes, &edges)
}

#[test]
fn a_reason_shows_the_chain_and_what_would_pass() {
    assert_eq!(
        reasons(&house(), "IFCFURNITURE", &part_of(CONTAINED, "IFCBUILDINGSTOREY")),
        [
            "#3 It is not contained in an IfcBuildingStorey. It is contained in #2 IFCSPACE, which is aggregated into #1 \
          IFCBUILDINGSTOREY. It would pass without a relation, or with the setting containment = \"spatial\"."
        ]
    );
    assert_eq!(
        reasons(&house(), "IFCSTAIR", &part_of("IFCRELAGGREGATES", "IFCBUILDINGSTOREY")),
        [format!(
            "#4 It is not aggregated into an IfcBuildingStorey. It is contained in #1 IFCBUILDINGSTOREY. It would pass \
             with the relation {CONTAINED}."
        )]
    );
    assert_eq!(
        reasons(&house(), "IFCPUMP", &part_of("", "IFCSYSTEM")),
        ["#7 It is not part of an IfcSystem. It belongs to #6 IFCDISTRIBUTIONSYSTEM. It would pass if \
          IFCDISTRIBUTIONSYSTEM were listed too, since a class does not cover its subtypes."]
    );
}

#[test]
fn a_chain_names_the_wall_and_the_storey() {
    let classes =
        ["IFCDOOR", "IFCOPENINGELEMENT", "IFCWALL", "IFCBUILDINGSTOREY", "IFCBUILDING", "IFCSITE", "IFCPROJECT"];
    let mut edges = vec![(1, Relation::Fills, 2), (2, Relation::Voids, 3), (3, Relation::Contains, 4)];
    edges.extend((4..7).map(|part| (part, Relation::Aggregates, part + 1)));
    let model = model(&classes, &edges);
    assert_eq!(
        reasons(&model, "IFCDOOR", &part_of("IFCRELNESTS", "IFCPROJECT")),
        ["#1 It is not nested in an IfcProject. It sits, through an opening, in #3 IFCWALL, which is contained in #4 \
          IFCBUILDINGSTOREY, which is part of #7 IFCPROJECT. It would pass without a relation."]
    );
    assert_eq!(
        reasons(&model, "IFCDOOR", &part_of("", "IFCBRIDGE")),
        ["#1 It is not part of an IfcBridge. It sits, through an opening, in #3 IFCWALL and is part of #4 \
             IFCBUILDINGSTOREY. This is an IFC4 model, and IFC4 has no class IFCBRIDGE. Name a whole that the model has."]
    );
}

#[test]
fn a_prohibited_whole_is_named() {
    let prohibited = |whole| part_of("", whole).replace("<partOf", "<partOf cardinality='prohibited'");
    assert_eq!(
        reasons(&house(), "IFCSTAIR", &prohibited("IFCBUILDINGSTOREY")),
        ["#4 It is contained in #1 IFCBUILDINGSTOREY, and that is prohibited."]
    );
    let (outcome, _) = run(&house(), &entity("IFCPUMP"), &prohibited("IFCSYSTEM"));
    assert!(outcome.failed.is_empty());
    assert_eq!(outcome.passed_over[0].subtypes[0].class.name(), "IFCDISTRIBUTIONSYSTEM");
}

#[test]
fn a_spatial_reference_is_mentioned() {
    let records = "#1=IFCBUILDINGSTOREY('g',$,'L2',$);#2=IFCWALL('g',$,$,$);#3=IFCRELREFERENCEDINSPATIALSTRUCTURE('g',$,$,$,(#2),#1);";
    assert_eq!(
        reasons(&Model::of_records("IFC4", records), "IFCWALL", &part_of(CONTAINED, "IFCBUILDINGSTOREY")),
        ["#2 It is not contained in an IfcBuildingStorey. It is not part of anything. It is only referenced in #1 \
          IFCBUILDINGSTOREY \"L2\", which does not count."]
    );
}

#[test]
fn containment_is_widened_only_on_request() {
    use Containment::{Inherited, Spatial, Strict};
    let under_each = |class| {
        Containment::ALL.map(|containment| {
            let (outcome, _) =
                run_with(&house(), containment, &entity(class), &part_of(CONTAINED, "IFCBUILDINGSTOREY"));
            (outcome.failed.is_empty(), outcome.containment_changes)
        })
    };
    assert_eq!(
        under_each("IFCSTAIRFLIGHT"),
        [(false, vec![(Inherited, 1), (Spatial, 1)]), (true, vec![(Strict, 1)]), (true, vec![(Strict, 1)])]
    );
    assert_eq!(
        under_each("IFCFURNITURE"),
        [(false, vec![(Spatial, 1)]), (false, vec![(Spatial, 1)]), (true, vec![(Strict, 1), (Inherited, 1)])]
    );
    // A space is aggregated into its storey under every setting.
    assert_eq!(under_each("IFCSPACE"), [(false, vec![]), (false, vec![]), (false, vec![])]);
}

#[test]
fn classes_that_the_schema_has_lost_take_part() {
    let records = "#1=IFCROAD('g',$,$,$);#2=IFCFACILITYPART('g',$,$,$,$,$,$,$,.ELEMENT.,IFCROADPARTTYPEENUM(.SIDEWALK.),.LATERAL.);
        #3=IFCPLANT('0123456789012345678901',$,'Oak',$);";
    let relations = relation(4, Relation::Aggregates, 2, 1) + &relation(5, Relation::Contains, 3, 2);
    let model = Model::of_records("IFC4X3_RC2", &format!("{records}{relations}"));
    let sidewalk =
        part_of("", "IFCFACILITYPART").replace("</entity>", &(simple("predefinedType", "SIDEWALK") + "</entity>"));
    assert_eq!(reasons(&model, "IFCPLANT", &(part_of("", "IFCROAD") + &sidewalk)), NONE);
}

#[test]
fn a_mapped_class_can_be_the_whole_in_ifc2x3() {
    let records = "#1=IFCFLOWTERMINAL('g',$,$,$);#2=IFCAIRTERMINALTYPE('g',$,$,$);#3=IFCRELDEFINESBYTYPE('g',$,$,$,(#1),#2);#4=IFCFASTENER('g',$,$,$);";
    let model = Model::of_records("IFC2X3", &format!("{records}{}", relation(5, Relation::Nests, 4, 1)));
    assert_eq!(reasons(&model, "IFCFASTENER", &part_of("IFCRELNESTS", "IFCAIRTERMINAL")), NONE);
    assert_eq!(reasons(&model, "IFCFASTENER", &part_of("IFCRELNESTS", "IFCLAMP")).len(), 1);
}

#[test]
fn a_long_chain_needs_no_recursion() {
    let classes = [vec!["IFCSITE"], vec!["IFCMEMBER"; 30_000]].concat();
    let edges: Vec<_> = (2..=classes.len()).map(|part| (part, Relation::Aggregates, part - 1)).collect();
    assert_eq!(reasons(&model(&classes, &edges), "IFCMEMBER", &part_of("", "IFCSITE")), NONE);
}

type Edges = Vec<(usize, Relation, usize)>;

/// Every whole of a part, by adding direct wholes until nothing changes.
fn naive_wholes(part: usize, edges: &Edges, relations: Relations) -> BTreeSet<usize> {
    let mut wholes = BTreeSet::from([part]);
    while let Some(edge) =
        edges.iter().find(|it| relations.contains(it.1) && wholes.contains(&it.0) && !wholes.contains(&it.2))
    {
        wholes.insert(edge.2);
    }
    wholes.remove(&part);
    wholes
}

/// The containers of the nearest wholes that have any, the part itself first.
fn naive_containers(part: usize, edges: &Edges) -> Edges {
    let mut level = BTreeSet::from([part]);
    for _ in 0..=edges.len() {
        let from_level = || edges.iter().filter(|it| level.contains(&it.0));
        let containers: Edges =
            from_level().filter(|it| it.1 == Relation::Contains).map(|it| (part, it.1, it.2)).collect();
        if !containers.is_empty() {
            return containers;
        }
        level = from_level().filter(|it| it.1 != Relation::Groups).map(|it| it.2).collect();
    }
    Vec::new()
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn spatial_containment_goes_on_up_through_spatial_elements(
        classes in prop::collection::vec(prop::sample::select(vec!["IFCWALL", "IFCSPATIALZONE", "IFCEXTERNALSPATIALELEMENT"]), 8),
        edges in prop::collection::vec((1..=8usize, prop::sample::select(vec![Relation::Aggregates, Relation::Contains, Relation::Nests]), 1..=8usize), 0..14),
    ) {
        let is_spatial = |id: usize| classes[id - 1] != "IFCWALL";
        let containers: Edges = (1..=8).flat_map(|part| naive_containers(part, &edges)).collect();
        let mut upward = containers.clone();
        upward.extend(edges.iter().filter(|it| it.1 == Relation::Aggregates && is_spatial(it.0) && is_spatial(it.2)));
        let is_in_zone = |&part: &usize| {
            let own = containers.iter().filter(|it| it.0 == part).map(|it| it.2);
            let mut wholes = own.flat_map(|container| naive_wholes(container, &upward, Relations::Any).into_iter().chain([container]));
            wholes.any(|whole| whole != part && classes[whole - 1] == "IFCSPATIALZONE")
        };
        let model = model(&classes, &edges);
        let (outcome, _) = run_with(&model, Containment::Spatial, &part_of(CONTAINED, "IFCSPATIALZONE"), "");
        let selected: Vec<_> = outcome.applicable.iter().map(|&id| model.get(id).number() as usize).collect();
        prop_assert_eq!(selected, (1..=8).filter(is_in_zone).collect::<Vec<_>>());
    }

    #[test]
    fn the_walk_agrees_with_a_naive_one(
        classes in prop::collection::vec(prop::sample::select(vec!["IFCWALL", "IFCBEAM"]), 8),
        edges in prop::collection::vec((1..=8usize, prop::sample::select(Relation::ALL.to_vec()), 1..=8usize), 0..24),
        relations in prop::sample::select([&[Relations::Any, Relations::VoidsAndFills][..], &Relation::ALL.map(Relations::Only)].concat()),
        containment in prop::sample::select(vec![Containment::Strict, Containment::Inherited]),
    ) {
        let model = model(&classes, &edges);
        let mut walked = edges.clone();
        if containment == Containment::Inherited {
            walked.extend((1..=8).flat_map(|part| naive_containers(part, &edges)));
        }
        let is_in_wall = |&part: &usize| naive_wholes(part, &walked, relations).iter().any(|&whole| classes[whole - 1] == "IFCWALL");
        let (outcome, _) = run_with(&model, containment, &part_of(relations.value().unwrap_or(""), "IFCWALL"), "");
        let selected: Vec<_> = outcome.applicable.iter().map(|&id| model.get(id).number() as usize).collect();
        prop_assert_eq!(selected, (1..=8).filter(is_in_wall).collect::<Vec<_>>());
    }
}
