"""Python values as plain JSON."""

from __future__ import annotations

import io
import math
import os
import re
from enum import Enum

from .session import Record

LARGEST_EXACT_INTEGER = 2**53
SECRET_NAME = re.compile("pass|secret|token|key|credential", re.IGNORECASE)


class OpaqueError(Exception):
    """JSON cannot hold the value."""


def plain(value: object) -> object:
    if isinstance(value, Enum):
        raise OpaqueError
    if value is None or isinstance(value, (bool, str)):
        return value
    if isinstance(value, (int, float)) and abs(value) <= LARGEST_EXACT_INTEGER and math.isfinite(value):
        return value
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    if isinstance(value, dict) and all(isinstance(key, str) for key in value):
        return {key: plain(item) for key, item in value.items()}
    raise OpaqueError


def shown(value: object) -> str:
    """How a value reads to a person, with no memory address."""
    if isinstance(value, (list, tuple, set, frozenset)):
        return ", ".join(map(shown, value))
    if isinstance(value, Enum):
        return value.name
    if isinstance(value, io.IOBase) or (callable(value) and hasattr(value, "__name__")):
        return str(getattr(value, "name", None) or getattr(value, "__name__", type(value).__name__))
    return re.sub(r" at 0x[\da-fA-F]+", "", str(value))


def loosely(value: object) -> object:
    """As JSON, with what that cannot hold as it reads."""
    if isinstance(value, dict):
        return {str(key): loosely(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [loosely(item) for item in value]
    try:
        return plain(value)
    except OpaqueError:
        return shown(value)


def held(key: str, value: object) -> Record:
    """The value under `default` or `const`, or how it prints under `opaqueDefault` or `opaqueConst`."""
    if key == "default" and isinstance(value, str) and len(value) >= 8:
        # `default=os.environ.get("API_TOKEN")` must not end up in a page or a saved Spec.
        name = next((name for name, text in os.environ.items() if text == value and SECRET_NAME.search(name)), None)
        if name:
            return {"opaqueDefault": f"${name}", "env": name}
    try:
        return {key: plain(value)}
    except OpaqueError:
        return {f"opaque{key.title()}": shown(value)}
