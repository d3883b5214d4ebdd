"""The values of attributes and properties in SI units, read through IfcOpenShell."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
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
        offset = 273.15 if getattr(unit, "Name", None) == "DEGREE_CELSIUS" else 0
        converted = written * factor(unit) + offset
        return Value(
            data_type,
            written,
            written if converted == written else float(f"{converted:.15g}"),
        )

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
        """Empty for a property that is absent, or of a kind that the rulings do not read."""
        if member.is_a("IfcPhysicalSimpleQuantity"):
            return [
                it for it in [self.attribute(member, member.attribute_name(3))] if it
            ]
        listed = getattr(member, "EnumerationValues", None) or getattr(
            member, "ListValues", None
        )
        items = listed or [getattr(member, "NominalValue", None)]
        values = [
            self.value(it.is_a(), it.wrappedValue, getattr(member, "Unit", None))
            for it in items
            if it
        ]
        return [
            it
            for it in values
            if it.written != ""
            and (it.data_type, it.written) != ("IFCLOGICAL", "UNKNOWN")
        ]


def factor(unit: Any) -> float:
    if unit.is_a("IfcDerivedUnit"):
        return float(
            math.prod(
                factor(element.Unit) ** element.Exponent for element in unit.Elements
            )
        )
    if unit.is_a("IfcConversionBasedUnit"):
        return float(
            unit.ConversionFactor.ValueComponent.wrappedValue
            * factor(unit.ConversionFactor.UnitComponent)
        )
    prefix = ifcopenshell.util.unit.prefixes[unit.Prefix] if unit.Prefix else 1
    return float(
        prefix ** POWERS.get(unit.Name, 1) / (1000 if unit.Name == "GRAM" else 1)
    )


def own_sets(entity: Any) -> Iterator[Any]:
    yield from getattr(entity, "HasPropertySets", None) or ()
    for relation in getattr(entity, "IsDefinedBy", ()):
        if relation.is_a("IfcRelDefinesByProperties"):
            yield relation.RelatingPropertyDefinition


def all_sets(entity: Any) -> list[tuple[Any, bool]]:
    """An entity's sets, then its type's, each with whether it is inherited."""
    of_type = ifcopenshell.util.element.get_type(entity)
    inherited = own_sets(of_type) if of_type and of_type != entity else ()
    return [
        *((it, False) for it in own_sets(entity)),
        *((it, True) for it in inherited),
    ]


def members(property_set: Any) -> Any:
    return (
        getattr(property_set, "HasProperties", None)
        or getattr(property_set, "Quantities", None)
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
