#!/usr/bin/env python3
"""Open BCF reports with bcf-client, whose classes are generated from the schemas of BCF 2.1."""

import dataclasses
import json
import os
import re
import subprocess
import tempfile
import unittest
import zipfile
from pathlib import Path

from bcf import bcfxml
from bcf.v2 import model
from lxml import etree
from xsdata.formats.dataclass.parsers import XmlParser
from xsdata.formats.dataclass.parsers.config import ParserConfig
from xsdata.formats.dataclass.serializers import XmlSerializer

ROOT = Path(__file__).resolve().parents[2]
BINARY = os.environ.get("IDS_LSP", ROOT / "target/debug/ids-lsp")
EXAMPLE = ROOT / "examples/house.ids"
STRICT = ParserConfig(
    fail_on_unknown_properties=True,
    fail_on_unknown_attributes=True,
    fail_on_converter_warnings=True,
)
ROOTS = {
    ".version": model.Version,
    ".bcf": model.Markup,
    ".bcfv": model.VisualizationInfo,
}


def check(*arguments):
    return subprocess.run(
        [BINARY, "check", "--exit-zero", *arguments], check=True, capture_output=True
    ).stdout


class BcfReport(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def topics(self, *arguments):
        path = self.folder / "report.bcf"
        check(*arguments, "--format", "bcf", "--output", path)
        with zipfile.ZipFile(path) as archive:
            for name in archive.namelist():
                if not name.endswith(("/", ".png")):
                    self.assert_valid(archive.read(name), ROOTS[Path(name).suffix])
        report = bcfxml.load(path)
        self.addCleanup(report.close)
        self.assertEqual(report.version.version_id, "2.1")
        for topic in report.topics.values():
            self.assertTrue(topic.viewpoints)
            for viewpoint in topic.viewpoints.values():
                self.assertTrue(viewpoint.snapshot.startswith(b"\x89PNG"))
                camera = viewpoint.visualization_info.perspective_camera
                self.assertTrue(45 <= camera.field_of_view <= 60)
        return sorted(report.topics.values(), key=lambda it: it.topic.index)

    def assert_valid(self, xml, root):
        parsed = XmlParser(config=STRICT).from_bytes(xml, root)
        self.assert_restrictions(parsed)
        # The serializer writes elements in the schema's order.
        written = XmlSerializer().render(parsed).encode()
        self.assertEqual(
            *(
                [it.tag for it in etree.fromstring(text).iter()]
                for text in (xml, written)
            )
        )

    def assert_restrictions(self, node):
        for field in dataclasses.fields(node):
            value = getattr(node, field.name)
            items = (
                value if isinstance(value, list) else [] if value is None else [value]
            )
            least = field.metadata.get("min_occurs", field.metadata.get("required", 0))
            self.assertGreaterEqual(len(items), least, field.name)
            for item in items:
                if dataclasses.is_dataclass(item):
                    self.assert_restrictions(item)
                if pattern := field.metadata.get("pattern"):
                    self.assertTrue(re.fullmatch(pattern, item), item)
                if length := field.metadata.get("length"):
                    self.assertEqual(len(item), length)

    def assert_selects_failures(self, *arguments):
        specifications = json.loads(check(*arguments, "--format", "json"))["files"][0][
            "models"
        ][0]["specifications"]
        failing = [
            (it["name"], {e["globalId"] for e in it["failed"]})
            for it in specifications
            if it["status"] == "fail"
        ]
        selected = [
            (
                topic.topic.title,
                {
                    guid
                    for it in topic.viewpoints.values()
                    for guid in it.get_selected_guids()
                },
            )
            for topic in self.topics(*arguments)
        ]
        self.assertTrue(failing)
        self.assertEqual(selected, failing)

    def test_each_failing_specification_selects_its_failing_entities(self):
        self.assert_selects_failures(EXAMPLE)

    @unittest.skipUnless("IDS_SHARED" in os.environ, "needs IDS_SHARED")
    def test_a_real_model(self):
        shared = Path(os.environ["IDS_SHARED"])
        self.assert_selects_failures(
            ROOT / "benches/office.ids",
            "--model",
            shared / "real/ifc/Office_A_20110811.ifc",
            "--no-geometry",
        )

    def test_text_stays_text(self):
        named = re.sub(
            r'specification name="[^"]*"',
            'specification name="Tür &lt;b>&amp;]]&gt;"',
            EXAMPLE.read_text(),
        )
        (self.folder / "a&b.ids").write_text(named, encoding="utf-8")
        (self.folder / "a&b.ifc").write_bytes(EXAMPLE.with_suffix(".ifc").read_bytes())
        topics = self.topics(self.folder / "a&b.ids")
        self.assertEqual(len(topics), len(self.topics(EXAMPLE)))
        self.assertEqual(
            {(it.topic.title, it.header.file[0].filename) for it in topics},
            {("Tür <b>&]]>", "a&b.ifc")},
        )

    def test_without_failures_there_are_no_topics(self):
        self.assertEqual(self.topics(EXAMPLE, "--no-model"), [])

    def test_a_terminal_is_refused(self):
        screen, terminal = os.openpty()
        self.addCleanup(lambda: [os.close(screen), os.close(terminal)])
        command = [BINARY, "check", EXAMPLE, "--format", "bcf"]
        result = subprocess.run(
            command, stdout=terminal, stderr=subprocess.PIPE, text=True, check=False
        )
        self.assertEqual(result.returncode, 2)
        self.assertIn("--output report.bcf", result.stderr)


if __name__ == "__main__":
    unittest.main()
