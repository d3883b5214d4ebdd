"""The differences that docs/ifctester.md lists, as corrections to IfcTester's facets.

A correction names a cause only after finding it in the model. Without one, IfcTester's verdict stands.
"""

# IfcTester has no type annotations.
# mypy: disable-error-code="import-untyped"

from collections import defaultdict
from itertools import dropwhile
from pathlib import Path
from typing import Any
from xml.sax.saxutils import quoteattr

import ifcopenshell.util.classification
import ifcopenshell.util.element
from ifctester.facet import (
    Attribute,
    Classification,
    Entity,
    PartOf,
    Property,
    Restriction,
)
from lxml import etree

from .causes import Ruled, cause_in_values, first_found
from .properties import rule_property
from .values import Values, accepts, table

CONTAINS = "IFCRELCONTAINEDINSPATIALSTRUCTURE"
ENDS = {
    "IFCRELAGGREGATES": ("RelatedObjects", "RelatingObject"),
    "IFCRELASSIGNSTOGROUP": ("RelatedObjects", "RelatingGroup"),
    CONTAINS: ("RelatedElements", "RelatingStructure"),
    "IFCRELNESTS": ("RelatedObjects", "RelatingObject"),
    "IFCRELVOIDSELEMENT": ("RelatedOpeningElement", "RelatingBuildingElement"),
    "IFCRELFILLSELEMENT": ("RelatedBuildingElement", "RelatingOpeningElement"),
}


class Rulings:
    def __init__(self, model: Any, manual: Path) -> None:
        self.model = model
        self.values = Values(model, manual)
        rows = (
            table(manual / "ifc2x3-occurrence-type-mapping-table.md")
            if model.schema == "IFC2X3"
            else []
        )
        self.mapped = {
            (occurrence, of_type): name for name, occurrence, of_type, *_ in rows
        }
        self.edges: dict[int, list[tuple[str, Any]]] = defaultdict(list)
        for name, (part_end, whole_end) in ENDS.items():
            for relation in model.by_type(name):
                parts = getattr(relation, part_end)
                for part in parts if isinstance(parts, tuple) else [parts]:
                    self.edges[part.id()].append((name, getattr(relation, whole_end)))

    def judge(self, specification: Any, entity: Any) -> tuple[str | None, set[str]]:
        """An entity's verdict, None where it is not applicable, with the rulings that change a facet's."""
        causes: set[str] = set()

        def holds(facet: Any, is_applicability: bool) -> bool:
            theirs = bool(facet(entity))
            ruled, cause = self.rule(facet, entity, is_applicability)
            if cause is None or ruled == theirs:
                return theirs
            causes.add(cause)
            return ruled

        if selects_in_any_case(specification.applicability[0], entity):
            return None, {"mixed-case class"}
        if not all(
            holds(it, is_applicability=True) for it in specification.applicability
        ):
            return None, causes
        if specification.maxOccurs == 0:
            return "failed", causes
        met = [holds(it, is_applicability=False) for it in specification.requirements]
        return "passed" if all(met) else "failed", causes

    def causes_of_doubt(self) -> set[str]:
        """The damage for which a specification that passes is called uncertain."""
        types = defaultdict(set)
        for relation in self.model.by_type("IfcRelDefinesByType"):
            for entity in relation.RelatedObjects:
                types[entity.id()].add(relation.RelatingType.id())
        has_two_types = any(len(it) > 1 for it in types.values())
        return {"two type relations"} if has_two_types else set()

    def causes_of_skipping(self, specification: Any) -> set[str]:
        parameters = [
            it
            for facet in specification.applicability + specification.requirements
            for it in vars(facet).values()
        ]
        patterns = [
            it.options.get("pattern", [])
            for it in parameters
            if isinstance(it, Restriction)
        ]
        texts = [
            text for it in patterns for text in (it if isinstance(it, list) else [it])
        ]
        return set() if all(map(is_xsd_pattern, texts)) else {"pattern that is not XSD"}

    def rule(self, facet: Any, entity: Any, is_applicability: bool) -> Ruled:
        match facet:
            case Entity():
                return self.entity(facet, entity)
            case PartOf():
                return self.part_of(facet, entity)
            case Attribute():
                return self.attribute(facet, entity)
            case Property():
                return rule_property(facet, entity, self.values, is_applicability)
            case Classification():
                return classification(facet, entity)
        return False, None

    def classes(self, entity: Any) -> list[str]:
        name = entity.is_a().upper()
        of_type: Any = ifcopenshell.util.element.get_type(entity)
        mapped = self.mapped.get((name, of_type.is_a().upper())) if of_type else None
        return [name, mapped] if mapped else [name]

    def entity(self, facet: Any, entity: Any) -> Ruled:
        if not any(name == facet.name for name in self.classes(entity)):
            theirs = class_by_type(entity)
            if theirs is None or theirs != facet.name:
                return False, None
            is_subtype = entity.is_a(theirs)
            return (
                False,
                "typed subtype in IFC2X3" if is_subtype else "IFC2X3 type mapping",
            )
        found = predefined_types(entity)
        is_met = not facet.predefinedType or any(
            it == facet.predefinedType for it in found
        )
        if entity.is_a().upper() != facet.name and is_met:
            return True, "IFC2X3 type mapping"
        if found[:1] == ["USERDEFINED"] or (
            facet.predefinedType == "USERDEFINED" and is_met
        ):
            return is_met, "USERDEFINED beside other values"
        theirs = ifcopenshell.util.element.get_predefined_type(entity)
        if theirs is not None and [theirs] != found:
            return is_met, "custom text without USERDEFINED"
        return is_met, "NOTDEFINED on the type" if theirs is None and found == [
            "NOTDEFINED"
        ] else None

    def wholes(self, entity: Any, relation: str | None) -> list[Any]:
        """Nearest first."""
        walked, reached = relation.split() if relation else ENDS, [entity]
        for part in reached:
            for name, whole in self.edges[part.id()]:
                if name in walked and whole not in reached:
                    reached.append(whole)
        return reached[1:]

    def part_of(self, facet: Any, entity: Any) -> Ruled:
        wholes = self.wholes(entity, facet.relation)
        judged = [self.entity(facet, whole) for whole in wholes]
        is_met = any(is_match for is_match, _ in judged)
        verdict = is_met != (facet.cardinality == "prohibited")
        if (
            facet.relation == CONTAINS
            and not wholes
            and ifcopenshell.util.element.get_container(entity)
        ):
            return verdict, "strict containment"
        for whole, (is_match, cause) in zip(wholes, judged, strict=True):
            predefined = ifcopenshell.util.element.get_predefined_type(whole)
            theirs = whole.is_a().upper() == facet.name and facet.predefinedType in (
                None,
                predefined,
            )
            if is_match != theirs:
                return verdict, cause
        matching = [
            whole
            for whole, (is_match, _) in zip(wholes, judged, strict=True)
            if is_match
        ]
        direct = {name for name, _ in self.edges[entity.id()]}
        return verdict, first_found(
            {
                "opening as the whole": any(
                    it.is_a("IfcOpeningElement") for it in matching
                ),
                "contained, but no element": CONTAINS in direct
                and not hasattr(entity, "ContainedInStructure"),
                "every whole counts": is_met and len(wholes) > 1,
            }
        )

    def attribute(self, facet: Any, entity: Any) -> Ruled:
        found = (
            self.values.attribute(entity, facet.name)
            if isinstance(facet.name, str)
            else None
        )
        if found is None:
            return False, None
        if found.written is None:
            return (
                True,
                "optional attribute not set"
                if facet.cardinality == "optional"
                else None,
            )
        if (
            facet.cardinality == "prohibited"
            and not facet.value
            and not found.is_present
        ):
            return False, "empty value"
        verdict = accepts(facet.value, found.in_si) != (
            facet.cardinality == "prohibited"
        )
        return verdict, cause_in_values(facet.value, [found], "units of attributes")


