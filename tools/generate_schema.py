#!/usr/bin/env python3
"""Write src/schema/tables from the schemas and templates in the ifcopenshell package.

Only names, types and structure are taken. With --check, nothing is written and
the exit code tells whether the committed tables are current.

A schema table has one declaration a line:
    class NAME SUPERTYPE|- abstract|concrete MEMBER...
    type NAME UNDERLYING
    enum NAME VALUE...
A member is Name:Type, <Inverse or *Derived, and an optional one ends in `?`.
A type is a declared name, a primitive in lower case, [Type] for a list or
{Type|Type} for a choice, in which `value` stands for all defined types.

interim_names.txt lists the classes and types that only the schemas between
IFC4 and IFC4X3_ADD2 have.

A property table has a line `NAME<tab>CLASS[/PREDEFINED],...` for each set, then
a line `<tab>NAME<tab>KIND<tab>TYPE,...<tab>VALUE|...` for each of its properties.
"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import ifcopenshell

PACKAGE = Path(ifcopenshell.__file__).parent
TABLES = Path(__file__).resolve().parent.parent / "src" / "schema" / "tables"
TEMPLATES = {"IFC2X3": "IFC2X3", "IFC4": "IFC4_ADD2", "IFC4X3_ADD2": "IFC4X3"}
KINDS = {
    "P_BOUNDEDVALUE": "bounded",
    "P_COMPLEX": "complex",
    "P_ENUMERATEDVALUE": "enumerated",
    "P_LISTVALUE": "list",
    "P_REFERENCEVALUE": "reference",
    "P_TABLEVALUE": "table",
}
QUANTITY_TYPES = {
    "Q_AREA": "IfcAreaMeasure",
    "Q_COUNT": "IfcCountMeasure",
    "Q_LENGTH": "IfcLengthMeasure",
    "Q_NUMBER": "IfcNumericMeasure",
    "Q_TIME": "IfcTimeMeasure",
    "Q_VOLUME": "IfcVolumeMeasure",
    "Q_WEIGHT": "IfcMassMeasure",
}


def type_name(parameter: Any) -> str:
    if aggregation := parameter.as_aggregation_type():
        return f"[{type_name(aggregation.type_of_element())}]"
    if simple := parameter.as_simple_type():
        return str(simple.declared_type())
    declaration = parameter.as_named_type().declared_type()
    if declaration.as_select_type():
        return "{" + "|".join(sorted(set(choices(declaration)))) + "}"
    return str(declaration.name())


def choices(declaration: Any) -> Iterator[str]:
    if select := declaration.as_select_type():
        for member in select.select_list():
            yield from choices(member)
    elif declaration.as_entity():
        yield declaration.name()
    elif (element := listed_declaration(declaration)) and element.as_entity():
        yield f"[{element.name()}]"
    else:
        yield "value"


def listed_declaration(declaration: Any) -> Any:
    """What a defined type is a list of, if it is a list of something named."""
    defined = declaration.as_type_declaration()
    aggregation = defined and defined.declared_type().as_aggregation_type()
    named = aggregation and aggregation.type_of_element().as_named_type()
    return named and named.declared_type()


def member(attribute: Any) -> str:
    mark = "?" if attribute.optional() else ""
    return f"{attribute.name()}:{type_name(attribute.type_of_attribute())}{mark}"


def declarations(version: str) -> Iterator[str]:
    # The wrapper does not list derived attributes; the compiled rules name them.
    rules = (PACKAGE / "express" / "rules" / f"{version}.py").read_text("utf-8")
    derived = re.findall(r"^def calc_(Ifc[A-Za-z0-9]+)_(\w+)\(", rules, re.MULTILINE)
    schema: Any = ifcopenshell.schema_by_name(version)
    for declaration in sorted(schema.declarations(), key=lambda d: d.name().upper()):
        name = declaration.name()
        if entity := declaration.as_entity():
            parent = entity.supertype().name() if entity.supertype() else "-"
            members = [
                *map(member, entity.attributes()),
                *(f"<{a.name()}" for a in entity.inverse_attributes()),
                *(f"*{computed}" for owner, computed in derived if owner == name),
            ]
            form = "abstract" if entity.is_abstract() else "concrete"
            yield " ".join(["class", name, parent, form, *members])
        elif enumeration := declaration.as_enumeration_type():
            yield " ".join(["enum", name, *enumeration.enumeration_items()])
        elif defined := declaration.as_type_declaration():
            yield f"type {name} {type_name(defined.declared_type())}"


def interim_names() -> Iterator[str]:
    names: set[str] = set()
    for rules in (PACKAGE / "express" / "rules").glob("IFC4X*.py"):
        text = rules.read_text("utf-8")
        names.update(re.findall(r"^def (Ifc\w+)\(\*args", text, re.MULTILINE))
    upper_case = {name.upper() for name in names}
    for version in TEMPLATES:
        schema: Any = ifcopenshell.schema_by_name(version)
        upper_case -= {d.name().upper() for d in schema.declarations()}
    yield from sorted(upper_case)


def template_fields(template: Any) -> dict[str, Any]:
    names = [template.attribute_name(index) for index in range(len(template))]
    # A few templates lack their OwnerHistory, so all after it stands a place early.
    if isinstance(template[1], str):
        names.remove("OwnerHistory")
    return {name: template[index] for index, name in enumerate(names)}


def property_line(template: dict[str, Any]) -> str:
    kind = template.get("TemplateType", "")
    types = [
        QUANTITY_TYPES.get(kind) or template.get("PrimaryMeasureType"),
        template.get("SecondaryMeasureType") if kind == "P_TABLEVALUE" else None,
    ]
    enumerators = template.get("Enumerators")
    values = enumerators.EnumerationValues if enumerators else ()
    fields = [
        template["Name"].strip(),
        "quantity" if kind in QUANTITY_TYPES else KINDS.get(kind, "single"),
        ",".join(name.strip() for name in types if name),
        "|".join(str(value.wrappedValue).strip() for value in values),
    ]
    return "\t" + "\t".join(fields).rstrip()


def documented_properties(version: str) -> dict[str, set[str]]:
    """The names in each set by the standard's documentation, a second source."""
    name = f"{version.split('_')[0].lower()}_properties.json"
    sets = json.loads((PACKAGE / "util" / "schema" / name).read_text("utf-8"))
    return {name: set(facts.get("properties", ())) for name, facts in sets.items()}


