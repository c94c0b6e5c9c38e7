"""Intercepts Abseil's flags, and describes them in argparse's terms."""

from __future__ import annotations

import re
import sys
from types import ModuleType
from typing import Any

from .interception import should_intercept
from .session import Record, Session, compact
from .values import class_names, value_fields

# Abseil adds these to a flag's help. The form shows the same with its controls.
GENERATED_HELP = re.compile(r"^<[^>]*>: |;\s+repeat this option to specify a list of values$|^\(no help available\)$")


def value_rules(parser: Any) -> Record:
    names = class_names(parser)
    if names & {"EnumParser", "EnumClassParser"}:
        return {"choices": list(getattr(parser, "enum_values", None) or parser.member_names)}
    if names & {"IntegerParser", "FloatParser"}:
        limits = compact(min=parser.lower_bound, max=parser.upper_bound)
        return compact(type="int" if "IntegerParser" in names else "float", range=limits or None)
    return {"separator": ",", "nargs": "+"} if "ListParser" in names else {}


def flag_records(flag: Any) -> list[Record]:
    is_required = any("other than None" in str(getattr(validator, "message", "")) for validator in flag.validators)
    flags = [f"--{flag.name}", *([f"-{flag.short_name}"] if flag.short_name else [])]
    base = compact(flags=flags, dest=flag.name, help=GENERATED_HELP.sub("", flag.help) or None)
    if flag.boolean:
        base["default"] = flag.value
        on = {**base, "action": "store_true"}
        off = {**base, "action": "store_false", "flags": [f"--no{flag.name}"]}
        return [on, off] if flag.value is None else [{**on, "hidden": flag.value}, {**off, "hidden": not flag.value}]
    rules = value_rules(flag.parser)
    is_multiple = "MultiFlag" in class_names(flag)
    default = value_fields("default", flag.value)
    if "choices" in rules and "opaqueDefault" in default and not is_multiple:
        default = {"default": flag.serializer.serialize(flag.value)}
    elif isinstance(flag.value, (list, dict)) and not is_multiple and "separator" not in rules:
        default = {"opaqueDefault": flag.default_as_str.strip("'")}
    shape = compact(
        action="append" if is_multiple else "store",
        replacesDefault=is_multiple,
        required=is_required and flag.value is None,
    )
    return [{**base, **shape, **rules, **default}]


def parser_record(flag_values: Any, main: ModuleType | None) -> Record:
    actions: list[Record] = []
    groups = []
    for module, flags in flag_values.flags_by_module_dict().items():
        start = len(actions)
        is_abseil = module.partition(".")[0] == "absl"
        for flag in dict.fromkeys(flags):
            actions += [{**record, "hidden": True} if is_abseil else record for record in flag_records(flag)]
        if not is_abseil and flags and flags != flag_values.get_flags_for_module(main):
            groups.append({"title": module, "actions": list(range(start, len(actions)))})
    actions.append({"flags": [], "dest": "args", "action": "store", "nargs": "*"})
    description = (getattr(main, "__doc__", None) or "").strip() or None
    return compact(actions=actions, groups=groups, description=description, literalTexts=True, intermixed=True)


def intercept(module: ModuleType, session: Session) -> None:
    original = module.FlagValues.__call__

    def parse(flag_values: Any, argv: Any, *more: Any, **named: Any) -> Any:
        if not should_intercept(session, list(argv)[1:]):
            return original(flag_values, argv, *more, **named)
        session.is_parsing = True
        record = {**parser_record(flag_values, sys.modules.get("__main__")), "allowAbbrev": False}
        return session.reply(kind="parser", parser=record, library={"library": "absl"})

    module.FlagValues.__call__ = parse
