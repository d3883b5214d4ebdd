#!/usr/bin/env python3
"""Colour and the progress bar, on a real pseudo-terminal. Needs Unix."""

import os
import pty
import subprocess
import tempfile
import termios
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BINARY = os.environ.get("IDS_LSP", ROOT / "target/debug/ids-lsp")
IDS = ROOT / "examples/house.ids"


def on_terminal(*arguments, **variables):
    """Everything that `check` writes to a terminal."""
    screen, device = pty.openpty()
    termios.tcsetwinsize(device, (24, 200))
    command = [BINARY, "check", IDS, *arguments]
    environment = {"TERM": "xterm-256color", **variables}
    written = b""
    with subprocess.Popen(command, stdout=device, stderr=device, env=environment):
        os.close(device)
        try:
            while part := os.read(screen, 1 << 16):
                written += part
        except OSError:
            pass  # Linux reports the end of a pseudo-terminal as an error.
    os.close(screen)
    return written.decode()


class Terminal(unittest.TestCase):
    def test_colour_unless_it_is_refused(self):
        self.assertIn("\x1b[", on_terminal())
        plain = on_terminal(NO_COLOR="1")
        self.assertIn("error[partof-optional]", plain)
        self.assertNotIn("\x1b", plain)

    def test_a_slow_read_shows_progress(self):
        text = IDS.with_suffix(".ifc").read_text()
        with tempfile.TemporaryDirectory() as folder:
            model = Path(folder) / "large.ifc"
            # The model grows until it is slow on this machine and with this build.
            for count in (200_000 << step for step in range(9)):
                numbers = range(1000, 1000 + count)
                points = "".join(f"#{n}=IFCCARTESIANPOINT((0.,0.));\n" for n in numbers)
                model.write_text(text.replace("DATA;", f"DATA;\n{points}", 1))
                started = time.monotonic()
                written = on_terminal("--model", model)
                if "Reading " in written or time.monotonic() - started > 10:
                    break
        self.assertRegex(written, r"Reading \S*large\.ifc .* \d+%")
        self.assertIn("Specifications on large.ifc: 2 passed", written)


if __name__ == "__main__":
    unittest.main()
