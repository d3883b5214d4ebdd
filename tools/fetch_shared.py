#!/usr/bin/env python3
"""Get buildingSMART's test cases and the real files that tools/shared.toml lists.

They go into FOLDER, in the layout that the tests read through IDS_SHARED. Only the
listed files are downloaded, and a source that is already complete is passed over.
Needs git and Python 3.11.
"""

import argparse
import hashlib
import subprocess
import sys
import tempfile
import tomllib
from dataclasses import dataclass, field
from pathlib import Path

TOOLS = Path(__file__).resolve().parent


class FetchError(Exception):
    pass


@dataclass
class Source:
    repository: str
    commits: list[str]
    author: str
    licence: str
    files: dict[str, str] = field(default_factory=dict)
    folders: dict[str, str] = field(default_factory=dict)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "folder", nargs="?", type=Path, default=TOOLS.parent / "target/shared"
    )
    parser.add_argument("--sources", type=Path, default=TOOLS / "shared.toml")
    parser.add_argument(
        "--host", default="https://github.com", help="where the repositories are"
    )
    options = parser.parse_args()
    listed = tomllib.loads(options.sources.read_text(encoding="utf-8"))["source"]
    failures = 0
    for source in (Source(**entry) for entry in listed):
        print(f"{source.repository}: by {source.author}; {source.licence}", flush=True)
        try:
            fetch(source, options.host, options.folder)
        except FetchError as error:
            print(f"error: {source.repository}: {error}", file=sys.stderr)
            failures += 1
    if failures:
        print(f"{failures} of {len(listed)} sources are missing.", file=sys.stderr)
        return 1
    print(f"IDS_SHARED={options.folder}")
    return 0


def fetch(source: Source, host: str, folder: Path) -> None:
    # The stamp is written last, so an interrupted download starts again.
    stamp = folder / ".fetched" / hashlib.sha256(repr(source).encode()).hexdigest()
    if stamp.exists():
        return
    with tempfile.TemporaryDirectory() as clone:
        address = f"{host}/{source.repository}"
        git(clone, "clone", "--quiet", "--bare", "--filter=blob:none", address, ".")
        wanted = wanted_files(source, clone)
        # One request for all, where reading them would make one for each.
        request = ["--quiet", "--no-tags", "--filter=blob:none", "--stdin", "origin"]
        hashes = "\n".join(set(wanted.values()))
        git(
            clone,
            "-c",
            "fetch.negotiationAlgorithm=noop",
            "fetch",
            *request,
            stdin=hashes,
        )
        for place, content in wanted.items():
            (folder / place).parent.mkdir(parents=True, exist_ok=True)
            (folder / place).write_bytes(git(clone, "cat-file", "blob", content))
    stamp.parent.mkdir(parents=True, exist_ok=True)
    stamp.touch()


def wanted_files(source: Source, clone: str) -> dict[str, str]:
    """The hash of the content for each place in the shared folder."""
    trees = [tree(clone, commit) for commit in source.commits]
    pinned = {content for it in trees for content in it.values()}
    for place, content in source.files.items():
        if content not in pinned:
            raise FetchError(f"no listed commit has the content of {place}")
    wanted = dict(source.files)
    for place, origin in source.folders.items():
        found = {
            place + path.removeprefix(origin): content
            for path, content in trees[-1].items()
            if path.startswith(f"{origin}/") and path.endswith((".ids", ".ifc"))
        }
        if not found:
            raise FetchError(f"{source.commits[-1]} has no files in {origin}")
        wanted |= found
    return wanted


def tree(clone: str, commit: str) -> dict[str, str]:
    """The hash of the content for each path in a commit."""
    listing = git(clone, "ls-tree", "-r", "-z", f"{commit}^{{commit}}")
    contents = {}
    for entry in listing.decode(errors="replace").split("\0")[:-1]:
        details, path = entry.split("\t", 1)
        contents[path] = details.split()[2]
    return contents


def git(clone: str, *arguments: str, stdin: str = "") -> bytes:
    result = subprocess.run(
        ["git", "-C", clone, *arguments],
        input=stdin.encode(),
        capture_output=True,
        check=False,
    )
    if result.returncode != 0:
        raise FetchError(result.stderr.decode(errors="replace").strip())
    return result.stdout


if __name__ == "__main__":
    sys.exit(main())
