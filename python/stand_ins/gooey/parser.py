"""An `ArgumentParser` that also takes `widget=` and `gooey_options=`, and stores them on its actions and groups."""

from __future__ import annotations

import argparse
from typing import Any


def _add_argument(container: Any, *args: Any, **named: Any) -> Any:
    # In Gooey the metavar is the field's label, so even a flag may have one.
    extras = {
        "gooey_widget": named.pop("widget", None),
        "gooey_options": named.pop("gooey_options", None),
        "metavar": named.pop("metavar", None),
    }
    action = argparse.ArgumentParser.add_argument(container, *args, **named)
    vars(action).update(extras)
    return action


def _extend_group(group: Any, parser: GooeyParser, options: object) -> Any:
    """Gooey allows a group inside a group, which newer Pythons reject, so a nested group is added to the parser."""
    group.gooey_options = options
    group.add_argument = lambda *args, **named: _add_argument(group, *args, **named)
    group.add_argument_group = parser.add_argument_group
    group.add_mutually_exclusive_group = lambda **named: _add_exclusive_group(group, parser, **named)
    return group


def _add_exclusive_group(container: Any, parser: GooeyParser, gooey_options: object = None, **named: Any) -> Any:
    return _extend_group(
        argparse.ArgumentParser.add_mutually_exclusive_group(container, **named), parser, gooey_options
    )


class GooeyParser(argparse.ArgumentParser):
    def __init__(self, *args: Any, **named: Any) -> None:
        self.on_gooey_success = named.pop("on_success", None)
        # Gooey's code says `on_error`, and its manual also `on_failure`.
        self.on_gooey_error = named.pop("on_error", named.pop("on_failure", None))
        super().__init__(*args, **named)

    @property
    def parser(self) -> GooeyParser:
        return self

    def add_argument(self, *args: Any, **named: Any) -> Any:
        return _add_argument(self, *args, **named)

    def add_argument_group(self, *args: Any, **named: Any) -> Any:
        options = named.pop("gooey_options", None)
        return _extend_group(super().add_argument_group(*args, **named), self, options)

    def add_mutually_exclusive_group(self, required: bool = False, **named: Any) -> Any:
        return _add_exclusive_group(self, self, required=required, **named)
