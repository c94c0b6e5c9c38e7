"""Describes the parameters of click and typer as argparse actions."""

from __future__ import annotations

import os
from contextlib import suppress
from enum import Enum
from typing import Any

from .guard import Blocked, guarded
from .session import Record, compact, optional_text
from .value_types import describe_type, file_rules, path_widget
from .values import TRUE_WORDS, class_names, display_text, value_fields, with_outside_default

# typer adds these options. They configure the user's shell, so they make no sense in a form.
COMPLETION_FLAGS = {"--install-completion", "--show-completion"}


def choice_word(kind: Any, choice: object, ctx: Any) -> str:
    if isinstance(choice, Enum):
        return str(kind.normalize_choice(choice, ctx) if hasattr(kind, "normalize_choice") else choice.value)
    return str(choice)


def number_rules(kind: Any, name: str) -> Record:
    """A clamping range accepts any number. The open end of a float range is checked by the program itself."""
    step = 1 if name == "int" else 0
    low = getattr(kind, "min", None)
    high = getattr(kind, "max", None)
    is_low_open = getattr(kind, "min_open", False)
    is_high_open = getattr(kind, "max_open", False)
    bounds = {
        "min": None if low is None else low + step * is_low_open,
        "max": None if high is None else high - step * is_high_open,
    }
    finite = {end: bound for end, bound in bounds.items() if "default" in value_fields("default", bound)}
    limits = None if getattr(kind, "clamp", False) else compact(**finite) or None
    return compact(type=name, range=limits, customType=not step and (is_low_open or is_high_open) and kind.name)


def path_rules(kind: Any, parameter: Any) -> Record:
    widget = path_widget(parameter.name, parameter.metavar)
    if not kind.file_okay:
        widget = "dir"
    elif kind.writable and not kind.exists:
        widget = "output"
    elif (widget == "dir" and not kind.dir_okay) or (widget == "output" and kind.exists):
        widget = "file"
    return {"widget": widget, "customType": "Path"}


def type_rules(kind: Any, parameter: Any, ctx: Any) -> Record:
    names = class_names(kind)
    if names & {"Choice", "TyperChoice"}:
        return {"choices": [choice_word(kind, choice, ctx) for choice in kind.choices]}
    if "Tuple" in names:
        each = [type_rules(one, parameter, ctx) for one in kind.types]
        return each[0] if each.count(each[0]) == len(each) else {"customType": "Tuple", "placeholder": kind.name}
    if "File" in names:
        return file_rules(kind.mode)
    if names & {"Path", "TyperPath"}:
        return path_rules(kind, parameter)
    if "FuncParamType" in names:
        return describe_type(kind.func, parameter.name)
    own = type(kind).__name__
    if own in ("IntParamType", "IntRange", "FloatParamType", "FloatRange"):
        return number_rules(kind, "int" if own.startswith("Int") else "float")
    if own in ("StringParamType", "UnprocessedParamType"):
        return {}
    rules: Record = {"customType": str(getattr(kind, "name", None) or own)}
    if "BoolParamType" in names:
        rules["suggestions"] = [{"value": "true"}, {"value": "false"}]
    elif "DateTime" in names:
        formats = list(kind.formats)
        rules.update({"widget": "date"} if formats == ["%Y-%m-%d"] else {"placeholder": " | ".join(formats)})
    return rules


def declared_default(parameter: Any, ctx: Any) -> Any:
    default = (ctx.default_map or {}).get(parameter.name, parameter.default)
    return None if "Sentinel" in class_names(default) else default


def value_default(parameter: Any, ctx: Any, rules: Record) -> Record:
    default = declared_default(parameter, ctx)
    if callable(default):
        return {"opaqueDefault": "(dynamic)"}
    if default is not None and "choices" in rules and not isinstance(default, (list, tuple)):
        default = choice_word(parameter.type, default, ctx)
    # An option that prompts has to be sent even at its default, or the user would be asked again.
    if getattr(parameter, "prompt", None) and default is not None:
        return {"opaqueDefault": display_text(default)}
    if "customType" in rules and isinstance(default, (int, float)):
        return {"opaqueDefault": display_text(default)}
    return value_fields("default", [] if default is None and (parameter.multiple or parameter.nargs < 0) else default)


def environment_variable(parameter: Any, ctx: Any) -> str | None:
    names = [parameter.envvar] if isinstance(parameter.envvar, str) else list(parameter.envvar or ())
    if not names and ctx.auto_envvar_prefix and getattr(parameter, "allow_from_autoenv", False):
        names = [f"{ctx.auto_envvar_prefix}_{parameter.name.upper()}"]
    return next((name for name in names if name in os.environ), names[0] if names else None)


