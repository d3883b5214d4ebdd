"""Where docs/verdicts.md departs from IfcTester, as corrections to IfcTester's facets.

A correction names a cause only after finding it in the model. Without one, IfcTester's verdict stands.
"""

# IfcTester has no type annotations.
# mypy: disable-error-code="import-untyped"

from collections import defaultdict
from itertools import dropwhile
from pathlib import Path
from typing import Any
from xml.sax.saxutils import quoteattr

import ifcopenshell.util.element
from ifctester.facet import Attribute, Entity, PartOf, Property, Restriction, is_x
from lxml import etree

from .values import Value, Values, accepts, all_sets, members, table

CONTAINS = "IFCRELCONTAINEDINSPATIALSTRUCTURE"
ENDS = {
    "IFCRELAGGREGATES": ("RelatedObjects", "RelatingObject"),
    "IFCRELASSIGNSTOGROUP": ("RelatedObjects", "RelatingGroup"),
    CONTAINS: ("RelatedElements", "RelatingStructure"),
    "IFCRELNESTS": ("RelatedObjects", "RelatingObject"),
    "IFCRELVOIDSELEMENT": ("RelatedOpeningElement", "RelatingBuildingElement"),
    "IFCRELFILLSELEMENT": ("RelatedBuildingElement", "RelatingOpeningElement"),
}

# The verdict by the rulings, and what in the model would make IfcTester's differ.
Ruled = tuple[bool, str | None]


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

        def holds(facet: Any) -> bool:
            theirs = bool(facet(entity))
            ruled, cause = self.rule(facet, entity)
            if cause is None or ruled == theirs:
                return theirs
            causes.add(cause)
            return ruled

        if not all(map(holds, specification.applicability)):
            return None, causes
        is_pass = specification.maxOccurs != 0 and all(
            list(map(holds, specification.requirements))
        )
        return "passed" if is_pass else "failed", causes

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

    def rule(self, facet: Any, entity: Any) -> Ruled:
        match facet:
            case Entity():
                return self.entity(facet, entity)
            case PartOf():
                return self.part_of(facet, entity)
            case Attribute():
                return self.attribute(facet, entity)
            case Property():
                return self.property(facet, entity)
        return False, None

    def classes(self, entity: Any) -> list[str]:
        name = entity.is_a().upper()
        of_type: Any = ifcopenshell.util.element.get_type(entity)
        mapped = self.mapped.get((name, of_type.is_a().upper())) if of_type else None
        return [name, mapped] if mapped else [name]

    def entity(self, facet: Any, entity: Any) -> Ruled:
        if not any(name == facet.name for name in self.classes(entity)):
            of_type = (
                ifcopenshell.util.element.get_type(entity) if self.mapped else None
            )
            return False, "IFC2X3 type mapping" if of_type else None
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
        verdict = accepts(facet.value, found.in_si) != (
            facet.cardinality == "prohibited"
        )
        return verdict, cause_in_values(facet.value, [found], "units of attributes")

    def property(self, facet: Any, entity: Any) -> Ruled:
        sets = [
            (it, is_inherited)
            for it, is_inherited in all_sets(entity)
            if it.Name == facet.propertySet
        ]
        named = [
            (it.Name, member, inherited)
            for it, inherited in sets
            for member in members(it)
        ]
        named = [it for it in named if it[1].Name == facet.baseName]
        own = {
            (name, member.Name) for name, member, inherited in named if not inherited
        }
        named = [it for it in named if not (it[2] and (it[0], it[1].Name) in own)]
        present = [
            (name, values)
            for name, member, _ in named
            if (values := self.values.of_property(member))
        ]
        met = [
            any(
                facet.dataType in (None, it.data_type)
                and accepts(facet.value, it.in_si)
                for it in values
            )
            for _, values in present
        ]
        is_everywhere = bool(sets) and {it.Name for it, _ in sets} == {
            name for name, _ in present
        }
        verdict = {
            "required": is_everywhere and all(met),
            "optional": all(met),
            "prohibited": not any(met),
        }
        places = [(it.Name, is_inherited) for it, is_inherited in sets]
        values = [it for _, values in present for it in values]
        causes = {
            "one name twice": len(set(places)) < len(places)
            or len({(it[0], it[1].Name) for it in named}) < len(named),
            "units of properties": any(
                member.is_a("IfcQuantityWeight") for _, member, _ in named
            ),
        }
        return verdict[facet.cardinality], cause_in_values(
            facet.value, values, "units of properties"
        ) or first_found(causes)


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


def first_found(causes: dict[str, bool]) -> str | None:
    return next((cause for cause, is_found in causes.items() if is_found), None)


def cause_in_values(wanted: Any, values: list[Value], units: str) -> str | None:
    is_simple = isinstance(wanted, str)
    numbers = [
        it.in_si
        for it in values
        if isinstance(it.in_si, float) and is_simple and accepts(wanted, it.in_si)
    ]
    has_boolean = any(isinstance(it.written, bool) for it in values)
    return first_found(
        {
            "spelling of booleans": has_boolean
            and is_simple
            and wanted not in ("true", "false", "1", "0"),
            "tolerance": any(not is_x(number, float(wanted)) for number in numbers),
            units: any(it.in_si != it.written for it in values),
        }
    )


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
