"""The programs that are timed, and the documents and models that they get."""

import os
import subprocess
import sys
from pathlib import Path

import tile_model

ROOT = Path(__file__).resolve().parent.parent
BINARY = Path(os.environ.get("IDS_LSP", ROOT / "target/release/ids-lsp"))
SCRATCH = Path(os.environ.get("IDS_BENCH", ROOT / "target/bench")).resolve()
REAL = Path(os.environ["IDS_SHARED"]) / "real"
EXAMPLE_IDS = ROOT / "examples/house.ids"
OFFICE_IDS = ROOT / "benches/office.ids"
LONG_IDS = REAL / "ids/practitioners/basis_bouwproducten_oene.ids"
OFFICE = "Office_A_20110811.ifc"
MODELS = {OFFICE: 50, "AC20-FZK-Haus.ifc": 85}

# The programs by name: "ids-lsp", and "baseline" where one is given.
Programs = dict[str, Path]


def tiled(name: str, copies: int) -> Path:
    path = SCRATCH / f"{Path(name).stem}-{copies}.ifc"
    if not path.exists():
        draft = path.with_suffix(".tmp")
        # In a process of its own, since a child's peak memory starts at its parent's.
        source = REAL / "ifc" / name
        command = [sys.executable, tile_model.__file__, source, str(copies), draft]
        subprocess.run([str(part) for part in command], check=True)
        draft.rename(path)
    return path


def large_project() -> Path:
    """A folder of 100,000 files in 1,000 folders, whose models are `**/*.ifc`."""
    project = SCRATCH / "project"
    settings = project / "ids-lsp.toml"
    if not settings.exists():
        for number in range(1000):
            folder = project / f"{number // 100}" / f"{number % 100}"
            folder.mkdir(parents=True, exist_ok=True)
            for name in range(100):
                (folder / f"drawing-{name}.pdf").touch()
        (project / "house.ids").write_bytes(EXAMPLE_IDS.read_bytes())
        settings.write_text('models = ["**/*.ifc"]\n')
    return project
