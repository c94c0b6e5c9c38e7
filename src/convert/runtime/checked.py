from __future__ import annotations

import argparse
from typing import Any, Callable


def checked(
    number: type[float] | None = None,
    minimum: float | None = None,
    maximum: float | None = None,
    extensions: list[str] | None = None,
    choices: list[Any] | None = None,
    separator: str | None = None,
    convert: bool = False,
) -> Callable[[str], Any]:
    """Make an argparse type that enforces these rules."""

    def check(word: str) -> Any:
        try:
            value: Any = number(word) if number else word
        except ValueError:
            kind = "an integer" if number is int else "a number"
            raise argparse.ArgumentTypeError(f"{word!r} is not {kind}") from None
        if minimum is not None and value < minimum:
            raise argparse.ArgumentTypeError(f"{word} is less than {minimum}")
        if maximum is not None and value > maximum:
            raise argparse.ArgumentTypeError(f"{word} is more than {maximum}")
        if extensions and not word.lower().endswith(tuple(extensions)):
            raise argparse.ArgumentTypeError(f"expected {' or '.join(extensions)}")
        result = value if convert else word
        if choices and result not in choices:
            raise argparse.ArgumentTypeError(f"{word!r} is not one of {choices}")
        return result

    def check_each(text: str) -> list[Any]:
        return [check(word) for word in text.split(separator)] if text else []

    return check_each if separator else check