def property_sets(version: str) -> Iterator[str]:
    path = PACKAGE / "util" / "schema" / f"Pset_{TEMPLATES[version]}.ifc"
    templates: Any = ifcopenshell.open(str(path))
    documented = documented_properties(version)
    for template in sorted(
        templates.by_type("IfcPropertySetTemplate"), key=lambda t: t.Name
    ):
        name = template.Name.strip()
        properties = [template_fields(it) for it in template.HasPropertyTemplates]
        names = {it["Name"].strip() for it in properties}
        if differing := names ^ documented.get(name, names):
            sys.exit(f"{version} {name}: the two sources differ in {differing}")
        # Some IFC2X3 templates put the class's domain before it: IFCKERNEL/IfcProduct.
        classes = re.sub(r"IFC[A-Z]+/(?=Ifc)| ", "", template.ApplicableEntity or "")
        yield f"{name}\t{classes}"
        yield from sorted(map(property_line, properties))


def main(check: bool) -> int:
    tables = {"interim_names.txt": interim_names()}
    for version in TEMPLATES:
        tables[f"{version.lower()}.txt"] = declarations(version)
        tables[f"{version.lower()}_properties.txt"] = property_sets(version)
    stale = []
    for name, lines in tables.items():
        table = "".join(f"{line}\n" for line in lines).encode()
        if not check:
            (TABLES / name).write_bytes(table)
        elif (TABLES / name).read_bytes() != table:
            stale.append(name)
    for name in stale:
        print(f"{name} is stale: run tools/generate_schema.py", file=sys.stderr)
    return 1 if stale else 0


if __name__ == "__main__":
    sys.exit(main("--check" in sys.argv[1:]))
