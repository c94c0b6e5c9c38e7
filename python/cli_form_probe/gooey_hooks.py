"""Calls a `GooeyParser`'s `on_success` or `on_error` with the form's state, and finds what it changed."""

from __future__ import annotations

import argparse
import copy
import os
from typing import Any

from .argparse_check import DryParse
from .argparse_record import kind_of
from .session import Record
from .values import to_json_or_text

NUMBER_WIDGETS = {"IntegerField": int, "Slider": int, "DecimalField": float}


def widget_of(action: argparse.Action) -> str:
    if action.nargs == 0:
        return "Counter" if kind_of(action) == "count" else "Checkbox"
    mode = getattr(action.type, "_mode", "")
    guess = "Dropdown" if action.choices else "FileChooser" if "r" in mode else "FileSaver" if mode else "TextField"
    return getattr(action, "gooey_widget", None) or guess


def content_of(action: argparse.Action, dry: DryParse) -> Any:
    """The value that Gooey's widget would show for this action."""
    widget = widget_of(action)
    default = action.default
    initial = [] if default is None or default is argparse.SUPPRESS else default
    words = dry.words.get(action) or [
        str(one) for one in (initial if isinstance(initial, (list, tuple)) else [initial])
    ]
    if widget == "Listbox":
        return words
    text = (os.pathsep if widget.startswith("Multi") else " ").join(words)
    try:
        return NUMBER_WIDGETS.get(widget, str)(text)
    except ValueError:
        return text


def field_state(action: argparse.Action, dry: DryParse, parsed: argparse.Namespace) -> Record:
    widget = widget_of(action)
    options = getattr(action, "gooey_options", None) or {}
    state = {"id": action.dest, "type": widget, "error": None, "enabled": True, "visible": options.get("visible", True)}
    if widget == "Checkbox":
        return {**state, "checked": action in dry.words}
    if widget == "Counter":
        return {**state, "selected": str(getattr(parsed, action.dest, 0) or 0), "choices": list(map(str, range(11)))}
    if action.choices:
        state["choices"] = [str(choice) for choice in action.choices]
    if widget in NUMBER_WIDGETS:
        state.update(min=options.get("min", 0), max=options.get("max", 100))
    key = "selected" if widget in ("Dropdown", "Listbox") else "value"
    return {**state, key: content_of(action, dry), "placeholder": options.get("placeholder", "")}


def form_state(parser: argparse.ArgumentParser, dry: DryParse, parsed: argparse.Namespace) -> list[Record]:
    """The fields in Gooey's order, which is group by group. An exclusive group is one field."""
    fields = []
    exclusive = {action: group for group in parser._mutually_exclusive_groups for action in group._group_actions}
    for action in (action for group in parser._action_groups for action in group._group_actions):
        members = exclusive[action]._group_actions if action in exclusive else []
        if members and action is members[0]:
            fields.append(
                {
                    "id": "_".join(["group", *(member.dest for member in members)]),
                    "type": "RadioGroup",
                    "error": None,
                    "enabled": True,
                    "visible": True,
                    "selected": next(
                        (index for index, member in enumerate(members) if dry.words.get(member) is not None), None
                    ),
                    "options": [field_state(member, dry, parsed) for member in members],
                }
            )
        elif not members and not isinstance(action, (argparse._HelpAction, argparse._SubParsersAction)):
            fields.append(field_state(action, dry, parsed))
    return fields


def flatten_groups(fields: list[Record]) -> list[Record]:
    """Replaces each exclusive group by its members, with the chosen one set and the others cleared."""
    singles = []
    for field in fields:
        for index, member in enumerate(field.get("options", [])):
            is_chosen = index == field.get("selected")
            cleared = {} if is_chosen else {key: "" for key in ("value", "selected") if key in member}
            singles.append({**member, **cleared, **({"checked": is_chosen} if "checked" in member else {})})
        if "options" not in field:
            singles.append(field)
    return singles


def call_hook(parser: argparse.ArgumentParser, argv: list[str], succeeded: bool) -> list[Record]:
    """Returns what the hook changed in each field. A `FileType` is not opened, since that would empty an output."""
    dry = DryParse(calls_actions=True)
    parsed = dry.parse(parser, argv)[0]
    fields = form_state(dry.parsers[-1], dry, parsed)
    hook = getattr(parser, "on_gooey_success" if succeeded else "on_gooey_error")
    state = hook(parsed, {"active_form": copy.deepcopy(fields)}) or {}
    before = flatten_groups(fields)
    after = flatten_groups(state.get("active_form", []))
    changes = []
    for field in after:
        old = next((one for one in before if one["id"] == field.get("id")), None)
        if old and old != field:
            before.remove(old)
            changed = {key: to_json_or_text(value) for key, value in field.items() if value != old.get(key)}
            changes.append({**changed, "id": old["id"]})
    return changes
