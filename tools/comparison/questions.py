"""An IDS made from a model's own contents: what one entity has is asked of all in its class."""

# IfcTester has no type annotations.
# mypy: disable-error-code="import-untyped"

import random
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import ifcopenshell.util.classification
import ifcopenshell.util.element
from ifctester.facet import (
    Attribute,
    Classification,
    Entity,
    Material,
    PartOf,
    Property,
    Restriction,
)
from ifctester.ids import Ids, Specification

from .rulings import ENDS, Rulings, class_by_type, predefined_types
from .values import all_sets

RELATIONS = [None, *list(ENDS)[:4], "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT"]
# A kind of question, and a facet that one entity should meet.
Questions = Iterator[tuple[str, Any]]


def questions(rulings: Rulings, chance: random.Random, samples: int) -> Any:
    by_class = defaultdict(list)
    for root in (
        "IfcObjectDefinition",
        "IfcMaterial",
        "IfcMaterialLayer",
        "IfcProfileDef",
    ):
        for entity in sorted(rulings.model.by_type(root), key=lambda it: it.id()):
            by_class[rulings.classes(entity)[-1]].append(entity)
    by_kind = defaultdict(list)
    for name, entities in by_class.items():
        for entity in chance.sample(entities, min(len(entities), samples // 3 + 1)):
            for source in (part_of, attributes, properties, associations):
                for kind, facet in source(rulings, entity, chance):
                    by_kind[kind].append((name, facet))
    for kind, name in other_class_names(rulings):
        by_kind[kind].append((name, Attribute("Name")))
    document = Ids(title="Made from the model")
    for candidates in by_kind.values():
        for name, facet in chance.sample(candidates, min(len(candidates), samples)):
            document.specifications.append(specification(name, facet, chance))
    return document


def other_class_names(rulings: Rulings) -> list[tuple[str, str]]:
    """Names under which only IfcTester may find an entity, each with its kind of question."""
    names = set()
    for entity in rulings.model.by_type("IfcProduct"):
        names.add(("class in mixed case", entity.is_a()))
        by_type = class_by_type(entity)
        if by_type and by_type not in rulings.classes(entity):
            names.add(("class of the type", by_type))
    return sorted(names)


def specification(name: str, facet: Any, chance: random.Random) -> Any:
    role = chance.choice(
        ["required", "required", "prohibited", "optional", "applicability"]
    )
    if isinstance(facet, Entity) or (isinstance(facet, PartOf) and role == "optional"):
        role = "required"
    parameters = {
        key: str(value)
        for key in facet.parameters
        if (value := getattr(facet, key.lstrip("@")))
    }
    parameters.pop("@cardinality", None)
    made = Specification(
        name=f"{name}, {role} {type(facet).__name__} {parameters!r}", minOccurs=1
    )
    made.applicability.append(Entity(name))
    if role == "applicability":
        made.applicability.append(facet)
    else:
        facet.cardinality = role
        made.requirements.append(facet)
    return made


def wanted(found: Any, chance: random.Random) -> Any:
    """A facet's value that accepts what was found, in one of the ways to write that."""
    if isinstance(found, bool):
        return str(found).lower()
    if isinstance(found, float):
        # A round value stays on the limit. The last digits of an angle depend on how π is rounded, so they are cut.
        limit = f"{found:.12g}"
        return chance.choice(
            [
                repr(found),
                repr(found),
                Restriction({"minInclusive": limit}, "double"),
            ]
        )
    if isinstance(found, int):
        return str(found)
    if not isinstance(found, str) or not found.isprintable() or not found.strip():
        return None
    start = found[:3] if found[:3].isalnum() else ""
    ways = [
        {"enumeration": [found, "other"]},
        {"pattern": f"{start}.*"},
        {"maxLength": len(found)},
    ]
    return chance.choice([found, found, None, Restriction(chance.choice(ways))])


def part_of(rulings: Rulings, entity: Any, chance: random.Random) -> Questions:
    """Also asks for a whole by a relation that does not lead to it."""
    for relation in RELATIONS:
        for kind, walked in [
            (f"by {relation}", relation),
            ("by another relation", None),
        ]:
            for whole in rulings.wholes(entity, walked):
                predefined = chance.choice([None, *predefined_types(whole)])
                yield (
                    kind,
                    PartOf(chance.choice(rulings.classes(whole)), predefined, relation),
                )


def attributes(rulings: Rulings, entity: Any, chance: random.Random) -> Questions:
    for name in entity.get_attribute_names():
        if found := rulings.values.attribute(entity, name):
            yield (
                f"attribute of {type(found.in_si)}",
                Attribute(name, wanted(found.in_si, chance)),
            )
    theirs = ifcopenshell.util.element.get_predefined_type(entity)
    for predefined in dict.fromkeys([theirs, *predefined_types(entity)]):
        if predefined:
            yield "predefined type", Entity(entity.is_a().upper(), predefined)


def properties(rulings: Rulings, entity: Any, chance: random.Random) -> Questions:
    for owner in all_sets(entity):
        for member in owner.members:
            if not owner.name or not member.Name:
                continue
            values = [it for it in rulings.values.of_property(member) if it.is_present]
            if not values:
                yield (
                    f"{member.is_a()} without a value",
                    Property(owner.name, member.Name),
                )
                continue
            value, data_type = wanted(values[0].in_si, chance), values[0].data_type
            kind = (
                "inherited property"
                if owner.is_inherited
                else f"{member.is_a()} of {data_type}"
            )
            yield kind, Property(owner.name, member.Name, value, data_type)
            any_set = Restriction({"pattern": ".*"})
            yield (
                "property in any set",
                Property(any_set, member.Name, value, data_type),
            )
            if owner.is_inherited:
                other_type = "IFCTEXT" if data_type == "IFCLABEL" else "IFCLABEL"
                yield (
                    "inherited property of another type",
                    Property(owner.name, member.Name, None, other_type),
                )


def associations(_: Rulings, entity: Any, chance: random.Random) -> Questions:
    material: Any = ifcopenshell.util.element.get_material(entity)
    if material:
        for part in entity.file.traverse(material):
            for name in ("Name", "LayerSetName", "Category"):
                if part.is_a().startswith("IfcMaterial") and (
                    label := getattr(part, name, None)
                ):
                    yield (
                        f"material in {material.is_a()}",
                        Material(wanted(label, chance)),
                    )
    for reference in sorted(
        ifcopenshell.util.classification.get_references(entity), key=lambda it: it.id()
    ):
        system = ifcopenshell.util.classification.get_classification(reference)
        code = getattr(
            reference, "Identification", getattr(reference, "ItemReference", None)
        )
        if system and system.Name:
            yield "classification", Classification(wanted(code, chance), system.Name)
