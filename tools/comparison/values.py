"""The values of attributes and properties in SI units, read through IfcOpenShell."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

import ifcopenshell.util.element
import ifcopenshell.util.unit

POWERS = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}


@dataclass
class Value:
    data_type: str
    written: Any
    in_si: Any

    @property
    def is_present(self) -> bool:
        is_unknown = (self.data_type, self.written) == ("IFCLOGICAL", "UNKNOWN")
        return self.written not in (None, "", ()) and not is_unknown


@dataclass
class PropertySet:
    name: str | None
    members: list[Any]
    is_inherited: bool
    is_overridden: bool = False


def table(page: Path) -> list[list[str]]:
    """The rows about IFC names in a page of the IDS manual, in upper case."""
    lines = page.read_text(encoding="utf-8").upper().splitlines()
    return [
        [cell.strip() for cell in line.split("|")[1:]]
        for line in lines
        if line.startswith("| IFC")
    ]


class Values:
    def __init__(self, model: Any, manual: Path) -> None:
        assignments = [
            project.UnitsInContext
            for project in model.by_type("IfcProject")
            if project.UnitsInContext
        ]
        assigned = {
            getattr(unit, "UnitType", None): unit
            for it in assignments[:1]
            for unit in it.Units
        }
        rows = table(manual / "units.md")
        self.units = {
            row[0]: assigned.get(row[6].partition(".")[2])
            for row in rows
            if len(row) > 6
        }

    def value(self, data_type: str, written: Any, unit: Any = None) -> Value:
        data_type = data_type.upper()
        unit = (unit or self.units[data_type]) if data_type in self.units else None
        if unit is None or not isinstance(written, float):
            return Value(data_type, written, written)
        is_celsius = getattr(unit, "Name", None) == "DEGREE_CELSIUS"
        offset = exact(273.15) if is_celsius else 0
        return Value(data_type, written, float(exact(written) * factor(unit) + offset))

    def attribute(self, entity: Any, name: str) -> Value | None:
        """None where the class has no such attribute."""
        if entity.get_attribute_category(name) != 1:
            return None
        declared = entity.declaration.as_entity().attribute_by_index(
            entity.get_argument_index(name)
        )
        named = declared.type_of_attribute().as_named_type()
        data_type = named.declared_type().name() if named else ""
        return self.value(
            data_type, getattr(entity, name), getattr(entity, "Unit", None)
        )

    def of_property(self, member: Any) -> list[Value]:
        """Empty for a property that is null, or of a kind that the rulings do not read."""
        if member.is_a("IfcPhysicalSimpleQuantity"):
            return [
                it for it in [self.attribute(member, member.attribute_name(3))] if it
            ]
        listed = getattr(member, "EnumerationValues", None) or getattr(
            member, "ListValues", None
        )
        items = listed or [getattr(member, "NominalValue", None)]
        return [
            self.value(it.is_a(), it.wrappedValue, getattr(member, "Unit", None))
            for it in items
            if it
        ]


def exact(number: float) -> Fraction:
    """A number as its decimal digits say, so that a conversion rounds only once, at its end."""
    return Fraction(repr(number))


def factor(unit: Any) -> Fraction:
    if unit.is_a("IfcDerivedUnit"):
        return Fraction(
            math.prod(factor(it.Unit) ** it.Exponent for it in unit.Elements)
        )
    if unit.is_a("IfcConversionBasedUnit"):
        measure = unit.ConversionFactor
        return exact(measure.ValueComponent.wrappedValue) * factor(
            measure.UnitComponent
        )
    prefix = exact(ifcopenshell.util.unit.prefixes[unit.Prefix] if unit.Prefix else 1)
    return prefix ** POWERS.get(unit.Name, 1) / (1000 if unit.Name == "GRAM" else 1)


def own_sets(entity: Any, is_inherited: bool) -> Iterator[PropertySet]:
    for definition in getattr(entity, "HasPropertySets", None) or ():
        yield PropertySet(definition.Name, members(definition), is_inherited)
    for relation in getattr(entity, "IsDefinedBy", ()):
        if relation.is_a("IfcRelDefinesByProperties"):
            definition = relation.RelatingPropertyDefinition
            overriding = {
                it.Name: it for it in getattr(relation, "OverridingProperties", ())
            }
            current = [overriding.get(it.Name, it) for it in members(definition)]
            yield PropertySet(definition.Name, current, is_inherited, bool(overriding))


def all_sets(entity: Any) -> list[PropertySet]:
    """An entity's sets, then its type's."""
    sets = list(own_sets(entity, is_inherited=False))
    of_type = ifcopenshell.util.element.get_type(entity)
    if of_type and of_type != entity:
        sets.extend(own_sets(of_type, is_inherited=True))
    return sets


def members(definition: Any) -> list[Any]:
    return list(
        getattr(definition, "HasProperties", None)
        or getattr(definition, "Quantities", None)
        or ()
    )


def accepts(wanted: Any, found: Any) -> bool:
    """Whether a facet's value, which is text, a restriction of IfcTester or None, accepts a model's."""
    if not isinstance(wanted, str):
        return wanted is None or bool(wanted == found)
    if isinstance(found, bool):
        return wanted in (("true", "1") if found else ("false", "0"))
    if not isinstance(found, int | float):
        return bool(wanted == found)
    try:
        number = float(wanted)
    except ValueError:
        return False
    return abs(found - number) <= (
        1e-6 * (abs(number) + 1) if isinstance(found, float) else 0
    )
