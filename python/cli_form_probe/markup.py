"""Removes terminal styling from help texts: Rich's markup, and ANSI escape sequences."""

from __future__ import annotations

import re
from contextlib import suppress
from importlib import import_module
from typing import Any

TEXT_KEYS = ("help", "description", "epilog", "title", "usage")
NESTED_KEYS = ("actions", "groups", "subparsers", "commands", "parser")
CLOSED_TAG = re.compile(r"\[([a-z#][\w .#]*)\]((?:[^\[]|(?<=\\)\[)*)\[/\1?\]")


def plain_text(text: str, has_markup: bool) -> str:
    if has_markup:
        # Rich is installed wherever markup is in use. It prints a text with broken markup as an error.
        with suppress(Exception):
            text = import_module("rich.markup").render(text).plain
    # A tag that is closed again is markup, whichever library prints it.
    text = CLOSED_TAG.sub(r"\2", text)
    return re.sub(r"\x1b\[[\d;]*m", "", text)


def without_styling(record: Any, has_markup: bool) -> Any:
    """A parser's record with plain texts throughout."""
    if isinstance(record, list):
        return [without_styling(item, has_markup) for item in record]
    if not isinstance(record, dict):
        return record
    texts = {key: plain_text(record[key], has_markup) for key in TEXT_KEYS if isinstance(record.get(key), str)}
    nested = {key: without_styling(record[key], has_markup) for key in NESTED_KEYS if key in record}
    return {**record, **texts, **nested}
