"""Intercepts optparse, and describes its parser in argparse's terms."""

from __future__ import annotations

import re
import sys
from contextlib import suppress
from types import ModuleType
from typing import Any

from .guard import try_convert
from .interception import should_intercept
from .markup import without_styling
from .session import HELP_FLAG, PYTHON_VERSION, Record, Session, compact, optional_text
from .stages import ParseCall, stages_of
from .values import value_fields

TYPES = {"int": "int", "long": "int", "float": "float"}
VALUELESS = ("store_const", "store_true", "store_false", "append_const", "count", "help", "version")


def action_record(parser: Any, option: Any) -> Record:
    takes_values = option.takes_value()
    kind = "append" if option.action == "append" else "store"
    if not takes_values:
        kind = option.action if option.action in VALUELESS else "store_true"
    if HELP_FLAG in option._long_opts and not takes_values:
        kind = "help"
    is_hidden = option.help == "SUPPRESSHELP"
    is_custom = takes_values and option.type not in ("string", "choice", *TYPES)
    record = compact(
        flags=option._short_opts + option._long_opts,
        dest=option.dest,
        action=kind,
        nargs=option.nargs if takes_values and option.nargs != 1 else None,
        hidden=is_hidden,
        help=None if is_hidden or not option.help else parser.formatter.expand_default(option),
        metavar=optional_text(option.metavar),
        type=TYPES.get(option.type),
        choices=option.choices and list(option.choices),
        customType=is_custom and option.type,
        customAction=kind not in (option.action, "help") and option.action,
    )
    if kind in ("store_const", "append_const", "version"):
        record.update(value_fields("const", parser.get_version() if kind == "version" else option.const))
    if not option.dest:
        return {**record, "suppressDefault": True}
    default = parser.defaults.get(option.dest)
    # No text gives a boolean, so such a default only tells the program that the option was left out.
    return record if takes_values and isinstance(default, bool) else {**record, **value_fields("default", default)}


def positionals_record(usage: str) -> Record:
    """optparse does not declare positionals, so they are one list, with the usage line as its hint."""
    words = usage.strip().partition("\n")[0].partition("%prog")[2]
    hint = " ".join(re.sub(r"(?i)\[options?\](\.\.\.)?", "", words).split())
    # A single name, as in "[FILE...]", holds for every value, and may show that they are paths.
    names = set(re.findall(r"\w[\w-]*", hint))
    metavar = names.pop() if len(names) == 1 else None
    return {"flags": [], "dest": "args", "action": "store", "nargs": "*", **compact(help=hint or None, metavar=metavar)}


def parser_record(parser: Any) -> Record:
    parser.formatter.set_parser(parser)
    options = parser._get_all_options()
    groups = [
        compact(
            title=optional_text(group.title),
            description=optional_text(group.description),
            actions=[options.index(option) for option in group.option_list],
        )
        for group in parser.option_groups
    ]
    usage = str(parser.usage or "")
    return compact(
        prog=parser.get_prog_name(),
        usage=optional_text(parser.expand_prog_name(usage)),
        description=parser.description and parser.get_description(),
        epilog=optional_text(parser.epilog),
        literalTexts=True,
        intermixed=bool(parser.allow_interspersed_args),
        optionsFirst=not parser.allow_interspersed_args,
        actions=[*(action_record(parser, option) for option in options), positionals_record(usage)],
        groups=groups,
    )


def check(module: ModuleType, parser: Any, argv: list[str]) -> dict[str, str]:
    errors: dict[str, str] = {}

    def process(option: Any, flag: str, value: Any, *_: object) -> None:
        for word in value if isinstance(value, tuple) else [] if value is None else [value]:
            message = try_convert(lambda text: option.check_value(flag, text), word)[1]
            if message and option.dest:
                errors.setdefault(option.dest, message.replace(f"option {flag}: ", "", 1))

    # The actions are replaced, since a callback may have side effects.
    module.Option.process = process
    parser.rargs, parser.largs = list(argv), []
    with suppress(SystemExit, module.OptParseError):
        parser._process_args(parser.largs, parser.rargs, module.Values())
    return errors


def intercept(module: ModuleType, session: Session) -> None:
    original = module.OptionParser.parse_args

    def parse_args(parser: Any, args: Any = None, values: Any = None) -> Any:
        if not should_intercept(session, args):
            return original(parser, args, values)
        words = sys.argv[1:] if args is None else list(args)
        help_option = parser.get_option(HELP_FLAG)
        library = {"library": "optparse", "version": PYTHON_VERSION}
        call = ParseCall(
            parser,
            words,
            is_partial=False,
            declares_help=help_option is not None,
            describe=lambda: {"parser": without_styling(parser_record(parser), False), "library": library},
            parse=lambda: original(parser, words, values),
            prints_own_help=HELP_FLAG in words and getattr(help_option, "action", None) == "store_true",
        )
        result = stages_of(session).let_through(call)
        if result:
            return result[0]
        session.is_parsing = True
        if session.task == "check":
            session.reply(kind="checked", errors=check(module, parser, session.argv))
        return stages_of(session).reply(call)

    module.OptionParser.parse_args = parse_args
