#!/usr/bin/env python3
"""Runs tools/fetch_shared.py against a git repository that it makes in a scratch folder."""

import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "tools/fetch_shared.py"
MODEL = b"ISO-10303-21;\r\n\xff"


class FetchShared(unittest.TestCase):
    def setUp(self) -> None:
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.shared = self.scratch / "shared"
        self.origin = self.scratch / "owner/name"
        (self.origin / "Cases/entity").mkdir(parents=True)
        self.git("init", "--quiet")
        self.git("config", "uploadpack.allowFilter", "true")
        self.pinned = self.commit(
            {"Tür 1.ifc": MODEL, "Cases/entity/a.ids": b"pinned", "Cases/a.md": b""}
        )
        self.model = self.git("rev-parse", "HEAD:Tür 1.ifc")
        self.commit({"Tür 1.ifc": b"later", "Cases/entity/a.ids": b"later too"})

    def git(self, *arguments: str) -> str:
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        command = ["git", *identity, "-c", "core.autocrlf=false", *arguments]
        return subprocess.check_output(command, cwd=self.origin, text=True).strip()

    def commit(self, files: dict[str, bytes]) -> str:
        for name, content in files.items():
            (self.origin / name).write_bytes(content)
        self.git("add", ".")
        self.git("commit", "--quiet", "--message", "Files")
        return self.git("rev-parse", "--short", "HEAD")

    def fetch(self, commit: str, model: str) -> subprocess.CompletedProcess[str]:
        sources = self.scratch / "shared.toml"
        sources.write_text(
            f"""[[source]]
            repository = "owner/name"
            commits = ["{commit}"]
            author = "test"
            licence = "MIT"
            folders = {{ "standard/testcases" = "Cases" }}
            files = {{ "real/ifc/door.ifc" = "{model}" }}"""
        )
        options = ["--sources", str(sources), "--host", self.scratch.as_uri()]
        command = [sys.executable, str(SCRIPT), str(self.shared), *options]
        return subprocess.run(command, capture_output=True, text=True, check=False)

    def fetched(self) -> dict[str, bytes]:
        files = self.shared.rglob("*.*")
        return {
            file.relative_to(self.shared).as_posix(): file.read_bytes()
            for file in files
            if file.is_file()
        }

    def test_the_files_are_those_of_the_pinned_commit(self) -> None:
        self.assertEqual(self.fetch(self.pinned, self.model).returncode, 0)
        self.assertEqual(
            self.fetched(),
            {"real/ifc/door.ifc": MODEL, "standard/testcases/entity/a.ids": b"pinned"},
        )

    def test_a_second_run_needs_no_repository(self) -> None:
        self.fetch(self.pinned, self.model)
        shutil.rmtree(self.origin)
        self.assertEqual(self.fetch(self.pinned, self.model).returncode, 0)

    def test_content_of_another_commit_is_refused(self) -> None:
        result = self.fetch(self.pinned, self.git("rev-parse", "HEAD:Tür 1.ifc"))
        self.assertEqual((result.returncode, self.fetched()), (1, {}))
        self.assertIn("real/ifc/door.ifc", result.stderr)

    def test_an_unknown_commit_is_named(self) -> None:
        result = self.fetch("1234567", self.model)
        self.assertEqual((result.returncode, self.fetched()), (1, {}))
        self.assertIn("1234567", result.stderr)


if __name__ == "__main__":
    unittest.main()