def version_text(parameter: Any, ctx: Any) -> str:
    with guarded() as printed, suppress(Exception, SystemExit, Blocked):
        parameter.callback(ctx, parameter, True)
    return printed.getvalue().strip()


def switch_default(parameter: Any, ctx: Any) -> object:
    """Where flags such as `--upper` and `--lower` share a name, `default=True` marks the default flag."""
    for other in ctx.command.params:
        default = declared_default(other, ctx) if other.name == parameter.name else None
        if default:
            return other.flag_value if default is True else default
    return None


def flag_records(parameter: Any, ctx: Any, base: Record) -> list[Record]:
    flags = list(parameter.opts)
    opposites = list(parameter.secondary_opts)
    if parameter.is_eager and set(flags) & set(ctx.help_option_names):
        return [{**base, "action": "help", "suppressDefault": True}]
    if parameter.is_eager and parameter.callback and "--version" in flags:
        return [{**base, "action": "version", "const": version_text(parameter, ctx), "suppressDefault": True}]
    value = getattr(parameter, "flag_value", True)
    value = True if value is None or "Sentinel" in class_names(value) else value
    if parameter.multiple:
        return [{**base, "action": "append_const", **value_fields("const", value), "default": []}]
    if not isinstance(value, bool):
        return [
            {
                **base,
                "action": "store_const",
                **value_fields("const", value),
                **value_fields("default", switch_default(parameter, ctx)),
            }
        ]
    default = declared_default(parameter, ctx)
    base = {**base, **({"opaqueDefault": "(dynamic)"} if callable(default) else value_fields("default", default))}
    if not opposites:
        unset = {"default": False} if default is None else {}
        return [{**base, **unset, "action": "store_true" if value else "store_false"}]
    if not flags:
        return [{**base, "action": "store_false", "flags": opposites}]
    if opposites == [f"--no-{flag[2:]}" for flag in flags if flag.startswith("--")]:
        return [{**base, "action": "boolean_optional", "flags": flags + opposites}]
    pair = {**base, "required": False}
    return [{**pair, "action": "store_true"}, {**pair, "action": "store_false", "flags": opposites}]


def declared_records(parameter: Any, ctx: Any) -> list[Record]:
    is_option = parameter.param_type_name == "option"
    variable = environment_variable(parameter, ctx)
    has_fallback = getattr(parameter, "prompt", None) or declared_default(parameter, ctx) is not None
    required = bool(parameter.required) and not has_fallback
    base = compact(
        flags=list(parameter.opts) if is_option else [],
        dest=parameter.name or parameter.opts[0].lstrip("-"),
        required=required,
        help=optional_text(" ".join(str(getattr(parameter, "help", None) or "").replace("\b", "").split())),
        hidden=bool(getattr(parameter, "hidden", False) or COMPLETION_FLAGS.intersection(parameter.opts)),
        deprecated=bool(getattr(parameter, "deprecated", False)),
        env=variable,
    )
    if getattr(parameter, "count", False):
        return [{**base, "action": "count", "default": 0}]
    if getattr(parameter, "is_flag", False):
        return flag_records(parameter, ctx, base)
    rules = type_rules(parameter.type, parameter, ctx)
    if getattr(parameter, "hide_input", False):
        rules.update(widget="password", secret=True)
    nargs: int | str | None = parameter.nargs if parameter.nargs > 1 else None
    if not is_option and (parameter.nargs < 0 or not required):
        nargs = "+" if required else "?" if parameter.nargs == 1 else "*"
    if getattr(parameter, "_flag_needs_value", False) and not parameter.prompt:
        nargs = "?"
        rules.update(value_fields("const", parameter.flag_value))
    shape = compact(
        action="append" if parameter.multiple else "store",
        replacesDefault=parameter.multiple,
        nargs=nargs,
        metavar=optional_text(parameter.metavar),
    )
    return [{**base, **shape, **rules, **value_default(parameter, ctx, rules)}]


def parameter_records(parameter: Any, ctx: Any) -> list[Record]:
    """A parameter's records. If its environment variable is set, that is the default."""
    records = declared_records(parameter, ctx)
    variable = environment_variable(parameter, ctx)
    value: object = os.environ.get(variable or "")
    if not value:
        return records
    if getattr(parameter, "is_bool_flag", False):
        value = str(value).strip().lower() in TRUE_WORDS
    return [with_outside_default(record, value, f"${variable}") for record in records]
