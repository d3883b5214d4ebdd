#!/usr/bin/env python3
"""Time ids-lsp beside IfcTester, and through an editor's pipes. Needs Unix.

Usage: IDS_SHARED=FOLDER benches/run.py [check] [editor] [scale]
Run it with the packages of tools/requirements.txt, after `cargo build --release`.
The tiled models, 5 GB with `scale`, are kept in target/bench or in IDS_BENCH.
"""

import os
import random
import re
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

import tile_model
from editor import Editor

ROOT = Path(__file__).resolve().parent.parent
BINARY = Path(os.environ.get("IDS_LSP", ROOT / "target/release/ids-lsp"))
SCRATCH = Path(os.environ.get("IDS_BENCH", ROOT / "target/bench"))
REAL = Path(os.environ["IDS_SHARED"]) / "real"
OFFICE_IDS = ROOT / "benches/office.ids"
LONG_IDS = REAL / "ids/practitioners/basis_bouwproducten_oene.ids"
MODELS = {"Office_A_20110811.ifc": 50, "AC20-FZK-Haus.ifc": 85}
IFCTESTER = (
    "import sys, ifcopenshell, ifctester.ids;"
    "ifctester.ids.open(sys.argv[1]).validate(ifcopenshell.open(sys.argv[2]))"
)


class Cost(NamedTuple):
    seconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3f} s, {self.mebibytes:,.0f} MiB"


def tiled(name: str, copies: int) -> Path:
    path = SCRATCH / f"{Path(name).stem}-{copies}.ifc"
    if not path.exists():
        SCRATCH.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(".tmp")
        # In a process of its own, since a child's peak memory starts at its parent's.
        source = REAL / "ifc" / name
        command = [sys.executable, tile_model.__file__, source, str(copies), draft]
        subprocess.run([str(part) for part in command], check=True)
        draft.rename(path)
    return path


def cost(command: list[str | Path], runs: int) -> Cost:
    """The median time and the highest peak memory of a whole process."""
    costs = []
    for _ in range(runs):
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        costs.append(Cost(time.perf_counter() - started, usage.ru_maxrss / 1024))
        if status != 0:
            sys.exit(f"{command} failed")
    seconds, mebibytes = zip(*costs, strict=True)
    return Cost(statistics.median(seconds), max(mebibytes))


def ours(document: Path, model: Path | None) -> Cost:
    models: list[str | Path] = ["--model", model] if model else ["--no-model"]
    return cost([BINARY, "check", document, "--exit-zero", *models], runs=9)


def check() -> None:
    for name, copies in MODELS.items():
        model = tiled(name, copies)
        us = ours(OFFICE_IDS, model)
        peer = cost([sys.executable, "-c", IFCTESTER, OFFICE_IDS, model], runs=1)
        print(f"{model.name}, {model.stat().st_size / 1e6:.0f} MB")
        print(f"  ids-lsp {us}; IfcTester {peer}")
        print(
            f"  {peer.seconds / us.seconds:.0f} times faster,"
            f" in 1/{peer.mebibytes / us.mebibytes:.1f} of the memory"
        )
        print(f"  379 specifications, loading included: {ours(LONG_IDS, model)}")


def report(what: str, seconds: list[float]) -> None:
    median, p95 = statistics.median(seconds), statistics.quantiles(seconds, n=20)[-1]
    print(
        f"{what}: p95 {p95 * 1000:.1f} ms,"
        f" median {median * 1000:.1f} ms, of {len(seconds)}"
    )


def values(text: str) -> list[int]:
    """Where each simple value starts."""
    return [found.end() for found in re.finditer(r"<(\w+:)?simpleValue>", text)]


def edit_to_lint() -> None:
    editor, seconds = Editor(BINARY, LONG_IDS, []), []
    editor.first_diagnostics()
    for offset in random.Random(1).sample(values(editor.text), 150):
        for end, text in ((offset, "X"), (offset + 1, "")):
            sent = editor.edit(offset, end, text)
            seconds.append(editor.first_diagnostics() - sent)
    editor.close()
    report("Edit to lint, 379 specifications", seconds)


def with_model(model: Path) -> None:
    """Each value of each facet is spoilt, and the edit that restores it is timed."""
    editor, seconds = Editor(BINARY, OFFICE_IDS, [model]), []
    editor.verdicts()
    for offset in values(editor.text) * 4:
        editor.edit(offset, offset, "X")
        editor.verdicts()
        sent = editor.edit(offset, offset + 1, "")
        seconds.append(editor.verdicts() - sent)
    report(f"Edit to verdict, {model.name}", seconds)
    editor.close()

    for document in (OFFICE_IDS, LONG_IDS):
        editor = Editor(BINARY, document, [model])
        editor.verdicts()
        offsets = random.Random(2).choices(values(editor.text), k=200)
        for method in ("completion", "hover"):
            name = f"textDocument/{method}"
            ready = [editor.time_request(name, offset) for offset in offsets]
            report(f"  {method}, {document.name}", ready)
            loading = []
            for start in range(0, len(offsets), 10):
                editor.request(
                    "workspace/executeCommand", command="ids-lsp.reloadModel"
                )
                for offset in offsets[start : start + 10]:
                    loading.append(editor.time_request(name, offset))
            report("    while the model loads", loading)
            editor.edit(len(editor.text), len(editor.text), "\n")
            editor.verdicts()
        editor.close()


def editor() -> None:
    seconds = []
    for _ in range(40):
        started = Editor(BINARY, ROOT / "examples/house.ids", [])
        seconds.append(started.first_diagnostics() - started.started)
        started.close()
    report("Start to first diagnostics", seconds)
    edit_to_lint()
    for name, copies in MODELS.items():
        with_model(tiled(name, copies))


def scale() -> None:
    def compare(what: str, small: Cost, large: Cost) -> None:
        print(
            f"{what} ten times the size: {large};"
            f" {large.seconds / small.seconds:.1f} times the time,"
            f" {large.mebibytes / small.mebibytes:.1f} times the memory"
        )

    for name, copies in MODELS.items():
        small, large = tiled(name, copies), tiled(name, copies * 10)
        what = f"{small.name} at {large.stat().st_size / 1e9:.2f} GB,"
        compare(what, ours(OFFICE_IDS, small), ours(OFFICE_IDS, large))
    head, body, tail = re.split(
        r"(?<=specifications>)|(?=</[\w:]*specifications>)",
        LONG_IDS.read_text("utf-8"),
        maxsplit=2,
    )
    longer = SCRATCH / "longer.ids"
    longer.write_text(head + body * 10 + tail, "utf-8")
    compare("A document", ours(LONG_IDS, None), ours(longer, None))


if __name__ == "__main__":
    parts = {"check": check, "editor": editor, "scale": scale}
    for part in sys.argv[1:] or parts:
        parts[part]()
