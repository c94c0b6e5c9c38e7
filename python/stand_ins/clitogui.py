"""Stands in for clitogui while cli-form shows the form. It opens no window."""

from __future__ import annotations

import functools
import itertools
import os
import re
import sys
from types import GeneratorType
from typing import Any, Callable, Iterable

__version__ = "0.1.3"

ParserFactory = Callable[..., Any]


def _decorator(
    settings: dict[str, object], adapt: Callable[[Any], None] | None = None
) -> Callable[[ParserFactory], ParserFactory]:
    def decorate(make_parser: ParserFactory) -> ParserFactory:
        @functools.wraps(make_parser)
        def decorated(*args: Any, **named: Any) -> Any:
            parser = make_parser(*args, **named)
            parser.clitogui_settings = settings
            parser.old_parse_args = parser.parse_args
            if adapt:
                adapt(parser)
            return parser

        return decorated

    return decorate


def _show(output: Any, name: str, numbers: Iterable[int]) -> None:
    """Prints a text, and saves an image where the form picks it up."""
    folder = os.environ.get("CLI_FORM_OUTPUTS")
    if isinstance(output, (list, tuple)):
        for item in output:
            _show(item, name, numbers)
    elif not (hasattr(output, "save") and hasattr(output, "mode")):
        if output is not None:
            print(output)
    elif folder:
        stem = re.sub(r"[^\w -]", "_", name)
        output.save(os.path.join(folder, f"{next(iter(numbers)):02} {stem}.png"))
    else:
        print(f"[{name}: an image, which cannot be shown from another machine]")


def interactive(
    callback: Callable[[Any], object],
    *,
    tabulate: bool = False,
    tab_names: Iterable[str] = (),
    autorun: bool = True,
    minsize: object = None,
) -> Callable[[ParserFactory], ParserFactory]:
    def adapt(parser: Any) -> None:
        def parse_args(*args: Any, **named: Any) -> Any:
            parsed = parser.old_parse_args(*args, **named)
            if args or named:
                return parsed
            output = callback(parsed)
            parsed._output = tuple(output) if isinstance(output, GeneratorType) else output
            parts = parsed._output if isinstance(parsed._output, (list, tuple)) else [parsed._output]
            numbers = itertools.count(1)
            for part, name in zip(parts, itertools.chain(tab_names, itertools.repeat("image"))):
                _show(part, name, numbers)
            # A preview ends here. The rest of the script runs when the user presses Done, like clitogui's OK.
            if os.environ.get("CLI_FORM_PREVIEW"):
                sys.exit(0)
            return parsed

        parser.parse_args = parse_args

    return _decorator({"tabulate": bool(tabulate), "autorun": bool(autorun), "minsize": bool(minsize)}, adapt)


clitogui = on = _decorator({})
interactively_on = interactive
