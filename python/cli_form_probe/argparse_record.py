"""Describes an `ArgumentParser` as JSON."""

from __future__ import annotations

import argparse
from enum import Enum
from typing import Any

from .config_files import with_configuration
from .session import Record, compact, optional_text
from .value_types import describe_choices, describe_type, word_for
from .values import to_json_or_text, value_fields

ACTIONS = {
    "_StoreAction": "store",
    "_StoreConstAction": "store_const",
    "_StoreTrueAction": "store_true",
    "_StoreFalseAction": "store_false",
    "_AppendAction": "append",
    "_AppendConstAction": "append_const",
    "_ExtendAction": "extend",
    "_CountAction": "count",
    "_HelpAction": "help",
    "_VersionAction": "version",
    "BooleanOptionalAction": "boolean_optional",
}


def kind_of(action: argparse.Action) -> str:
    """The name of the built-in action that this action is, or resembles most."""
    inherited = next((ACTIONS[kind.__name__] for kind in type(action).__mro__ if kind.__name__ in ACTIONS), None)
    if action.nargs != 0:
        return inherited or "store"
    if inherited and inherited not in ("store", "append", "extend"):
        return inherited
    flags = action.option_strings
    if "--help" in flags:
        return "help"
    return "boolean_optional" if any(f"--no-{flag[2:]}" in flags for flag in flags) else "store_true"


def converter_of(parser: argparse.ArgumentParser, action: argparse.Action) -> Any:
    return action.type and parser._registry_get("type", action.type, action.type)


def default_of(action: argparse.Action, convert: Any, rules: Record) -> Record:
    default = action.default
    if default is argparse.SUPPRESS:
        return {"suppressDefault": True}
    if isinstance(default, Enum) and convert:
        return {"default": word_for(default, convert)}
    record = value_fields("default", default)
    # argparse passes only string defaults through `type=`, so typing this one might give a different value.
    if "customType" in rules and isinstance(record.get("default"), (int, float, dict)):
        return {"opaqueDefault": str(default)}
    return record


def gooey_extras(holder: object) -> Record:
    """The `widget` and `gooey_options` that our `GooeyParser` stored on an action or a group."""
    extras = compact(widget=getattr(holder, "gooey_widget", None), options=getattr(holder, "gooey_options", None))
    return {"gooey": to_json_or_text(extras)} if extras else {}


def action_record(parser: argparse.ArgumentParser, action: argparse.Action) -> Record:
    kind = kind_of(action)
    convert = converter_of(parser, action)
    takes_values = kind in ("store", "append", "extend")
    rules = describe_type(convert, action.dest, action.metavar) if takes_values else {}
    if takes_values and action.choices is not None:
        rules.pop("suggestions", None)
        rules.update(describe_choices(action.choices, convert))
    is_hidden = action.help is argparse.SUPPRESS
    metavar = action.metavar
    record = compact(
        flags=list(action.option_strings),
        dest=None if action.dest is argparse.SUPPRESS else action.dest,
        action=kind,
        nargs=("..." if action.nargs == argparse.PARSER else action.nargs) if takes_values else None,
        required=bool(action.required),
        deprecated=bool(getattr(action, "deprecated", False)),
        hidden=is_hidden,
        help=None if is_hidden else optional_text(action.help),
        metavar=[str(part) for part in metavar] if isinstance(metavar, (tuple, list)) else optional_text(metavar),
        customAction=type(action).__module__ != "argparse" and type(action).__name__,
    )
    const = optional_text(getattr(action, "version", None)) if kind == "version" else action.const
    if const is not None:
        record.update(value_fields("const", const))
    return {**record, **rules, **default_of(action, convert, rules), **gooey_extras(action)}


def subparsers_record(parser: argparse.ArgumentParser, action: Any) -> Record:
    helps = {choice.dest: choice.help for choice in action._choices_actions}
    names_by_parser: dict[int, list[str]] = {}
    for name, child in action.choices.items():
        names_by_parser.setdefault(id(child), []).append(name)
    commands = [
        compact(
            name=name,
            aliases=aliases or None,
            help=None if helps.get(name) == argparse.SUPPRESS else optional_text(helps.get(name)),
            hidden=helps.get(name) == argparse.SUPPRESS,
            deprecated=name in getattr(action, "_deprecated", ()),
            parser=parser_record(action.choices[name]),
        )
        for name, *aliases in names_by_parser.values()
    ]
    group = next((group for group in custom_groups(parser) if action in group._group_actions), None)
    return compact(
        dest=None if action.dest is argparse.SUPPRESS else action.dest,
        required=bool(action.required),
        title=group and optional_text(group.title),
        description=group and optional_text(group.description),
        help=None if action.help is argparse.SUPPRESS else optional_text(action.help),
        metavar=optional_text(action.metavar),
        after=parser._actions.index(action),
        commands=commands,
    )


def custom_groups(container: Any) -> list[Any]:
    """The groups that the program added, including nested ones."""
    built_in = (getattr(container, "_positionals", None), getattr(container, "_optionals", None))
    groups = [group for group in container._action_groups if group not in built_in]
    return [one for group in groups for one in (group, *custom_groups(group))]


def parser_record(parser: argparse.ArgumentParser) -> Record:
    subparsers = next((action for action in parser._actions if isinstance(action, argparse._SubParsersAction)), None)
    actions = [action for action in parser._actions if action is not subparsers]
    positions = {id(action): index for index, action in enumerate(actions)}

    def group_records(groups: list[Any], *keys: str) -> list[Record]:
        records = [
            {
                **compact(**{key: getattr(group, key) and str(getattr(group, key)) for key in keys}),
                **compact(required=bool(getattr(group, "required", False))),
                "actions": [positions[id(action)] for action in group._group_actions if id(action) in positions],
                **gooey_extras(group),
            }
            for group in groups
        ]
        return [record for record in records if record["actions"]]

    defaults = {key: value_fields("default", value) for key, value in parser._defaults.items()}
    return {
        **compact(
            prog=optional_text(parser.prog),
            usage=None if parser.usage is argparse.SUPPRESS else optional_text(parser.usage),
            description=optional_text(parser.description),
            epilog=optional_text(parser.epilog),
            filePrefixChars=parser.fromfile_prefix_chars,
            subparsers=subparsers and subparsers_record(parser, subparsers),
        ),
        "prefixChars": parser.prefix_chars,
        "allowAbbrev": bool(parser.allow_abbrev),
        "actions": with_configuration(parser, actions, [action_record(parser, action) for action in actions]),
        "groups": group_records(custom_groups(parser), "title", "description"),
        "exclusive": group_records(parser._mutually_exclusive_groups),
        "defaults": {key: one["default"] for key, one in defaults.items() if "default" in one},
        "opaqueDefaults": {key: one["opaqueDefault"] for key, one in defaults.items() if "opaqueDefault" in one},
    }
