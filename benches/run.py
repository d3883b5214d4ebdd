#!/usr/bin/env python3
"""Time ids-lsp beside its peers, and through an editor's pipes. Needs Linux.

Run it with the packages of tools/requirements.txt, after `cargo build --release`.
IDS_SHARED names the folder of public files, and IDS_LSP another program to time.
The tiled models, 5 GB with `scale`, are kept in target/bench or in IDS_BENCH.
"""

import argparse
import sys
from pathlib import Path

import command_line
import latency
import load
import pictures
import sheets
from inputs import BINARY, SCRATCH

# The command line goes first, while this process is small: a child's peak memory
# starts at its parent's.
PARTS = {
    "check": command_line.check,
    "scale": command_line.scale,
    "sheets": sheets.sheets,
    "editor": latency.editor,
    "burst": load.burst,
    "idle": load.idle,
    "pictures": pictures.first_pictures,
    "recolour": pictures.recolour,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"some of: {' '.join(PARTS)}")
    parser.add_argument(
        "--baseline", type=Path, help="an older ids-lsp, to give ratios against"
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}")
    programs = {"ids-lsp": BINARY}
    if arguments.baseline:
        programs["baseline"] = arguments.baseline
    SCRATCH.mkdir(parents=True, exist_ok=True)
    for name, part in PARTS.items():
        if name in arguments.parts or not arguments.parts:
            part(programs)
            sys.stdout.flush()


if __name__ == "__main__":
    main()
