"""Times the import and the export of spreadsheets, for ten times the rows."""

import sys
from collections.abc import Callable
from pathlib import Path

from command_line import Command, Cost, run_once, typical
from inputs import BINARY, SCRATCH, Programs

HEADER = (
    "A.Entity,A.Material,R.PropertySet,R.Property,R.PropertyDatatype,R.PropertyValue"
)
SIZES = (10_000, 100_000)
OPENPYXL = (
    "import sys, openpyxl;"
    "[row for sheet in openpyxl.load_workbook(sys.argv[1], read_only=True) for row in sheet.values]"
)

SHAPES: dict[str, Callable[[int], str]] = {
    "five rows for each specification": lambda row: (
        f"IfcDoor,M{row // 5},Own,P{row % 5},IfcLabel,A|B"
    ),
    "all rows in one specification": lambda row: f"IfcDoor,,Own,P{row},IfcLabel,A|B",
    "all rows in one list of values": lambda row: f"IfcDoor,,Own,Code,IfcLabel,V{row}",
}


def median(command: Command) -> Cost:
    return typical([run_once(command) for _ in range(3)])


def convert(verb: str, source: Path, target: Path) -> Cost:
    force = ["--force"] if verb == "import" else []
    return median([BINARY, verb, source, "--output", target, *force])


def sheets(_: Programs) -> None:
    text, ids, book = (SCRATCH / f"rows.{it}" for it in ("csv", "ids", "xlsx"))
    for shape, line in SHAPES.items():
        costs: dict[str, list[Cost]] = {}
        for rows in SIZES:
            text.write_text("\n".join([HEADER, *map(line, range(rows))]))
            for name, cost in (
                ("Import of CSV", convert("import", text, ids)),
                ("Export", convert("export", ids, book)),
                ("Import of that workbook", convert("import", book, ids)),
                (
                    "openpyxl only reading it",
                    run_once([sys.executable, "-c", OPENPYXL, book]),
                ),
            ):
                costs.setdefault(name, []).append(cost)
        print(f"{SIZES[0]:,} and {SIZES[1]:,} rows, {shape}")
        for name, (few, many) in costs.items():
            print(f"  {name}: {few}; then {many.beside(few)}")
