#!/usr/bin/env python3
"""Open our workbooks with openpyxl, import those that others write, and compare IDS files with lxml."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from pathlib import Path

import openpyxl
import xlwt
import xmlschema
from lxml import etree

ROOT = Path(__file__).resolve().parents[2]
BINARY = os.environ.get("IDS_LSP", ROOT / "target/debug/ids-lsp")
SHARED = os.environ.get("IDS_SHARED")
EXAMPLE = ROOT / "examples/house.ids"
MEANINGLESS = {("cardinality", "required"), ("fixed", "false")}


def run(*arguments):
    return subprocess.run(
        [BINARY, *arguments], capture_output=True, text=True, check=False
    )


def table(sheet):
    header, *rows = sheet.iter_rows(values_only=True)
    return [dict(zip(header, row, strict=True)) for row in rows]


def canonical(element):
    """An element's meaning and texts, without prefixes, defaults and layout."""
    name = etree.QName(element).localname
    if name == "annotation":
        return name, "".join(element.itertext()).strip()
    attributes = {
        key: value
        for key, value in element.attrib.items()
        if value and (key, value) not in MEANINGLESS and name != "ids"
    }
    if name == "applicability":
        attributes = {"minOccurs": "1", "maxOccurs": "unbounded"} | attributes
    children = []
    for child in element.iterchildren("{*}*"):
        form = canonical(child)
        is_repeat = form[0] == "enumeration" and form in children
        if not is_repeat and form != ("requirements", {}, "", []):
            children.append(form)
    if name == "restriction":
        children.sort(key=lambda child: child[0])
    is_text = (
        name == "simpleValue"
        or element.getparent() is not None
        and etree.QName(element.getparent()).localname == "info"
    )
    return name, attributes, "".join(element.itertext()) if is_text else "", children


def content(path):
    return canonical(etree.parse(path, etree.XMLParser(remove_comments=True)).getroot())


class Scratch(unittest.TestCase):
    maxDiff = 3000

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def imported(self, book):
        output = self.folder / f"{book.name}.ids"
        result = run("import", book, "--output", output)
        self.assertLess(result.returncode, 2, result.stdout + result.stderr)
        return output


class OurWorkbooks(Scratch):
    def test_an_export_is_ready_to_review(self):
        source, book = self.folder / "a.ids", self.folder / "a.xlsx"
        text = EXAMPLE.read_text().replace("Doors sit in walls", "=1+1")
        source.write_text(text.replace("Small house", "007"))
        self.assertEqual(run("export", source, "--output", book).returncode, 0)
        workbook = openpyxl.load_workbook(book)
        sheet = workbook["Specifications"]
        self.assertEqual(sheet.freeze_panes, "B2")
        self.assertEqual(sheet.auto_filter.ref, sheet.dimensions)
        first = table(sheet)[0]
        self.assertEqual(
            [first["SpecificationName"], first["A.Entity"], first["R.PartOfEntity"]],
            ["=1+1", "IfcDoor", "IfcWall"],
        )
        self.assertIn(("Title", "007"), workbook["IDS4ALL"].values)
        cells = [cell for each in workbook for row in each.rows for cell in row]
        self.assertEqual({cell.data_type for cell in cells if cell.value}, {"s"})
        offered = {}
        for validation in sheet.data_validations.dataValidation:
            name, source_cells = validation.formula1.split("!")
            for target in validation.sqref.ranges:
                heading = sheet.cell(1, target.min_col).value
                offered[heading] = [
                    row[0].value for row in workbook[name][source_cells]
                ]
        self.assertIn("IfcRelNests", offered["R.PartOfRelation"])
        self.assertIn("prohibited", offered["R.Cardinality"])
        self.assertIn("IfcLengthMeasure", offered["A.PropertyDatatype"])

    def test_a_report_has_a_row_for_each_cause_of_the_json(self):
        model, book = self.folder / "house.ifc", self.folder / "report.xlsx"
        text = EXAMPLE.with_suffix(".ifc").read_text()
        model.write_text(
            text.replace("Bathroom door", "=A1").replace("First floor", "007")
        )
        check = ["check", EXAMPLE, "--model", model, "--format"]
        self.assertEqual(run(*check, "xlsx", "--output", book).returncode, 1)
        report = json.loads(run(*check, "json").stdout)
        specifications = report["files"][0]["models"][0]["specifications"]
        workbook = openpyxl.load_workbook(book)
        sheet = workbook["Failures"]
        headings = ["Specification", "Storey", "Name", "GlobalId", "Expected", "Found"]
        self.assertEqual(
            [[row[heading] for heading in headings] for row in table(sheet)],
            [
                [
                    specification["name"],
                    entity["storey"],
                    entity["name"],
                    entity["globalId"],
                    cause["expected"],
                    cause["found"] or "nothing",
                ]
                for specification in specifications
                for entity in specification["failed"]
                for cause in entity["causes"]
            ],
        )
        self.assertEqual((sheet["C2"].value, sheet["F2"].value), ("007", "=A1"))
        self.assertEqual({sheet["C2"].data_type, sheet["F2"].data_type}, {"s"})
        self.assertEqual(sheet.auto_filter.ref, sheet.dimensions)
        self.assertEqual(
            [row["Fail"] or 0 for row in table(workbook["Summary"])],
            [len(specification["failed"]) for specification in specifications],
        )


