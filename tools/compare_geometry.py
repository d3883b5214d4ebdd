#!/usr/bin/env python3
"""Compare the shapes in HTML reports, and the cameras in BCF reports, with IfcOpenShell's geometry.

Usage: IDS_SHARED=FOLDER tools/compare_geometry.py [--quick | MODEL...]
Without arguments it takes the example and every model in real/ifc, which wants a release build.
It fails on a difference that
EXCEPTIONS does not explain, and on an exception that is no longer needed.
"""

import base64
import json
import math
import os
import re
import struct
import subprocess
import sys
import tempfile
import zipfile
import zlib
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import ifcopenshell
import ifcopenshell.geom
import numpy
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parent.parent
BINARY = os.environ.get("IDS_LSP", ROOT / "target/debug/ids-lsp")
# In metres. The two cut a curve into straight pieces differently.
TOLERANCE = 0.01
# With --quick, larger files are left out.
QUICK_BYTES = 420_000

# The points of each shape, or the two corners of its bounds, by instance number.
Shapes = dict[int, NDArray[numpy.float64]]

# For each model, the instances on which the two differ, and why.
EXCEPTIONS: dict[str, list[tuple[set[int], str]]] = {
    "_test_simple.ifc": [
        (
            {299, 647, 1245, 1459, 1593},
            "windows of which IfcOpenShell draws the Clearance, and ids-lsp the Body",
        ),
        (
            {1742, 2081, 2251, 2332},
            "windows of which IfcOpenShell draws the Clearance, and ids-lsp the Body too",
        ),
        (
            {2565, 2618, 2671, 2725},
            "structural members that are only an edge, which IfcOpenShell leaves out",
        ),
    ],
}


def report(model: Path, classes: set[str], kind: str, folder: Path) -> Path:
    """A report in which each class has a specification that all its instances fail."""
    specifications = "".join(
        f'<specification name="{name}" ifcVersion="IFC2X3 IFC4 IFC4X3_ADD2">'
        '<applicability minOccurs="0" maxOccurs="0">'
        f"<entity><name><simpleValue>{name}</simpleValue></name></entity>"
        "</applicability></specification>"
        for name in sorted(classes)
    )
    document, output = folder / "classes.ids", folder / f"report.{kind}"
    document.write_text(
        '<ids xmlns="http://standards.buildingsmart.org/IDS"><info><title>Classes</title></info>'
        f"<specifications>{specifications}</specifications></ids>"
    )
    options: list[str | Path] = ["--model", model, "--format", kind, "--output", output]
    command = [BINARY, "check", document, "--exit-zero", *options]
    subprocess.run(command, check=True, capture_output=True)
    return output


