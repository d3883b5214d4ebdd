#!/usr/bin/env python3
"""Compare ids-lsp with IfcTester, entity by entity, on real models.

Each model is checked against the benchmark's IDS, the real IDS written for it,
and an IDS made from its own contents. The pairs in comparison/samples add causes
that those models lack; each of their specifications is named after the cause that
it must provoke. Every cause must be in the table of docs/ifctester.md.

IfcTester judges each entity twice: as it is,
and corrected by the rulings of docs/verdicts.md. Our verdict must be the corrected
one, so a ruling that we miss is found too; otherwise the exit code is 1.

IDS_SHARED names the folder with real/ and standard/. IDS_LSP names the
binary, by default target/debug/ids-lsp.
"""

# IfcTester has no type annotations.
# mypy: disable-error-code="import-untyped"

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import ifcopenshell
import ifctester.facet
import ifctester.ids
from comparison.questions import questions
from comparison.rulings import Rulings

ROOT = Path(__file__).resolve().parent.parent
BINARY = os.environ.get("IDS_LSP", str(ROOT / "target/debug/ids-lsp"))
PAIRS = {
    "IDS_wooden-windows_IFC.ifc": "buildingsmart-1.0/IDS_wooden-windows.ids",
    "IFC_UC_Modellbasierte_Darstellung_Bauzustand_Beispielmodell_V1.0.0.ifc": (
        "practitioners/IDS_UC_Modellbasierte_Darstellung_Bauzustand_IDS_V1.0.0.ids"
    ),
    "Здание_1_AR.ifc": "practitioners/test_AR.ids",
    "_test_simple.ifc": "practitioners/CI_project_checks.ids",
}


@dataclass
class Findings:
    specifications: int = 0
    verdicts: int = 0
    differences: int = 0
    causes: Counter[str] = field(default_factory=Counter)
    left_out: Counter[str] = field(default_factory=Counter)
    unexplained: list[str] = field(default_factory=list)

    def add(self, causes: set[str], description: str) -> None:
        self.differences += 1
        self.causes.update(causes)
        if not causes:
            self.unexplained.append(description)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "models", nargs="*", type=Path, help="by default all in real/ifc"
    )
    parser.add_argument(
        "--all-ids",
        action="store_true",
        help="also check every real IDS against every model",
    )
    parser.add_argument(
        "--samples",
        type=int,
        default=5,
        help="questions of each kind made from a model",
    )
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    if "IDS_SHARED" not in os.environ:
        parser.error("IDS_SHARED is not set")
    shared = Path(os.environ["IDS_SHARED"])
    findings = Findings()
    compare_samples(shared / "standard/manual", findings)
    fixed = [
        ROOT / "benches/office.ids",
        *(sorted(shared.glob("real/ids/*/*.ids")) if options.all_ids else []),
    ]
    documents = {
        path: document for path in fixed if (document := open_ids(path, findings))
    }
    for path in options.models or sorted(shared.glob("real/ifc/*")):
        try:
            model = ifcopenshell.open(path)
        except (ifcopenshell.Error, RuntimeError):
            findings.left_out[f"IfcTester does not open {path.name}"] += 1
            continue
        rulings = Rulings(model, shared / "standard/manual")
        with tempfile.TemporaryDirectory() as scratch:
            made = Path(scratch, "made.ids")
            questions(rulings, random.Random(options.seed), options.samples).to_xml(
                str(made)
            )
            own = [
                made,
                *(
                    [shared / "real/ids" / PAIRS[path.name]]
                    if path.name in PAIRS
                    else []
                ),
            ]
            compare(
                path,
                rulings,
                documents | {it: ifctester.ids.open(str(it)) for it in own},
                findings,
            )
        print(f"{path.name}: {findings.verdicts:,} verdicts so far", file=sys.stderr)
    manual = (ROOT / "docs/ifctester.md").read_text(encoding="utf-8").lower()
    for cause in findings.causes:
        if f"| {cause.lower()} |" not in manual:
            findings.unexplained.append(f"docs/ifctester.md does not list: {cause}")
    report(findings)
    return 1 if findings.unexplained or not findings.verdicts else 0


