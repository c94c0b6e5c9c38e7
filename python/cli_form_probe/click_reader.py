"""Intercepts click and typer, and describes their tree of commands."""

from __future__ import annotations

import inspect
import re
from contextlib import suppress
from types import ModuleType
from typing import Any

from .click_parameters import class_names, parameter_records
from .guard import open_error, try_convert
from .interception import should_intercept
from .session import Record, Session, compact, optional_text


def help_text(text: object) -> str | None:
    """A docstring as click shows it: cut at \\f, and with paragraphs rewrapped unless \\b marks them."""
    paragraphs = inspect.cleandoc(str(text or "")).partition("\f")[0].strip().split("\n\n")
    kept = [one[1:].lstrip("\n") if one.startswith("\b") else re.sub(r"\n *", " ", one) for one in paragraphs]
    return "\n\n".join(kept).replace("\b", "") or None


class CommandWalker:
    def __init__(self, module: ModuleType, session: Session) -> None:
        self.module = module
        self.session = session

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
                    compact(
                        name=name,
                        help=help_text(child.get_short_help_str(120)),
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
            **compact(
                description=help_text(command.help), epilog=help_text(command.epilog), subparsers=subparsers or None
            ),
            **compact(prog=optional_text(ctx.command_path), intermixed=bool(ctx.allow_interspersed_args)),
            "literalTexts": True,
            "allowAbbrev": False,
            "prefixChars": "".join(dict.fromkeys(["-", *(flag[0] for one in actions for flag in one["flags"])])),
            "actions": actions,
            "groups": [{"title": title, "actions": members} for title, members in panels.items()],
            "exclusive": [{"actions": members} for members in switches.values() if len(members) > 1],
        }

    def check(self, ctx: Any, argv: list[str], errors: dict[str, str]) -> None:
        """Converts the values with their types. Callbacks and prompts are left for the real run."""
        given, rest, _ = ctx.command.make_parser(ctx).parse_args(args=list(argv))
        for parameter in ctx.command.get_params(ctx):
            is_flag = getattr(parameter, "is_flag", False) or getattr(parameter, "count", False)
            kinds = getattr(parameter.type, "types", [parameter.type])
            for index, word in enumerate([] if is_flag else words_in(given.get(parameter.name))):
                message = conversion_error(kinds[index % len(kinds)], word, parameter, ctx)
                if message:
                    errors.setdefault(parameter.name, message)
        child = rest and hasattr(ctx.command, "list_commands") and ctx.command.get_command(ctx, rest[0])
        if child:
            self.check(self.context(child, rest[0], ctx), rest[1:], errors)


def words_in(value: object) -> list[str]:
    if isinstance(value, (list, tuple)):
        return [word for item in value for word in words_in(item)]
    return [value] if isinstance(value, str) else []


def conversion_error(kind: Any, word: str, parameter: Any, ctx: Any) -> str | None:
    if "File" in class_names(kind):
        return open_error(word, kind.mode)
    # A plain function is called directly, because click would hide its message and the files that it opens.
    return try_convert(getattr(kind, "func", None) or (lambda text: kind.convert(text, parameter, ctx)), word)[1]


def intercept(module: ModuleType, session: Session) -> None:
    classes = [one for one in vars(module).values() if isinstance(one, type) and "make_context" in vars(one)]
    if not classes:
        return
    base: Any = classes[0]
    original = base.make_context

    def make_context(command: Any, info_name: str | None, args: list[str], parent: Any = None, **extra: Any) -> Any:
        if not should_intercept(session, args):
            return original(command, info_name, args, parent, **extra)
        session.is_parsing = True
        walker = CommandWalker(module, session)
        ctx = walker.context(command, info_name, **extra)
        with ctx.scope(cleanup=False):
            if session.task == "check":
                errors: dict[str, str] = {}
                with suppress(module.UsageError):
                    walker.check(ctx, session.argv, errors)
                session.reply(kind="checked", errors=errors)
            return session.reply(kind="parser", parser=walker.parser_record(ctx))

    base.make_context = make_context
