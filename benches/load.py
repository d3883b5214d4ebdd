"""Measures the server under a burst of keys, and with nothing to do."""

import os
import statistics
import time
from pathlib import Path

from editor import Editor
from inputs import EXAMPLE_IDS, OFFICE, SCRATCH, Programs, large_project, tiled
from latency import BETWEEN_KEYS

# Longer than the time after which the server lists every folder again.
IDLE_SECONDS = 75

ON_EVERYTHING = """\
<ids xmlns="http://standards.buildingsmart.org/IDS"
     xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <info><title>Everything</title></info>
  <specifications>
    <specification name="Everything has a name" ifcVersion="IFC2X3">
      <applicability minOccurs="1" maxOccurs="unbounded">
        <entity><name>
          <xs:restriction base="xs:string"><xs:pattern value="IFC.*"/></xs:restriction>
        </name></entity>
      </applicability>
      <requirements>
        <attribute>
          <name><simpleValue>Name</simpleValue></name>
          <value><simpleValue>Wall</simpleValue></value>
        </attribute>
      </requirements>
    </specification>
  </specifications>
</ids>
"""


def process_file(editor: Editor, name: str) -> Path:
    return Path(f"/proc/{editor.server.pid}/{name}")


def take_peak_mebibytes(editor: Editor) -> float:
    """The most memory that the server has held since this was last asked."""
    status = process_file(editor, "status").read_text()
    process_file(editor, "clear_refs").write_text("5")
    return int(status.split("VmHWM:")[1].split()[0]) / 1024


def processor_seconds(editor: Editor) -> float:
    fields = process_file(editor, "stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def burst(programs: Programs) -> None:
    document, model = SCRATCH / "everything.ids", tiled(OFFICE, 30)
    document.write_text(ON_EVERYTHING)
    offset = ON_EVERYTHING.index("Wall<")
    print(f"30 keys in a specification on IFC.*, {model.stat().st_size / 1e6:.0f} MB")
    for name, program in programs.items():
        editor = Editor(program, document, [model])
        editor.wait_for_verdicts()
        take_peak_mebibytes(editor)
        alone = []
        for _ in range(5):
            key = editor.edit(offset, offset, "a")
            editor.wait_for_verdicts()
            alone.append(editor.delays(key)[-1])
        one_check, one_peak = statistics.median(alone), take_peak_mebibytes(editor)

        for typed in range(30):
            key = editor.press(offset + typed, offset + typed, "b")
            editor.pause_until(key.sent + BETWEEN_KEYS)
        editor.wait_for_verdicts()
        after, peak = editor.delays(key)[-1], take_peak_mebibytes(editor)
        editor.close()
        print(
            f"  {name}: one check {one_check:.2f} s, {one_peak:.0f} MiB;"
            f" after the burst {after:.2f} s, {peak:.0f} MiB;"
            f" {after / one_check:.2f} times the time,"
            f" {peak / one_peak:.2f} times the memory"
        )


def idle(programs: Programs) -> None:
    project = large_project()
    model = project / "9/99/house.ifc"
    model.write_bytes(EXAMPLE_IDS.with_suffix(".ifc").read_bytes())
    editors = {}
    for name, program in programs.items():
        editor = editors[name] = Editor(program, project / "house.ids", [])
        uris = [(project / f"{number}.ids").as_uri() for number in range(49)]
        for uri in uris:
            editor.open(uri)
        for uri in uris:
            editor.request("ids/results", textDocument={"uri": uri})
    # The servers idle side by side, since processor time is counted for each.
    time.sleep(3)
    before = {name: processor_seconds(editor) for name, editor in editors.items()}
    time.sleep(IDLE_SECONDS)
    after = {name: processor_seconds(editor) for name, editor in editors.items()}

    print("50 documents with **/*.ifc over 100,000 files")
    for name, editor in editors.items():
        share = (after[name] - before[name]) / IDLE_SECONDS
        noticed = time_to_notice(editor, model, f"Door of {name}")
        settings = {"rules": {"model-pass": "hint"}}
        editor.send("workspace/didChangeConfiguration", settings=settings)
        hover = editor.time_request("textDocument/hover", editor.text.index("IFCDOOR"))
        editor.close()
        print(
            f"  {name}: idle at {share:.1%} of a core;"
            f" a changed model's verdict after {noticed:.2f} s;"
            f" hover after a change of settings {hover * 1000:.0f} ms"
        )


def time_to_notice(editor: Editor, model: Path, door: str) -> float:
    text = EXAMPLE_IDS.with_suffix(".ifc").read_text("utf-8")
    model.write_text(text.replace("Bathroom door", door), "utf-8")
    written = time.perf_counter()
    return editor.wait(lambda message: door.encode() in message.body).arrived - written
