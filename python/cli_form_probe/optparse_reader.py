"""Stops optparse, and describes its parser in argparse's terms."""

from __future__ import annotations

import re
from contextlib import suppress
from types import ModuleType
from typing import Any

from .interception import is_the_moment
from .session import Record, Session, present, text_of
from .values import held

TYPES = {"int": "int", "long": "int", "float": "float"}
VALUELESS = ("store_const", "store_true", "store_false", "append_const", "count", "help", "version")


def action_record(parser: Any, option: Any) -> Record:
    takes_words = option.takes_value()
    kind = "append" if option.action == "append" else "store"
    if not takes_words:
        kind = option.action if option.action in VALUELESS else "store_true"
    is_hidden = option.help == "SUPPRESSHELP"
    is_custom = takes_words and option.type not in ("string", "choice", *TYPES)
    record = present(
        flags=option._short_opts + option._long_opts,
        dest=option.dest,
        action=kind,
        nargs=option.nargs if takes_words and option.nargs != 1 else None,
        hidden=is_hidden,
        help=None if is_hidden or not option.help else parser.formatter.expand_default(option),
        metavar=text_of(option.metavar),
        type=TYPES.get(option.type),
        choices=option.choices and list(option.choices),
        customType=is_custom and option.type,
        customAction=kind != option.action and option.action,
    )
    if kind in ("store_const", "append_const", "version"):
        record.update(held("const", parser.get_version() if kind == "version" else option.const))
    return {
        **record,
        **(held("default", parser.defaults.get(option.dest)) if option.dest else {"suppressDefault": True}),
    }


def positionals_record(usage: str) -> Record:
    """optparse declares none: it hands the program whatever is left, and only the usage line hints at what."""
    words = usage.strip().partition("\n")[0].partition("%prog")[2]
    hint = " ".join(re.sub(r"(?i)\[options?\](\.\.\.)?", "", words).split())
    return {"flags": [], "dest": "args", "action": "store", "nargs": "*", **present(help=hint or None)}


def parser_record(parser: Any) -> Record:
    parser.formatter.set_parser(parser)
    options = parser._get_all_options()
    groups = [
        present(
            title=text_of(group.title),
            description=text_of(group.description),
            actions=[options.index(option) for option in group.option_list],
        )
        for group in parser.option_groups
    ]
    usage = str(parser.usage or "")
    return present(
        prog=parser.get_prog_name(),
        usage=text_of(parser.expand_prog_name(usage)),
        description=parser.description and parser.get_description(),
        epilog=text_of(parser.epilog),
        literalTexts=True,
        intermixed=bool(parser.allow_interspersed_args),
        actions=[*(action_record(parser, option) for option in options), positionals_record(usage)],
        groups=groups,
    )


def check(module: ModuleType, parser: Any, argv: list[str]) -> dict[str, str]:
    from .guard import attempt

    errors: dict[str, str] = {}

    def process(option: Any, flag: str, value: Any, *_: object) -> None:
        for word in value if isinstance(value, tuple) else [] if value is None else [value]:
            fault = attempt(lambda text: option.check_value(flag, text), word)[1]
            if fault and option.dest:
                errors.setdefault(option.dest, fault.replace(f"option {flag}: ", "", 1))

    # In place of the actions, which may be callbacks.
    module.Option.process = process
    parser.rargs, parser.largs = list(argv), []
    with suppress(SystemExit, module.OptParseError):
        parser._process_args(parser.largs, parser.rargs, module.Values())
    return errors


def intercept(module: ModuleType, session: Session) -> None:
    original = module.OptionParser.parse_args

    def parse_args(parser: Any, args: Any = None, values: Any = None) -> Any:
        if not is_the_moment(session, args):
            return original(parser, args, values)
        session.is_parsing = True
        if session.task == "check":
            session.answer(kind="checked", errors=check(module, parser, session.argv))
        return session.answer(kind="parser", parser=parser_record(parser))

    module.OptionParser.parse_args = parse_args