def compare_samples(manual: Path, findings: Findings) -> None:
    for path in sorted(ROOT.glob("tools/comparison/samples/*.ids")):
        model = path.with_suffix(".ifc")
        document = ifctester.ids.open(str(path))
        before = findings.causes.copy()
        compare(
            model, Rulings(ifcopenshell.open(model), manual), {path: document}, findings
        )
        for specification in document.specifications:
            if findings.causes[specification.name] == before[specification.name]:
                findings.unexplained.append(
                    f"{path.name} no longer provokes: {specification.name}"
                )


def open_ids(path: Path, findings: Findings) -> Any:
    try:
        return ifctester.ids.open(str(path))
    except (ifctester.ids.IdsXmlValidationError, SyntaxError):
        findings.left_out["IfcTester does not open the IDS"] += 1
        return None


def compare(
    model: Path, rulings: Rulings, documents: dict[Path, Any], findings: Findings
) -> None:
    command = [
        BINARY,
        "check",
        "--format",
        "json",
        "--exit-zero",
        "--model",
        str(model),
        *map(str, documents),
    ]
    files = json.loads(
        subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout
    )["files"]
    ifctester.facet.get_pset.cache_clear()
    ifctester.facet.get_psets.cache_clear()
    for (path, document), file in zip(documents.items(), files, strict=True):
        for theirs, ours in zip(
            document.specifications, file["models"][0]["specifications"], strict=True
        ):
            compare_specification(
                theirs,
                ours,
                rulings,
                f"{model.name}, {path.name}, {theirs.name}",
                findings,
            )


def compare_specification(
    theirs: Any, ours: dict[str, Any], rulings: Rulings, place: str, findings: Findings
) -> None:
    is_uncertain = ours.get("state") == "uncertain"
    if ours["status"] == "skipped" and not is_uncertain:
        findings.add(rulings.causes_of_skipping(theirs), f"{place}: {ours['message']}")
        return
    theirs.reset_status()
    try:
        theirs.validate(rulings.model)
    except (AssertionError, AttributeError, KeyError, TypeError) as error:
        findings.left_out[f"IfcTester raises {type(error).__name__}"] += 1
        return
    failed = (
        theirs.applicable_entities if theirs.maxOccurs == 0 else theirs.failed_entities
    )
    their_verdicts = {it.id(): "passed" for it in theirs.applicable_entities} | {
        it.id(): "failed" for it in failed
    }
    entries = {
        it["id"]: (verdict, it)
        for verdict in ("passed", "failed")
        for it in ours[verdict]
    }
    our_verdicts = {number: verdict for number, (verdict, _) in entries.items()}
    findings.specifications += 1
    for number in their_verdicts | our_verdicts:
        findings.verdicts += 1
        our_verdict, their_verdict = (
            our_verdicts.get(number),
            their_verdicts.get(number),
        )
        verdict, causes = rulings.judge(theirs, rulings.model.by_id(number))
        if our_verdict != their_verdict or our_verdict != verdict:
            description = f"{place}: #{number} is {their_verdict}, ruled {verdict}, ours {entries.get(number)}"
            findings.add(causes if verdict == our_verdict else set(), description)
    if is_uncertain:
        findings.add(rulings.causes_of_doubt(), f"{place}: {ours['message']}")
    elif our_verdicts == their_verdicts and (ours["status"] == "pass") != theirs.status:
        findings.add(
            set(), f"{place}: the same entities, but our status is {ours['status']}"
        )


def report(findings: Findings) -> None:
    for description in findings.unexplained:
        print(f"UNEXPLAINED {description}")
    print(
        f"{findings.specifications:,} specifications, {findings.verdicts:,} verdicts, "
        f"{findings.differences:,} differences, {len(findings.unexplained):,} unexplained"
    )
    for heading, counts in [
        ("Causes", findings.causes),
        ("Not compared", findings.left_out),
    ]:
        print(
            f"{heading}:",
            *(f"{count:8,}  {name}" for name, count in counts.most_common()),
            sep="\n",
        )


if __name__ == "__main__":
    sys.exit(main())