class OthersWorkbooks(Scratch):
    ROWS = (
        (
            "A.Entity",
            "R.PropertySet",
            "R.Property",
            "R.PropertyDatatype",
            "R.PropertyValue",
        ),
        ("IfcDoor", "Türen", "Breite", "IfcLengthMeasure", 0.9),
        ("IfcDoor", "Türen", "Außen", "IfcBoolean", True),
        ("IfcDoor", "Türen", "Geprüft", "IfcDate", date(2025, 3, 31)),
    )

    def test_xls_gives_what_csv_does(self):
        text = self.folder / "doors.csv"
        text.write_text(
            "\n".join(",".join(map(str, row)) for row in self.ROWS), "utf-8"
        )
        workbook = xlwt.Workbook()
        sheet = workbook.add_sheet("Doors")
        sheet.write(2, 0, "A.Entity")
        sheet.write_merge(3, 5, 0, 0, "IfcDoor")
        for number, row in enumerate(self.ROWS, 2):
            for column, value in enumerate(row[1:], 1):
                style = "D.M.YYYY" if isinstance(value, date) else "General"
                sheet.write(number, column, value, xlwt.easyxf(num_format_str=style))
        workbook.save(self.folder / "doors.xls")
        self.assertEqual(
            self.imported(self.folder / "doors.xls").read_text(),
            self.imported(text).read_text(),
        )

    def test_a_damaged_xls_is_refused(self):
        workbook, book = xlwt.Workbook(), self.folder / "doors.xls"
        workbook.add_sheet("Doors").write_merge(0, 1, 0, 0, "A.Entity")
        workbook.save(book)
        # The record of merged cells says that it has nine, and has one.
        record = b"\xe5\x00\x0a\x00"
        book.write_bytes(book.read_bytes().replace(record + b"\x01", record + b"\x09"))
        result = run("import", book, "--output", self.folder / "a.ids")
        self.assertEqual(result.returncode, 2)
        self.assertRegex(
            result.stderr, r"\Aerror: .* cannot be read as a spreadsheet.*\n\Z"
        )

    def test_a_formula_without_a_result_is_named(self):
        workbook = openpyxl.Workbook()
        for row in (*self.ROWS, ("IfcDoor", "Türen", "Höhe", "IfcReal", "=E2*2")):
            workbook.active.append(row)
        workbook.save(self.folder / "doors.xlsx")
        result = run(
            "import", self.folder / "doors.xlsx", "--output", self.folder / "a.ids"
        )
        self.assertEqual(result.returncode, 2)
        self.assertIn(
            "Sheet!E5: The result of this formula was not saved", result.stdout
        )


class SharedFiles(Scratch):
    def setUp(self):
        if not SHARED:
            print(f"{self.id()}: NOT RUN (IDS_SHARED is not set)")
            self.skipTest("IDS_SHARED is not set")
        super().setUp()
        self.shared = Path(SHARED)
        self.schema = xmlschema.XMLSchema(
            self.shared / "standard/xsd/ids-1.0.xsd", allow="local"
        )

    def test_the_template_gives_its_published_ids(self):
        sheets = self.shared / "real/sheets"
        ours = self.imported(sheets / "IDS4ALL-Template.xlsx")
        self.schema.validate(ours)
        # The converter that made the published file leaves this column out.
        ours.write_text(re.sub(r'<material uri="[^"]*"', "<material", ours.read_text()))
        published = content(sheets / "IDS4ALL-Template_Example specifications.ids")
        specifications = content(ours)[3][1][3]
        self.assertEqual(len(specifications), 18)
        for own, theirs in zip(specifications, published[3][1][3], strict=True):
            self.assertEqual(own, theirs)

    def test_every_valid_file_survives_the_round_trip(self):
        def is_valid(path):
            try:
                return self.schema.is_valid(path)
            except (xmlschema.XMLSchemaException, SyntaxError, OSError):
                return False

        def round_trip(number, path):
            book = self.folder / f"{number}.xlsx"
            result = run("export", path, "--output", book)
            self.assertEqual(result.returncode, 0, result.stderr)
            self.assertEqual(content(self.imported(book)), content(path), path)

        valid = [path for path in sorted(self.shared.rglob("*.ids")) if is_valid(path)]
        self.assertGreater(len(valid), 300)
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            list(pool.map(round_trip, range(len(valid)), valid))
        print(f"{len(valid)} valid files survive the round trip")


if __name__ == "__main__":
    unittest.main()
