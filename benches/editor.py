"""An editor for timing the server through standard input and output."""

import json
import os
import select
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import IO, Any, cast

Json = dict[str, Any]

PATIENCE = 300

# What VS Code asks for after a key, and about how many seconds it waits first.
# The next key cancels them. Its results panel asks again after each status.
AFTER_A_KEY = {
    "textDocument/completion": 0.0,
    "textDocument/inlayHint": 0.025,
    "textDocument/linkedEditingRange": 0.2,
    "textDocument/foldingRange": 0.2,
    "textDocument/codeAction": 0.25,
    "textDocument/codeLens": 0.25,
    "textDocument/documentSymbol": 0.35,
}

CAPABILITIES = {
    "general": {"positionEncodings": ["utf-32"]},
    "textDocument": {
        "publishDiagnostics": {
            "relatedInformation": True,
            "codeDescriptionSupport": True,
        },
        "completion": {"completionItem": {"snippetSupport": True}},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
    },
    "experimental": {"idsStatus": True},
}


@dataclass
class Message:
    """Parsed only when it is looked into, since that would delay the next one."""

    arrived: float
    body: bytes

    @cached_property
    def json(self) -> Json:
        return cast(Json, json.loads(self.body))

    def has_method(self, method: str) -> bool:
        return b'"method":"%s"' % method.encode() in self.body[:100]


@dataclass
class Key:
    version: int
    sent: float


class Editor:
    """One server with one document to type in. Times end when a message is in."""

    def __init__(self, binary: Path, document: Path, models: list[Path]) -> None:
        self.text = document.read_text("utf-8-sig")
        self.uri = document.resolve().as_uri()
        self.version = 1
        self.checked_version = 0
        self.cursor = 0
        self.last_id = 0
        self.cancelled_id = 0
        self.follows_status = False
        self.due: dict[str, float] = {}
        self.unread = bytearray()
        self.messages: list[Message] = []
        self.started = time.perf_counter()
        self.server = subprocess.Popen(
            [binary, "--stdio"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        options = {"models": [str(model.resolve()) for model in models]}
        self.request(
            "initialize", capabilities=CAPABILITIES, initializationOptions=options
        )
        self.send("initialized")
        self.open(self.uri)

    def open(self, uri: str) -> None:
        document = {"uri": uri, "languageId": "ids", "version": 1, "text": self.text}
        self.send("textDocument/didOpen", textDocument=document)

    def send(self, method: str, /, **params: Any) -> None:
        self.write({"method": method, "params": params})

    def ask(self, method: str, /, **params: Any) -> int:
        self.last_id += 1
        self.write({"id": self.last_id, "method": method, "params": params})
        return self.last_id

    def write(self, message: Json) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        pipe = cast(IO[bytes], self.server.stdin)
        pipe.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        pipe.flush()

    def request(self, method: str, /, **params: Any) -> float:
        """Waits for the answer, and gives the time that it took."""
        sent = time.perf_counter()
        asked = self.ask(method, **params)
        answer = self.wait(
            lambda message: (
                b'"method"' not in message.body[:30] and message.json["id"] == asked
            )
        )
        if "error" in answer.json:
            raise RuntimeError(f"{method} failed: {answer.json['error']}")
        return answer.arrived - sent

    def wait(self, is_wanted: Callable[[Message], bool]) -> Message:
        """The next message that is as wanted."""
        seen = len(self.messages)
        deadline = time.perf_counter() + PATIENCE
        while time.perf_counter() < deadline:
            self.step(deadline)
            for message in self.messages[seen:]:
                if is_wanted(message):
                    return message
            seen = len(self.messages)
        raise TimeoutError("the server has not answered")

    def pause_until(self, moment: float) -> None:
        while time.perf_counter() < moment:
            self.step(moment)

    def step(self, deadline: float) -> None:
        """Sends the requests that are due, and reads what comes before the next."""
        for method, moment in list(self.due.items()):
            if moment <= time.perf_counter():
                del self.due[method]
                self.ask(method, **self.params_at_cursor(method))
        pipe = cast(IO[bytes], self.server.stdout).fileno()
        timeout = min([deadline, *self.due.values()]) - time.perf_counter()
        if select.select([pipe], [], [], max(timeout, 0))[0]:
            chunk = os.read(pipe, 1 << 20)
            if not chunk:
                raise EOFError("the server has ended")
            self.receive(chunk, time.perf_counter())

    def receive(self, chunk: bytes, arrived: float) -> None:
        self.unread += chunk
        while (header_end := self.unread.find(b"\r\n\r\n")) >= 0:
            start = header_end + 4
            end = start + int(self.unread[:header_end].split(b":")[1])
            if len(self.unread) < end:
                return
            message = Message(arrived, bytes(self.unread[start:end]))
            del self.unread[:end]
            self.messages.append(message)
            if message.has_method("ids/status"):
                self.take_status(message.json["params"])

    def take_status(self, status: Json) -> None:
        if status["uri"] != self.uri:
            return
        if all(model["state"] == "ready" for model in status["models"]):
            self.checked_version = status["version"]
        if self.follows_status:
            self.due["ids/results"] = 0

    def position(self, offset: int) -> Json:
        line_start = self.text.rfind("\n", 0, offset) + 1
        return {
            "line": self.text.count("\n", 0, offset),
            "character": offset - line_start,
        }

    def params_at_cursor(self, method: str) -> Json:
        cursor = self.position(self.cursor)
        span = {"start": cursor, "end": cursor}
        if method == "textDocument/inlayHint":
            # The screen, and as much again above and below it.
            span = {
                "start": {"line": max(cursor["line"] - 60, 0), "character": 0},
                "end": {"line": cursor["line"] + 60, "character": 0},
            }
        automatic = 2 if method == "textDocument/codeAction" else 1
        return {
            "textDocument": {"uri": self.uri},
            "position": cursor,
            "range": span,
            "context": {"diagnostics": [], "triggerKind": automatic},
        }

    def edit(self, start: int, end: int, text: str) -> Key:
        """Replaces a range, and asks for nothing."""
        span = {"start": self.position(start), "end": self.position(end)}
        self.text = self.text[:start] + text + self.text[end:]
        self.cursor = start + len(text)
        self.version += 1
        key = Key(self.version, time.perf_counter())
        self.send(
            "textDocument/didChange",
            textDocument={"uri": self.uri, "version": self.version},
            contentChanges=[{"range": span, "text": text}],
        )
        return key

    def press(self, start: int, end: int, text: str) -> Key:
        """Replaces a range as a key in VS Code does."""
        for asked in range(self.cancelled_id + 1, self.last_id + 1):
            self.send("$/cancelRequest", id=asked)
        self.cancelled_id = self.last_id
        key = self.edit(start, end, text)
        self.due = {method: key.sent + delay for method, delay in AFTER_A_KEY.items()}
        self.follows_status = True
        return key

    def wait_for_verdicts(self) -> None:
        if self.checked_version != self.version:
            self.wait(lambda _: self.checked_version == self.version)

    def delays(self, key: Key) -> list[float]:
        """When a key's diagnostics came: lint first, and the verdicts last."""
        return [
            message.arrived - key.sent
            for message in self.messages
            if message.has_method("textDocument/publishDiagnostics")
            and message.json["params"]["version"] == key.version
        ]

    def time_request(self, method: str, offset: int) -> float:
        self.cursor = offset
        self.messages.clear()
        return self.request(method, **self.params_at_cursor(method))

    def close(self) -> None:
        self.server.communicate()
