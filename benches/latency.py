"""Times the server's answers while someone types."""

import random
import re
import statistics
from pathlib import Path

from editor import Editor, Key
from inputs import BINARY, EXAMPLE_IDS, LONG_IDS, MODELS, OFFICE_IDS, Programs, tiled

BETWEEN_KEYS = 0.1
# Long enough for every request that follows a key to be sent.
BETWEEN_WORDS = 0.4
PLACES_IN_A_WORD = 5
PHRASE_WORDS = ["wall", "fire", "external"]

Samples = dict[str, list[float]]


def p95(seconds: list[float]) -> float:
    return statistics.quantiles(seconds, n=20)[-1]


def report(what: str, samples: Samples) -> None:
    ours = samples["ids-lsp"]
    print(f"{what}, {len(ours)} times")
    for name, seconds in samples.items():
        median = statistics.median(seconds)
        line = (
            f"  {name}: p95 {p95(seconds) * 1000:.1f} ms, median {median * 1000:.1f} ms"
        )
        if seconds is not ours:
            line += (
                f"; {p95(seconds) / p95(ours):.2f} and"
                f" {median / statistics.median(ours):.2f} times the time"
            )
        print(line)


def values(document: Path) -> list[int]:
    """Where each simple value starts."""
    text = document.read_text("utf-8-sig")
    return [found.end() for found in re.finditer(r"<(\w+:)?simpleValue>", text)]


def type_word(editor: Editor, offsets: list[int]) -> list[Key]:
    """Spoils the value at each offset with one key, and restores it with the next."""
    keys = []
    for offset in offsets:
        for end, text in ((offset, "X"), (offset + 1, "")):
            keys.append(editor.press(offset, end, text))
            editor.wait_for_verdicts()
            editor.pause_until(keys[-1].sent + BETWEEN_KEYS)
    editor.pause_until(keys[-1].sent + BETWEEN_WORDS)
    return keys


def type_in_turns(
    programs: Programs, document: Path, models: list[Path], offsets: list[int]
) -> dict[str, list[list[float]]]:
    """For each program and key, when the diagnostics came."""
    editors = {}
    for name, program in programs.items():
        editors[name] = Editor(program, document, models)
        editors[name].wait_for_verdicts()
    delays: dict[str, list[list[float]]] = {name: [] for name in programs}
    for start in range(0, len(offsets), PLACES_IN_A_WORD):
        for name, editor in editors.items():
            keys = type_word(editor, offsets[start : start + PLACES_IN_A_WORD])
            delays[name] += [editor.delays(key) for key in keys]
            editor.messages.clear()
    for editor in editors.values():
        editor.close()
    return delays


def start(programs: Programs) -> None:
    samples: Samples = {name: [] for name in programs}
    for _ in range(400):
        for name, program in programs.items():
            editor = Editor(program, EXAMPLE_IDS, [])
            editor.wait_for_verdicts()
            samples[name].append(editor.delays(Key(1, editor.started))[0])
            editor.close()
    report("Start to first diagnostics", samples)


def edit_to_lint(programs: Programs) -> None:
    offsets = random.Random(1).sample(values(LONG_IDS), 100)
    delays = type_in_turns(programs, LONG_IDS, [], offsets)
    first = {name: [key[0] for key in keys] for name, keys in delays.items()}
    report("Edit to lint, 379 specifications", first)


def edit_to_verdict(programs: Programs, model: Path) -> None:
    """Only the keys that restore a value count, since a spoilt one selects nothing."""
    delays = type_in_turns(programs, OFFICE_IDS, [model], values(OFFICE_IDS) * 2)
    last = {name: [key[-1] for key in keys[1::2]] for name, keys in delays.items()}
    report(f"Edit to verdict, {model.name}", last)


def requests(document: Path, model: Path) -> None:
    editor = Editor(BINARY, document, [model])
    offsets = random.Random(2).choices(values(document), k=200)
    for method in ("textDocument/completion", "textDocument/hover"):
        editor.edit(len(editor.text), len(editor.text), "\n")
        editor.wait_for_verdicts()
        ready = [editor.time_request(method, offset) for offset in offsets]
        loading = []
        for number, offset in enumerate(offsets):
            if number % 10 == 0:
                editor.request(
                    "workspace/executeCommand", command="ids-lsp.reloadModel"
                )
            loading.append(editor.time_request(method, offset))
        print(
            f"{method}, {document.name}, {model.name}: p95 {p95(ready) * 1000:.1f} ms;"
            f" {p95(loading) * 1000:.1f} ms while the model loads"
        )
    editor.close()


def phrases(document: Path, model: Path) -> None:
    """Types words letter by letter where finished facets and specifications go."""
    editor = Editor(BINARY, document, [model])
    first: list[float] = []
    later: list[float] = []
    starts = r"<(\w+:)?(specifications|requirements)>"
    for start in [found.end() for found in re.finditer(starts, editor.text)][:20]:
        for word in PHRASE_WORDS:
            for length in range(len(word) + 1):
                editor.edit(start, start + max(length - 1, 0), word[:length])
                editor.wait_for_verdicts()
                seconds = editor.time_request("textDocument/completion", start + length)
                is_first = word == PHRASE_WORDS[0] and length == 0
                (first if is_first else later).append(seconds)
            editor.edit(start, start + len(word), "")
    print(
        f"Finished facets, {document.name}, {model.name}:"
        f" p95 {p95(first + later) * 1000:.1f} ms;"
        f" at most {max(first) * 1000:.1f} ms for the first list in a specification"
    )
    editor.close()


def editor(programs: Programs) -> None:
    start(programs)
    edit_to_lint(programs)
    for name, copies in MODELS.items():
        model = tiled(name, copies)
        edit_to_verdict(programs, model)
        for document in (OFFICE_IDS, LONG_IDS):
            requests(document, model)
        phrases(OFFICE_IDS, model)
