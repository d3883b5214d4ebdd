"""Times `ids-lsp check` beside its peers, and on larger inputs."""

import os
import re
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from inputs import BINARY, LONG_IDS, MODELS, OFFICE_IDS, SCRATCH, Programs, tiled

Command = list[str | Path]

IFCTESTER = (
    "import sys, ifcopenshell, ifctester.ids;"
    "ifctester.ids.open(sys.argv[1]).validate(ifcopenshell.open(sys.argv[2]))"
)
IFCFAST = "import sys, ifcfast; ifcfast.validate_ids(sys.argv[1], sys.argv[2])"


class Cost(NamedTuple):
    seconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3f} s, {self.mebibytes:,.0f} MiB"

    def beside(self, other: "Cost") -> str:
        return (
            f"{self}; {self.seconds / other.seconds:.2f} times the time,"
            f" {self.mebibytes / other.mebibytes:.2f} times the memory"
        )


def run_once(command: Command) -> Cost:
    started = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command} failed")
    return Cost(time.perf_counter() - started, usage.ru_maxrss / 1024)


def typical(costs: list[Cost]) -> Cost:
    """The median time and the highest peak memory."""
    seconds, mebibytes = zip(*costs, strict=True)
    return Cost(statistics.median(seconds), max(mebibytes))


def python(script: str, model: Path, runs: int) -> Cost:
    command: Command = [sys.executable, "-c", script, OFFICE_IDS, model]
    return typical([run_once(command) for _ in range(runs)])


def checks(programs: Programs, document: Path, model: Path | None) -> dict[str, Cost]:
    """The programs take turns, so that a slow minute costs them all alike."""
    models: Command = ["--model", model] if model else ["--no-model"]
    costs: dict[str, list[Cost]] = {name: [] for name in programs}
    for _ in range(9):
        for name, program in programs.items():
            command: Command = [program, "check", document, "--exit-zero", *models]
            costs[name].append(run_once(command))
    return {name: typical(runs) for name, runs in costs.items()}


def reading_time(model: Path) -> float:
    """The limit for any checker: copying the file from the page cache, on all cores."""
    cores, chunk = len(os.sched_getaffinity(0)), 1 << 20

    def read_share(core: int) -> None:
        buffer = bytearray(chunk)
        with model.open("rb", buffering=0) as file:
            for offset in range(core * chunk, model.stat().st_size, cores * chunk):
                os.preadv(file.fileno(), [buffer], offset)

    seconds = []
    with ThreadPoolExecutor(cores) as pool:
        for _ in range(9):
            started = time.perf_counter()
            list(pool.map(read_share, range(cores)))
            seconds.append(time.perf_counter() - started)
    return statistics.median(seconds)


def report(what: str, costs: dict[str, Cost]) -> None:
    ours = costs["ids-lsp"]
    print(f"{what}\n  ids-lsp: {ours}")
    for name, cost in costs.items():
        if name != "ids-lsp":
            print(f"  {name}: {cost.beside(ours)}")


def check(programs: Programs) -> None:
    for name, copies in MODELS.items():
        model = tiled(name, copies)
        reading = reading_time(model)
        costs = checks(programs, OFFICE_IDS, model)
        costs["IfcTester"] = python(IFCTESTER, model, runs=1)
        costs["ifcfast"] = python(IFCFAST, model, runs=3)
        report(f"{model.name}, {model.stat().st_size / 1e6:.0f} MB", costs)
        print(f"    of which importing it: {python('import ifcfast', model, runs=3)}")
        ratio = costs["ids-lsp"].seconds / reading
        print(
            f"  reading the file: {reading:.3f} s; ids-lsp takes {ratio:.1f} times that"
        )
        report(f"{model.name}, 379 specifications", checks(programs, LONG_IDS, model))


def scale(_: Programs) -> None:
    def ours(document: Path, model: Path | None) -> Cost:
        return checks({"ids-lsp": BINARY}, document, model)["ids-lsp"]

    for name, copies in MODELS.items():
        small, large = tiled(name, copies), tiled(name, copies * 10)
        growth = ours(OFFICE_IDS, large).beside(ours(OFFICE_IDS, small))
        size = large.stat().st_size / 1e9
        print(f"{small.name} at ten times the size, {size:.2f} GB: {growth}")
    head, body, tail = re.split(
        r"(?<=specifications>)|(?=</[\w:]*specifications>)",
        LONG_IDS.read_text("utf-8"),
        maxsplit=2,
    )
    longer = SCRATCH / "longer.ids"
    longer.write_text(head + body * 10 + tail, "utf-8")
    growth = ours(longer, None).beside(ours(LONG_IDS, None))
    print(f"A document ten times the size: {growth}")
