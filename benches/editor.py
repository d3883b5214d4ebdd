"""An editor for timing the server through standard input and output."""

import json
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any, cast

Message = dict[str, Any]


class Editor:
    """One server with one open document. Times end when a message's bytes are in."""

    def __init__(self, binary: Path, document: Path, models: list[Path]) -> None:
        self.text = document.read_text("utf-8-sig")
        self.uri = document.resolve().as_uri()
        self.version = 1
        self.last_id = 0
        self.arrived = self.started = time.perf_counter()
        self.server = subprocess.Popen(
            [binary, "--stdio"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.request(
            "initialize",
            capabilities={
                "general": {"positionEncodings": ["utf-32"]},
                "experimental": {"idsStatus": True},
            },
            initializationOptions={"models": [str(m.resolve()) for m in models]},
        )
        self.send("initialized")
        self.send(
            "textDocument/didOpen",
            textDocument={
                "uri": self.uri,
                "languageId": "ids",
                "version": 1,
                "text": self.text,
            },
        )

    def send(self, method: str, id: int | None = None, **params: Any) -> None:
        message: Message = {"jsonrpc": "2.0", "method": method, "params": params}
        body = json.dumps(message if id is None else {**message, "id": id}).encode()
        pipe = cast(IO[bytes], self.server.stdin)
        pipe.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        pipe.flush()

    def wait(self, is_wanted: Callable[[Message], bool]) -> Message:
        pipe = cast(IO[bytes], self.server.stdout)
        while True:
            length = int(pipe.readline().split(b":")[1])
            body = pipe.read(length + 2)
            self.arrived = time.perf_counter()
            message: Message = json.loads(body)
            if is_wanted(message):
                return message

    def request(self, method: str, **params: Any) -> Any:
        self.last_id += 1
        self.send(method, self.last_id, **params)
        return self.wait(lambda m: m.get("id") == self.last_id)["result"]

    def position(self, offset: int) -> Message:
        line_start = self.text.rfind("\n", 0, offset) + 1
        return {
            "line": self.text.count("\n", 0, offset),
            "character": offset - line_start,
        }

    def edit(self, start: int, end: int, text: str) -> float:
        """Replaces a range, and gives the time at which the change was sent."""
        span = {"start": self.position(start), "end": self.position(end)}
        self.text = self.text[:start] + text + self.text[end:]
        self.version += 1
        sent = time.perf_counter()
        self.send(
            "textDocument/didChange",
            textDocument={"uri": self.uri, "version": self.version},
            contentChanges=[{"range": span, "text": text}],
        )
        return sent

    def is_current(self, message: Message, method: str) -> bool:
        return bool(
            message.get("method") == method
            and message["params"]["version"] == self.version
        )

    def first_diagnostics(self) -> float:
        self.wait(lambda m: self.is_current(m, "textDocument/publishDiagnostics"))
        return self.arrived

    def verdicts(self) -> float:
        """When the last publication came in before the status says that all is checked."""
        published = self.arrived

        def is_done(message: Message) -> bool:
            nonlocal published
            if self.is_current(message, "textDocument/publishDiagnostics"):
                published = self.arrived
            return self.is_current(message, "ids/status") and all(
                model["state"] == "ready" for model in message["params"]["models"]
            )

        self.wait(is_done)
        return published

    def time_request(self, method: str, offset: int) -> float:
        position = self.position(offset)
        sent = time.perf_counter()
        self.request(method, textDocument={"uri": self.uri}, position=position)
        return self.arrived - sent

    def close(self) -> None:
        self.server.communicate()
