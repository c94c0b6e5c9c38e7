"""Intercepts Python Fire, and describes the functions and classes that it exposes in argparse's terms."""

from __future__ import annotations

import inspect
import os
import sys
from contextlib import suppress
from importlib import import_module
from types import ModuleType
from typing import Any

from .interception import should_intercept
from .session import Record, Session, compact
from .value_types import describe_type
from .values import value_fields

MAX_DEPTH = 3


def docstring_of(component: object) -> Any:
    is_plain = isinstance(component, dict)
    return import_module("fire.docstrings").parse(None if is_plain else inspect.getdoc(component))


def parameter_records(parameter: inspect.Parameter, help_text: str | None, has_words_after: bool) -> list[Record]:
    name = parameter.name
    default = parameter.default
    base = compact(dest=name, help=help_text)
    if parameter.kind is parameter.VAR_POSITIONAL:
        return [{**base, "flags": [], "action": "store", "nargs": "*"}]
    base.update(flags=list(dict.fromkeys([f"--{name}", f"--{name.replace('_', '-')}"])), action="store")
    if isinstance(default, bool) and has_words_after:
        # Fire takes the word after a bare flag for its value.
        return [{**base, "choices": ["True", "False"], "default": str(default)}]
    if isinstance(default, bool):
        on = {**base, "action": "store_true", "default": default, "hidden": default}
        return [on, {**on, "action": "store_false", "flags": [f"--no{name}"], "hidden": not default}]
    # Fire reads every value as a Python literal, so a type only suggests a widget.
    kind = type(default) if parameter.annotation is parameter.empty else parameter.annotation
    kind = {"int": int, "float": float}.get(kind, kind) if isinstance(kind, str) else kind
    rules = describe_type(kind, name) if isinstance(kind, type) else {}
    base.update(compact(widget={"int": "integer", "float": "decimal"}.get(rules.get("type", ""), rules.get("widget"))))
    if default is parameter.empty:
        return [{**base, **compact(required=True, positional=parameter.kind is not parameter.KEYWORD_ONLY)}]
    is_literal = isinstance(default, (list, tuple, dict))
    return [{**base, **({"opaqueDefault": repr(default)} if is_literal else value_fields("default", default))}]


def members_of(component: Any) -> dict[str, Any]:
    """What can be called or has commands. Properties are not evaluated, since they may do work."""
    if isinstance(component, dict):
        members = {str(name): member for name, member in component.items()}
    else:
        members = {name: inspect.getattr_static(component, name, None) for name in dir(component)}
    # Of a whole module, only what it defines itself is meant to be a command.
    owner = members.get("__name__") if isinstance(component, (dict, ModuleType)) else None
    return {
        name: member
        for name, member in members.items()
        if not name.startswith("_")
        and not isinstance(member, (ModuleType, property))
        and (callable(member) or isinstance(member, (dict, staticmethod, classmethod)) or hasattr(member, "__dict__"))
        and (owner is None or getattr(member, "__module__", None) == owner)
    }


def parameters_of(component: Any, is_method: bool) -> list[inspect.Parameter]:
    with suppress(TypeError, ValueError):
        return list(inspect.signature(component).parameters.values())[is_method:]
    return []


def parser_record(component: Any, depth: int = 0, is_method: bool = False) -> Record:
    is_function = inspect.isroutine(component)
    members = {} if is_function or depth == MAX_DEPTH else members_of(component)
    commands = []
    for name, member in members.items():
        is_in_class = not isinstance(component, (dict, ModuleType))
        is_own_attribute = not inspect.isclass(component) and name in getattr(component, "__dict__", ())
        takes_self = (
            is_in_class and not is_own_attribute and (inspect.isfunction(member) or isinstance(member, classmethod))
        )
        target = member.__func__ if isinstance(member, (staticmethod, classmethod)) else member
        parser = parser_record(target, depth + 1, takes_self)
        if callable(target) or "subparsers" in parser:
            commands.append(compact(name=name, help=docstring_of(target).summary, parser=parser))

    docstring = docstring_of(component)
    constructor = docstring_of(component.__init__) if inspect.isclass(component) else docstring
    helps = {argument.name: argument.description for argument in (*(docstring.args or ()), *(constructor.args or ()))}
    parameters = parameters_of(component, is_method) if is_function or inspect.isclass(component) else []
    has_words_after = bool(commands) or any(one.kind is one.VAR_POSITIONAL for one in parameters)
    actions = [
        record
        for parameter in parameters
        if parameter.kind is not parameter.VAR_KEYWORD
        for record in parameter_records(parameter, helps.get(parameter.name), has_words_after)
    ]
    if not is_function:
        # A class's constructor takes only flags.
        actions = [{**action, "positional": False} for action in actions if action["flags"]]
    return {
        **compact(
            description="\n\n".join(filter(None, (docstring.summary, docstring.description))) or None,
            subparsers={"required": True, "commands": commands} if commands else None,
            # An instance may have members that its class does not show, and `**kwargs` takes any flag.
            open=any(one.kind is one.VAR_KEYWORD for one in parameters) or not (is_function or commands),
        ),
        "actions": actions,
        "literalTexts": True,
        "allowAbbrev": False,
    }


def intercept(module: ModuleType, session: Session) -> None:
    original = module.Fire

    def fire(component: Any = None, command: Any = None, *more: Any, **named: Any) -> Any:
        if component is None:
            caller = sys._getframe(1)
            component = {**caller.f_globals, **caller.f_locals}
        if not should_intercept(session, command):
            return original(component, command, *more, **named)
        session.is_parsing = True
        record = {**parser_record(component), "prog": os.path.basename(sys.argv[0])}
        return session.reply(kind="parser", parser=record, library={"library": "fire"})

    vars(module)["Fire"] = fire
