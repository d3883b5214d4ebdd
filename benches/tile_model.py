#!/usr/bin/env python3
"""Make a large IFC model by repeating a real one under a single IfcProject.

Usage: tile_model.py SOURCE.ifc COPIES OUT.ifc
Every copy gets its own instance numbers and GlobalIds; all else is the source's bytes.
"""

import hashlib
import re
import sys

GUID_DIGITS = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
TOKEN = re.compile(rb"\(\s*'([0-3][0-9A-Za-z_$]{21})'(?=\s*,\s*[#$])|'[^']*'|#(\d+)")
PROJECT = re.compile(rb"#(\d+)\s*=\s*IFCPROJECT\s*\((?:'[^']*'|[^';])*;\s*")


def renumbered(data: bytes, copy: int, stride: int, project: int) -> bytes:
    def replace(token: re.Match[bytes]) -> bytes:
        guid, number = token.groups()
        if guid:
            digest = hashlib.sha256(b"%d %s" % (copy, guid)).digest()
            return (
                b"('"
                + guid[:1]
                + bytes(GUID_DIGITS[b & 63] for b in digest[:21])
                + b"'"
            )
        if number and int(number) != project:
            return b"#%d" % (int(number) + copy * stride)
        return token[0]

    return TOKEN.sub(replace, data)


def main(source: str, copies: int, out: str) -> None:
    with open(source, "rb") as file:
        text = file.read()
    start, end = text.index(b"DATA;") + len(b"DATA;"), text.rindex(b"ENDSEC;")
    data = text[start:end]
    project = PROJECT.search(data)
    if project is None:
        sys.exit(f"{source} has no IfcProject")
    stride = max(int(number) for number in re.findall(rb"#(\d+)\s*=", data))
    without_project = data[: project.start()] + data[project.end() :]
    with open(out, "wb") as file:
        file.write(text[:end])
        file.writelines(
            renumbered(without_project, copy, stride, int(project[1]))
            for copy in range(1, copies)
        )
        file.write(text[end:])


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(sys.argv[1], int(sys.argv[2]), sys.argv[3])
