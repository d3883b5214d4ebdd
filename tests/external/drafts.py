"""Upgrades every real draft with `ids-lsp fix`, and judges the result with an independent validator.

Each upgraded file must be valid by the XSD of IDS 1.0, keep its comments, give the verdicts that the
draft gave on real models, and be left alone by a second `fix`.

Needs the folder of reference files in IDS_SHARED. IDS_LSP names the binary.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import xmlschema
from lxml import etree

BINARY = Path(os.environ.get("IDS_LSP", "target/debug/ids-lsp")).resolve()
MODELS = [
    "AC20-FZK-Haus.ifc",
    "Building-Hvac.ifc",
    "IDS_wooden-windows_IFC.ifc",
    "Infra-Bridge.ifc",
    "MULTICOM-balkons.ifc",
    "Office_A_20110811.ifc",
]


def run(*arguments):
    result = subprocess.run(
        [BINARY, *arguments], capture_output=True, encoding="utf-8", check=False
    )
    if result.returncode not in (0, 1):
        sys.exit(
            f"ids-lsp {arguments[0]} exited with {result.returncode}: {result.stderr}"
        )
    return result.stdout


def check(paths, *options):
    """The report on each file, by the file's name."""
    report = json.loads(run("check", *paths, "--format", "json", *options))
    return {Path(file["path"]).name: file for file in report["files"]}


def is_draft(report):
    return any(
        diagnostic["code"] == "ids-draft" for diagnostic in report["diagnostics"]
    )


def verdicts(report):
    return [
        (
            model["path"],
            specification["name"],
            specification["status"],
            [entity["id"] for entity in specification["passed"]],
            [entity["id"] for entity in specification["failed"]],
        )
        for model in report["models"]
        for specification in model["specifications"]
    ]


def comments(content):
    return sorted(
        comment.text for comment in etree.fromstring(content).xpath("//comment()")
    )


def copy_all(source, folder):
    """Copies under names that end in .ids and tell the collections apart."""
    originals = sorted(
        path for path in source.rglob("*") if path.suffix in (".ids", ".xml")
    )
    return [
        shutil.copyfile(path, folder / f"{path.parent.name} {path.stem}.ids")
        for path in originals
    ]


def main():
    shared = Path(os.environ["IDS_SHARED"])
    # The XSD imports from w3.org; xmlschema has those files itself and may fetch nothing.
    schema = xmlschema.XMLSchema(shared / "standard/xsd/ids-1.0.xsd", allow="local")
    models = [
        part for name in MODELS for part in ("--model", shared / "real/ifc" / name)
    ]
    faults = []
    with tempfile.TemporaryDirectory() as folder:
        files = copy_all(shared / "real/ids", Path(folder))
        linted = check(files, "--no-model")
        drafts = [path for path in files if is_draft(linted[path.name])]
        # Files of 0.9.7 are valid 1.0 as they are, and must stay so.
        drafts += [
            path for path in files if "0.9.7" in path.name and path not in drafts
        ]
        faults += [
            f"{path.name}: not told to be a draft"
            for path in files
            if "-0.9" in path.name and path not in drafts
        ]

        originals = {path: path.read_bytes() for path in drafts}
        before = check(drafts, *models)
        run("fix", *drafts)
        upgraded = {path: path.read_bytes() for path in drafts}
        after = check(drafts, *models)
        run("fix", *drafts)

        for path in drafts:
            errors = schema.iter_errors(
                etree.fromstring(upgraded[path]), use_location_hints=False
            )
            faults += [
                f"{path.name}:{error.sourceline}: {error.reason}" for error in errors
            ]
            for is_wrong, fault in [
                (is_draft(after[path.name]), "is still a draft"),
                (
                    comments(originals[path]) != comments(upgraded[path]),
                    "has other comments",
                ),
                (
                    verdicts(before[path.name]) != verdicts(after[path.name]),
                    "gives other verdicts",
                ),
                (path.read_bytes() != upgraded[path], "is changed by a second fix"),
            ]:
                if is_wrong:
                    faults.append(f"{path.name}: {fault}")

    compared = [verdict for report in before.values() for verdict in verdicts(report)]
    passed, failed = (
        sum(len(verdict[index]) for verdict in compared) for index in (3, 4)
    )
    if not (passed and failed):
        faults.append("the models give no passing or no failing entity to compare")
    print(
        f"{len(drafts)} drafts, {len(compared)} verdicts, {passed} passing and {failed} failing entities compared"
    )
    if faults:
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    main()
