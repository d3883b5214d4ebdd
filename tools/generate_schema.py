#!/usr/bin/env python3
"""Write src/schema/tables from the schemas and templates in the ifcopenshell package.

Only names, types and structure are taken. With --check, nothing is written and
the exit code tells whether the committed tables are current.

A schema table has one declaration a line:
    class NAME SUPERTYPE|- abstract|concrete MEMBER...
    type NAME UNDERLYING
    enum NAME VALUE...
A member is Name:Type, <Inverse or *Derived. A type is a declared name, a
primitive in lower case, `list` or `select`.

A property table has a line `NAME<tab>CLASS[/PREDEFINED],...` for each set, then
a line `<tab>NAME<tab>KIND<tab>TYPE,...<tab>VALUE|...` for each of its properties.
"""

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
    if parameter.as_aggregation_type():
        return "list"
    if simple := parameter.as_simple_type():
        return str(simple.declared_type())
    declaration = parameter.as_named_type().declared_type()
    return "select" if declaration.as_select_type() else str(declaration.name())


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
                *(
                    f"{a.name()}:{type_name(a.type_of_attribute())}"
                    for a in entity.attributes()
                ),
                *(f"<{a.name()}" for a in entity.inverse_attributes()),
                *(f"*{member}" for owner, member in derived if owner == name),
            ]
            form = "abstract" if entity.is_abstract() else "concrete"
            yield " ".join(["class", name, parent, form, *members])
        elif enumeration := declaration.as_enumeration_type():
            yield " ".join(["enum", name, *enumeration.enumeration_items()])
        elif defined := declaration.as_type_declaration():
            yield f"type {name} {type_name(defined.declared_type())}"


def property_line(template: Any) -> str:
    kind = template.TemplateType
    types = [
        QUANTITY_TYPES.get(kind) or getattr(template, "PrimaryMeasureType", None),
        getattr(template, "SecondaryMeasureType", None)
        if kind == "P_TABLEVALUE"
        else None,
    ]
    enumerators = getattr(template, "Enumerators", None)
    values = enumerators.EnumerationValues if enumerators else ()
    fields = [
        template.Name.strip(),
        "quantity" if kind in QUANTITY_TYPES else KINDS.get(kind, "single"),
        ",".join(name.strip() for name in types if name),
        "|".join(str(value.wrappedValue).strip() for value in values),
    ]
    return "\t" + "\t".join(fields).rstrip()


def property_sets(version: str) -> Iterator[str]:
    path = PACKAGE / "util" / "schema" / f"Pset_{TEMPLATES[version]}.ifc"
    templates: Any = ifcopenshell.open(str(path))
    for template in sorted(
        templates.by_type("IfcPropertySetTemplate"), key=lambda t: t.Name
    ):
        # Some IFC2X3 templates put the class's domain before it: IFCKERNEL/IfcProduct.
        classes = re.sub(r"IFC[A-Z]+/(?=Ifc)| ", "", template.ApplicableEntity or "")
        yield f"{template.Name.strip()}\t{classes}"
        yield from sorted(map(property_line, template.HasPropertyTemplates))


def main(check: bool) -> int:
    stale = []
    for version in TEMPLATES:
        for name, lines in (
            (f"{version.lower()}.txt", declarations(version)),
            (f"{version.lower()}_properties.txt", property_sets(version)),
        ):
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