def our_bounds(page: Path) -> Shapes:
    """Reads the first two parts of the scene that src/report/view/scene.rs packs."""
    packed = re.search(r'class="scene">([^<]*)', page.read_text("utf-8"))
    if not packed:
        return {}
    scene = zlib.decompress(base64.b64decode(packed[1]))
    (length,) = struct.unpack_from("<I", scene)
    header = json.loads(scene[4 : 4 + length])
    offset = 4 + math.ceil(length / 4) * 4
    (length,) = struct.unpack_from("<I", scene, offset)
    corners = numpy.frombuffer(scene, "<f4", length // 4, offset + 4).reshape(-1, 2, 3)
    numbers = [entity["id"] for entity in header["entities"]]
    return dict(zip(numbers, corners + numpy.array(header["origin"]), strict=False))


def open_model(model: Path, folder: Path) -> Any:
    """IfcOpenShell refuses the release candidates of IFC4X3, so they get the final schema's name."""
    text, changes = re.subn(rb"'IFC4X3_RC\d'", b"'IFC4X3_ADD2'", model.read_bytes())
    if changes:
        model = folder / "renamed.ifc"
        model.write_bytes(text)
    return ifcopenshell.open(model)


def their_points(file: Any) -> Shapes:
    geom: Any = ifcopenshell.geom
    settings = geom.settings()
    settings.set("use-world-coords", True)
    iterator = geom.iterator(settings, file, os.cpu_count())
    shapes = {}
    has_next = iterator.initialize()
    while has_next:
        shape = iterator.get()
        points = numpy.array(shape.geometry.verts).reshape(-1, 3)
        if shape.geometry.faces:
            shapes[shape.id] = points[numpy.unique(shape.geometry.faces)]
        has_next = iterator.next()
    return shapes


def differences(ours: Shapes, theirs: Shapes) -> dict[int, str]:
    found = dict.fromkeys(ours.keys() - theirs.keys(), "only ids-lsp has a shape")
    for number, points in theirs.items():
        if number not in ours:
            found[number] = "only IfcOpenShell has a shape"
            continue
        gap = abs(ours[number] - [points.min(axis=0), points.max(axis=0)]).max()
        if gap > TOLERANCE:
            found[number] = f"the bounds differ by {gap:.3f} m"
    return found


def outside_cameras(archive: Path, file: Any, theirs: Shapes) -> tuple[int, set[int]]:
    """How many cameras there are, and the selected instances that one of them does not hold."""
    by_guid = {file.by_id(number).GlobalId: number for number in theirs}
    outside = set()
    with zipfile.ZipFile(archive) as bcf:
        names = [name for name in bcf.namelist() if name.endswith(".bcfv")]
        viewpoints = [ElementTree.fromstring(bcf.read(name)) for name in names]
    for viewpoint in viewpoints:
        eye, ahead, up = (
            numpy.array(
                [float(it.text or "") for it in viewpoint.findall(f"*/{tag}/*")]
            )
            for tag in ("CameraViewPoint", "CameraDirection", "CameraUpVector")
        )
        angle = float(viewpoint.findtext("*/FieldOfView", ""))
        for component in viewpoint.iter("Component"):
            if (number := by_guid.get(component.get("IfcGuid"))) is None:
                continue
            offsets = theirs[number] - eye
            aside = numpy.maximum(
                abs(offsets @ up), abs(offsets @ numpy.cross(ahead, up))
            )
            if (aside >= offsets @ ahead * math.tan(math.radians(angle / 2))).any():
                outside.add(number)
    return len(viewpoints), outside


def compare(model: Path, folder: Path) -> bool:
    file = open_model(model, folder)
    theirs = their_points(file)
    classes = {file.by_id(number).is_a().upper() for number in theirs} or {"IFCSITE"}
    ours = our_bounds(report(model, classes, "html", folder))
    found = differences(ours, theirs)
    cameras, outside = outside_cameras(
        report(model, classes, "bcf", folder), file, theirs
    )
    total = len(ours.keys() | theirs.keys())
    print(
        f"{model.name}: {total - len(found)} of {total} shapes agree; {cameras} cameras"
    )

    faults = [f"#{number} is outside its camera" for number in sorted(outside)]
    for numbers, reason in EXCEPTIONS.get(model.name, []):
        print(f"  {len(numbers)} explained: {reason}")
        faults += [f"#{it} agrees now" for it in numbers if not found.pop(it, None)]
    for number, difference in sorted(found.items()):
        faults.append(f"#{number} {file.by_id(number).is_a()}: {difference}")
    for fault in faults:
        print(f"  FAULT {fault}")
    return not faults


if __name__ == "__main__":
    models = [Path(argument) for argument in sys.argv[1:] if argument != "--quick"]
    if not models:
        real = Path(os.environ["IDS_SHARED"]) / "real/ifc"
        models = [ROOT / "examples/house.ifc", *sorted(real.iterdir())]
    if "--quick" in sys.argv:
        models = [model for model in models if model.stat().st_size < QUICK_BYTES]
    # A debug build on a busy machine must not run into the deadline.
    os.environ["IDS_LSP_MESH_SECONDS"] = "3600"
    with tempfile.TemporaryDirectory() as scratch:
        results = [compare(model, Path(scratch)) for model in models]
    sys.exit(0 if all(results) else 1)