def classification(facet: Any, entity: Any) -> Ruled:
    references = ifcopenshell.util.classification.get_references(entity)
    systems = map(ifcopenshell.util.classification.get_classification, references)
    names = [system and system.Name for system in systems]
    is_elsewhere = all(name and name != facet.system for name in names)
    if facet.cardinality == "optional" and is_elsewhere:
        return True, "optional classification"
    return False, None


def class_by_type(entity: Any) -> str | None:
    """The class that IfcTester also gives an entity of IFC2X3: its type's, without the ending."""
    of_type: Any = ifcopenshell.util.element.get_type(entity)
    if entity.file.schema != "IFC2X3" or not of_type or of_type == entity:
        return None
    return str(of_type.is_a().upper().removesuffix("TYPE").removesuffix("STYLE"))


def selects_in_any_case(facet: Any, entity: Any) -> bool:
    """IfcTester looks up the first class of an applicability in any letter case, and does not ask again."""
    return (
        isinstance(facet, Entity)
        and isinstance(facet.name, str)
        and not facet.predefinedType
        and entity.file.schema != "IFC2X3"
        and facet.name != facet.name.upper() == entity.is_a().upper()
    )


def is_xsd_pattern(text: str) -> bool:
    """As libxml2 judges it."""
    restriction = (
        f"<restriction base='string'><pattern value={quoteattr(text)}/></restriction>"
    )
    schema = f"<schema xmlns='http://www.w3.org/2001/XMLSchema'><simpleType name='t'>{restriction}</simpleType></schema>"
    try:
        etree.XMLSchema(etree.fromstring(schema))
    except etree.XMLSchemaParseError:
        return False
    return True


def predefined_types(entity: Any) -> list[str]:
    holders = [it for it in (ifcopenshell.util.element.get_type(entity), entity) if it]
    stated = [value for it in holders if (value := getattr(it, "PredefinedType", None))]
    found = sorted(stated, key=lambda value: value == "NOTDEFINED")[:1]
    names = (
        ("ElementType", "ProcessType", "ResourceType", "ObjectType")
        if found == ["USERDEFINED"]
        else ()
    )
    stating = dropwhile(
        lambda it: getattr(it, "PredefinedType", None) != "USERDEFINED", holders
    )
    return (
        found
        + [
            text
            for it in stating
            for name in names
            if (text := getattr(it, name, None))
        ][:1]
    )
