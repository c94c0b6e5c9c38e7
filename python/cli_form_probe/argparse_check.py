"""Parses a command line with the program's own argparse types, but opens no file."""

from __future__ import annotations

import argparse
import sys
from contextlib import suppress
from typing import Any, NoReturn

from .argparse_record import converter_of
from .guard import open_error, opens_files, try_convert


class DryParse:
    """Patches argparse, for the rest of this process, to collect conversion errors instead of exiting on them."""

    def __init__(self, calls_actions: bool) -> None:
        self.errors: dict[str, str] = {}
        self.words: dict[argparse.Action, list[str]] = {}
        self.parsers: list[argparse.ArgumentParser] = []
        get_values = argparse.ArgumentParser._get_values

        def values(parser: argparse.ArgumentParser, action: argparse.Action, words: list[str]) -> Any:
            if isinstance(action, argparse._SubParsersAction):
                self.parsers += [action.choices[word] for word in words[:2] if word in action.choices][:1]
                return get_values(parser, action, words)
            self.words.setdefault(action, []).extend(word for word in words if word != "--")
            converted = get_values(parser, action, words)
            # A custom action may have side effects. argparse does not call an action whose value is SUPPRESS.
            return converted if calls_actions else argparse.SUPPRESS

        def value(parser: argparse.ArgumentParser, action: argparse.Action, word: str) -> object:
            return self.convert(converter_of(parser, action), action, word)

        def error(parser: argparse.ArgumentParser, message: str) -> NoReturn:
            raise SystemExit(message)

        patches = {"_get_values": values, "_get_value": value, "_check_value": lambda *_: None, "error": error}
        for name, patch in patches.items():
            setattr(argparse.ArgumentParser, name, patch)

    def convert(self, convert: Any, action: argparse.Action, word: str) -> object:
        if convert is None:
            return word
        value, message = try_convert(convert, word)
        if hasattr(convert, "_mode") and opens_files(convert):
            message = open_error(word, convert._mode)
        elif not message and value is not word and word in self.words.get(action, ()):
            is_choice = action.choices is None or value in action.choices
            message = None if is_choice else f"{word!r} is not one of the choices."
        if message:
            self.errors.setdefault(action.dest, message)
        return value

    def parse(self, parser: argparse.ArgumentParser, argv: list[str], intermixed: bool = False) -> Any:
        self.parsers.append(parser)
        return (parser.parse_known_intermixed_args if intermixed else parser.parse_known_args)(argv)


def check(
    parser: argparse.ArgumentParser, earlier: list[argparse.ArgumentParser], argv: list[str], intermixed: bool
) -> dict[str, str]:
    dry = DryParse(calls_actions=False)
    # Errors that belong to no single field are left for the real run to report.
    with suppress(SystemExit, argparse.ArgumentError):
        for earlier_parser in earlier:
            argv = dry.parse(earlier_parser, argv)[1]
        dry.parse(parser, argv, intermixed)
    if "gooey" not in sys.modules:
        return dry.errors
    from .gooey_validators import validate

    return {**dry.errors, **validate(dry)}
