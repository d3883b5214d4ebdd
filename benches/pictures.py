"""Times the 3D view beside IfcOpenShell's mesher, and the reports that have pictures."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

from command_line import Command, Cost, report, run_once, typical
from editor import Editor, Json
from inputs import (
    BINARY,
    MODELS,
    OFFICE,
    OFFICE_IDS,
    REAL,
    ROOT,
    SCRATCH,
    Programs,
    tiled,
)
from latency import report as report_delays
from latency import values

IFCOPENSHELL = """
import os, sys, ifcopenshell, ifcopenshell.geom as geom
file = ifcopenshell.open(sys.argv[1])
shapes = geom.iterator(geom.settings(), file, os.cpu_count())
has_next = shapes.initialize()
while has_next:
    shapes.get()
    has_next = shapes.next()
"""


def view(editor: Editor, offset: int, scene_key: str | None) -> tuple[float, Json]:
    """When the answer to `ids/view` came, and what it holds."""
    editor.messages.clear()
    cursor, document = editor.position(offset), {"uri": editor.uri}
    editor.request(
        "ids/view", textDocument=document, position=cursor, sceneKey=scene_key
    )
    answer = next(it for it in editor.messages if it.json.get("id") == editor.last_id)
    return answer.arrived, answer.json["result"]


def first_picture(model: Path) -> Cost:
    """From starting the server to having the scene, with the peaks of both processes."""
    editor = Editor(BINARY, OFFICE_IDS, [model])
    editor.wait_for_verdicts()
    arrived, _ = view(editor, values(OFFICE_IDS)[0], None)
    status = Path(f"/proc/{editor.server.pid}/status").read_text()
    server = int(status.split("VmHWM:")[1].split()[0])
    # Of a process that has ended, this is the greater of its own peak and its mesher's.
    editor.server.kill()
    _, _, usage = os.wait4(editor.server.pid, 0)
    return Cost(arrived - editor.started, (server + usage.ru_maxrss) / 1024)


def write_reports(model: Path) -> None:
    for kind in ("html", "bcf"):
        output = SCRATCH / f"report.{kind}"
        options: Command = ["--model", model, "--format", kind, "--output", output]
        started = time.perf_counter()
        command = [BINARY, "check", OFFICE_IDS, "--exit-zero", *options]
        subprocess.run(command, check=True, capture_output=True)
        seconds, megabytes = time.perf_counter() - started, output.stat().st_size / 1e6
        print(f"  {kind.upper()} report: {seconds:.2f} s, {megabytes:.2f} MB")


def first_pictures(_: Programs) -> None:
    small, large = REAL / "ifc" / OFFICE, tiled(OFFICE, MODELS[OFFICE])
    peer: Command = [sys.executable, "-c", IFCOPENSHELL, small]
    costs = {
        "ids-lsp": typical([first_picture(small) for _ in range(9)]),
        "IfcOpenShell": typical([run_once(peer) for _ in range(3)]),
    }
    report(f"First picture, {small.name}", costs)
    write_reports(small)
    report(f"First picture, {large.name}", {"ids-lsp": first_picture(large)})
    write_reports(large)


def recolour(_: Programs) -> None:
    """Spoils each value, and times the edit that restores it: in the server, and then in Chromium."""
    editor = Editor(BINARY, OFFICE_IDS, [REAL / "ifc" / OFFICE])
    editor.wait_for_verdicts()
    first = view(editor, 0, None)[1]
    seconds, colourings = [], []
    for offset in values(OFFICE_IDS):
        for end, text in ((offset, "X"), (offset + 1, "")):
            key = editor.edit(offset, end, text)
            arrived, content = view(editor, offset, first["sceneKey"])
        seconds.append(arrived - key.sent)
        colourings += content["colourings"]
    editor.close()
    packed = json.dumps({"scene": first["scene"], "colourings": colourings})
    command: Command = ["node", ROOT / "benches/recolour.mjs"]
    for step, times in json.loads(
        subprocess.check_output(command, input=packed, text=True)
    ).items():
        total = [server + viewer for server, viewer in zip(seconds, times, strict=True)]
        report_delays(f"Edit to {step}, {OFFICE}", {"ids-lsp": total})
