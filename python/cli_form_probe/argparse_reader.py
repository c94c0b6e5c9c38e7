"""Intercepts the call in which a program parses its arguments with argparse."""

from __future__ import annotations

import argparse
import ast
import sys
from contextlib import contextmanager
from types import FrameType, ModuleType
from typing import Any, Callable, Iterator, NoReturn

from .argparse_check import check
from .argparse_record import parser_record
from .gooey_hooks import call_hook
from .guard import Blocked, guarded
from .interception import frames, reads_command_line, should_intercept
from .session import HELP_FLAG, Record, Session
from .source_scan import PARSE_METHODS, parse_source


def calls_parser(node: ast.AST) -> bool:
    """Whether the statement always calls a parse method. Calls in branches and loops do not count."""
    if isinstance(node, (ast.If, ast.For, ast.While, ast.FunctionDef, ast.ClassDef, ast.Lambda, ast.ExceptHandler)):
        return False
    is_parse = isinstance(node, ast.Attribute) and node.attr in PARSE_METHODS
    return is_parse or any(map(calls_parser, ast.iter_child_nodes(node)))


def parses_later(frame: FrameType) -> bool:
    """Whether a later statement of the running function parses again."""
    try:
        with open(frame.f_code.co_filename, "rb") as file:
            tree = parse_source(file.read(), "")
    except (OSError, SyntaxError, ValueError):
        return False
    found = False
    # Outer blocks are visited first. A function definition or a return discards what was found outside it.
    for node in ast.walk(tree):
        parts = (getattr(node, name, None) for name in ("body", "orelse", "finalbody"))
        for block in (part for part in parts if isinstance(part, list)):
            for index, statement in enumerate(block):
                if statement.lineno <= frame.f_lineno <= statement.end_lineno:
                    leaves = isinstance(statement, (ast.FunctionDef, ast.AsyncFunctionDef, ast.Return))
                    found = not leaves and (found or any(map(calls_parser, block[index + 1 :])))
    return found


class Interceptor:
    def __init__(self, session: Session) -> None:
        self.session = session
        # Parsers that read a few options, such as `--config`, before the main parser ran.
        self.earlier: list[argparse.ArgumentParser] = []

    @contextmanager
    def parsing(self) -> Iterator[None]:
        self.session.is_parsing = True
        try:
            yield
        finally:
            self.session.is_parsing = False

    def wrap(self, name: str, original: Callable[..., Any]) -> Callable[..., Any]:
        def parse(parser: argparse.ArgumentParser, args: Any = None, namespace: Any = None) -> Any:
            if not should_intercept(self.session, args):
                return original(parser, args, namespace)
            has_fixed_args = not (reads_command_line(args) or self.session.without_help)
            if has_fixed_args and ("known" in name or any(map(parses_later, frames()))):
                with self.parsing():
                    return original(parser, args, namespace)
            if "known" in name and any(map(parses_later, frames())):
                result = self.parse_for_real(parser, args, namespace)
                if result:
                    return result
            return self.stop(parser, intermixed="intermixed" in name)

        return parse

    def parse_for_real(self, parser: argparse.ArgumentParser, args: Any, namespace: Any) -> object:
        words = sys.argv[1:] if args is None else list(args)
        try:
            with self.parsing(), guarded():
                parsed, rest = parser.parse_known_args([word for word in words if word != HELP_FLAG], namespace)
        except (SystemExit, Blocked, argparse.ArgumentError):
            return None
        self.earlier.append(parser)
        return parsed, rest + [word for word in words if word == HELP_FLAG]

    def stop(self, parser: argparse.ArgumentParser, intermixed: bool) -> NoReturn:
        session = self.session
        session.is_parsing = True
        earlier = [one for one in self.earlier if one is not parser]
        if session.task == "check":
            session.reply(kind="checked", errors=check(parser, earlier, session.argv, intermixed))
        if session.task == "hook":
            session.reply(kind="hook-called", fields=call_hook(parser, session.argv, session.request["succeeded"]))
        record = {**parser_record(parser), "intermixed": intermixed}
        for one in earlier:
            add_options(record, parser_record(one))
        session.reply(kind="parser", parser=record, **stand_in_settings(parser, session))


def add_options(record: Record, earlier: Record) -> None:
    known = {flag for action in record["actions"] for flag in action["flags"]}
    record["actions"] += [one for one in earlier["actions"] if one["flags"] and known.isdisjoint(one["flags"])]


def stand_in_settings(parser: argparse.ArgumentParser, session: Session) -> Record:
    settings: Record = {}
    if "gooey" in sys.modules:
        from .gooey_settings import gooey_settings

        settings["gooey"] = gooey_settings(parser, session)
    if getattr(parser, "clitogui_settings", None):
        settings["interactive"] = vars(parser)["clitogui_settings"]
    return settings


def intercept(module: ModuleType, session: Session) -> None:
    interceptor = Interceptor(session)
    for name in PARSE_METHODS:
        setattr(module.ArgumentParser, name, interceptor.wrap(name, getattr(module.ArgumentParser, name)))
