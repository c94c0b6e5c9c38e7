"""Stops click and typer, and walks their commands."""

from __future__ import annotations

import inspect
import re
from contextlib import suppress
from types import ModuleType
from typing import Any

from .click_parameters import class_names, parameter_records
from .guard import attempt, path_fault
from .interception import is_the_moment
from .session import Record, Session, present, text_of


def prose(text: object) -> str | None:
    """A docstring as click shows it: cut at \\f, and with paragraphs rewrapped unless \\b marks them."""
    paragraphs = inspect.cleandoc(str(text or "")).partition("\f")[0].strip().split("\n\n")
    kept = [one[1:].lstrip("\n") if one.startswith("\b") else re.sub(r"\n *", " ", one) for one in paragraphs]
    return "\n\n".join(kept).replace("\b", "") or None


class Walker:
    def __init__(self, module: ModuleType, session: Session) -> None:
        self.module, self.session = module, session

    def context(self, command: Any, name: str | None, parent: Any = None, **extra: Any) -> Any:
        make = getattr(command, "context_class", self.module.Context)
        return make(command, info_name=name, parent=parent, **{**command.context_settings, **extra})

    def command_records(self, ctx: Any) -> list[Record]:
        records = []
        for name in ctx.command.list_commands(ctx):
            try:
                child = ctx.command.get_command(ctx, name)
            except Exception as error:  # A group may import its commands only now.
                self.session.notices.append(f'The command "{name}" is left out, since it cannot be loaded: {error}')
                continue
            if child and not getattr(child, "hidden", False):
                records.append(
                    present(
                        name=name,
                        help=prose(child.get_short_help_str(120)),
                        deprecated=bool(getattr(child, "deprecated", False)),
                        parser=self.parser_record(self.context(child, name, ctx)),
                    )
                )
        return records

    def parser_record(self, ctx: Any) -> Record:
        command = ctx.command
        is_group = hasattr(command, "list_commands")
        actions: list[Record] = []
        panels: dict[str, list[int]] = {}
        switches: dict[str, list[int]] = {}
        for parameter in command.get_params(ctx):
            for action in parameter_records(parameter, ctx):
                panel = getattr(parameter, "rich_help_panel", None)
                if isinstance(panel, str):
                    panels.setdefault(panel, []).append(len(actions))
                if action["action"] in ("store_true", "store_false", "store_const"):
                    switches.setdefault(action["dest"], []).append(len(actions))
                actions.append(action)
        if ctx.allow_extra_args and not is_group and not any(one.get("nargs") in ("*", "+") for one in actions):
            actions.append({"flags": [], "dest": "extra_args", "action": "store", "nargs": "*"})
        if getattr(command, "chain", False):
            self.session.notices.append(f'"{ctx.command_path}" can chain commands. The form runs one at a time.')
        commands = self.command_records(ctx) if is_group else []
        subparsers = commands and {"required": not command.invoke_without_command, "commands": commands}
        return {
            **present(description=prose(command.help), epilog=prose(command.epilog), subparsers=subparsers or None),
            **present(prog=text_of(ctx.command_path), intermixed=bool(ctx.allow_interspersed_args)),
            "literalTexts": True,
            "allowAbbrev": False,
            "prefixChars": "".join(dict.fromkeys(["-", *(flag[0] for one in actions for flag in one["flags"])])),
            "actions": actions,
            "groups": [{"title": title, "actions": members} for title, members in panels.items()],
            "exclusive": [{"actions": members} for members in switches.values() if len(members) > 1],
        }

    def check(self, ctx: Any, argv: list[str], errors: dict[str, str]) -> None:
        """Only types are asked. Callbacks and prompts belong to the run."""
        given, rest, _ = ctx.command.make_parser(ctx).parse_args(args=list(argv))
        for parameter in ctx.command.get_params(ctx):
            is_flag = getattr(parameter, "is_flag", False) or getattr(parameter, "count", False)
            kinds = getattr(parameter.type, "types", [parameter.type])
            for at, word in enumerate([] if is_flag else words_in(given.get(parameter.name))):
                fault = fault_of(kinds[at % len(kinds)], word, parameter, ctx)
                if fault:
                    errors.setdefault(parameter.name, fault)
        child = rest and hasattr(ctx.command, "list_commands") and ctx.command.get_command(ctx, rest[0])
        if child:
            self.check(self.context(child, rest[0], ctx), rest[1:], errors)


def words_in(value: object) -> list[str]:
    if isinstance(value, (list, tuple)):
        return [word for item in value for word in words_in(item)]
    return [value] if isinstance(value, str) else []


def fault_of(kind: Any, word: str, parameter: Any, ctx: Any) -> str | None:
    if "File" in class_names(kind):
        return path_fault(word, kind.mode)
    # The function itself, where there is one: click would hide both its message and what it opens.
    return attempt(getattr(kind, "func", None) or (lambda text: kind.convert(text, parameter, ctx)), word)[1]


def intercept(module: ModuleType, session: Session) -> None:
    classes = [one for one in vars(module).values() if isinstance(one, type) and "make_context" in vars(one)]
    if not classes:
        return
    base: Any = classes[0]
    original = base.make_context

    def make_context(command: Any, info_name: str | None, args: list[str], parent: Any = None, **extra: Any) -> Any:
        if not is_the_moment(session, args):
            return original(command, info_name, args, parent, **extra)
        session.is_parsing = True
        walker = Walker(module, session)
        ctx = walker.context(command, info_name, **extra)
        with ctx.scope(cleanup=False):
            if session.task == "check":
                errors: dict[str, str] = {}
                with suppress(module.UsageError):
                    walker.check(ctx, session.argv, errors)
                session.answer(kind="checked", errors=errors)
            return session.answer(kind="parser", parser=walker.parser_record(ctx))

    base.make_context = make_context
