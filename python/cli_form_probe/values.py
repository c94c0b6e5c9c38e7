"""Converts Python values to JSON."""

from __future__ import annotations

import io
import math
import os
import re
from enum import Enum

from .session import Record

MAX_EXACT_INTEGER = 2**53
SECRET_NAME = re.compile("pass|secret|token|key|credential", re.IGNORECASE)
TRUE_WORDS = ("1", "true", "t", "yes", "y", "on")


class OpaqueError(Exception):
    """JSON cannot hold the value."""


def class_names(value: object) -> set[str]:
    """The names of the value's class and its bases. They identify a library's types without an import of it."""
    return {kind.__name__ for kind in type(value).__mro__}


def to_json(value: object) -> object:
    if isinstance(value, Enum):
        raise OpaqueError
    if value is None or isinstance(value, (bool, str)):
        return value
    if isinstance(value, (int, float)) and abs(value) <= MAX_EXACT_INTEGER and math.isfinite(value):
        return value
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, (list, tuple)):
        return [to_json(item) for item in value]
    if isinstance(value, dict) and all(isinstance(key, str) for key in value):
        return {key: to_json(item) for key, item in value.items()}
    raise OpaqueError


def display_text(value: object) -> str:
    """How a value reads to a person, with no memory address."""
    if isinstance(value, (list, tuple, set, frozenset)):
        return ", ".join(map(display_text, value))
    if isinstance(value, Enum):
        return value.name
    if isinstance(value, io.IOBase) or (callable(value) and hasattr(value, "__name__")):
        return str(getattr(value, "name", None) or getattr(value, "__name__", type(value).__name__))
    return re.sub(r" at 0x[\da-fA-F]+", "", str(value))


def to_json_or_text(value: object) -> object:
    """The value as JSON. Any part that JSON cannot hold becomes its display text."""
    if isinstance(value, dict):
        return {str(key): to_json_or_text(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [to_json_or_text(item) for item in value]
    try:
        return to_json(value)
    except OpaqueError:
        return display_text(value)


def value_fields(key: str, value: object) -> Record:
    """The value under `default` or `const`, or how it prints under `opaqueDefault` or `opaqueConst`."""
    if key == "default" and isinstance(value, str) and len(value) >= 8:
        # `default=os.environ.get("API_TOKEN")` must not end up in a page or a saved Spec.
        name = next((name for name, text in os.environ.items() if text == value and SECRET_NAME.search(name)), None)
        if name:
            return {"opaqueDefault": f"${name}", "env": name}
    try:
        return {key: to_json(value)}
    except OpaqueError:
        return {f"opaque{key.title()}": display_text(value)}


def with_outside_default(record: Record, value: object, source: str) -> Record:
    """An action's record, for an option that gets `value` from a variable or a file when it is left out.

    The value of a secret is not shown, only its `source`.
    """
    rest = {key: one for key, one in record.items() if key not in ("default", "opaqueDefault", "required")}
    if not record["flags"] and record.get("nargs") in (None, "+"):
        rest["nargs"] = "*" if "nargs" in record else "?"
    if record["action"] in ("store_true", "store_false", "boolean_optional"):
        is_on = value if isinstance(value, bool) else str(value).lower() in TRUE_WORDS
        return {**rest, "default": is_on if isinstance(value, bool) else is_on != (record["action"] == "store_false")}
    if record.get("secret") or SECRET_NAME.search(f"{record.get('dest')} {source}"):
        return {**rest, "opaqueDefault": source}
    # The value is only shown. It must not keep an equal one that the user types from being sent.
    return {**rest, "opaqueDefault": re.sub(r"(?<=://)[^/@\s]+@", "…@", display_text(value))}
