"""What the rulings on all facets share."""

# IfcTester has no type annotations.
# mypy: disable-error-code="import-untyped"

from typing import Any

from ifctester.facet import is_x

from .values import Value, accepts

# The verdict by the rulings, and what in the model would make IfcTester's differ.
Ruled = tuple[bool, str | None]


def first_found(causes: dict[str, bool]) -> str | None:
    return next((cause for cause, is_found in causes.items() if is_found), None)


def cause_in_values(wanted: Any, values: list[Value], units: str) -> str | None:
    is_simple = isinstance(wanted, str)
    numbers = [
        it.in_si
        for it in values
        if isinstance(it.in_si, float) and is_simple and accepts(wanted, it.in_si)
    ]
    has_boolean = any(isinstance(it.written, bool) for it in values)
    return first_found(
        {
            "spelling of booleans": has_boolean
            and is_simple
            and wanted not in ("true", "false", "1", "0"),
            "tolerance": any(not is_x(number, float(wanted)) for number in numbers),
            units: any(it.in_si != it.written for it in values),
        }
    )
