"""Looks in the program's source for evidence that it will call another parser after the current one."""

from __future__ import annotations

import ast
import re
import sys
from types import FrameType
from typing import Tuple

from .interception import frames
from .session import Session
from .source_scan import PARSE_METHODS, parse_source

PARSE_CALL = re.compile(rf"^[^#\n]*?\.(?:{'|'.join(PARSE_METHODS)})\(".encode())
FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)

# A file and a line in it.
Place = Tuple[str, int]


def read_source(path: str) -> bytes:
    try:
        with open(path, "rb") as file:
            return file.read() if not path.endswith((".so", ".pyd")) else b""
    except OSError:
        return b""


def caller() -> FrameType:
    """The frame that called the parse method."""
    return next(frame for frame in frames() if not frame.f_code.co_filename.startswith("<cli-form"))


def caller_place() -> Place:
    frame = caller()
    return frame.f_code.co_filename, frame.f_lineno


def current_places() -> set[Place]:
    return {(frame.f_code.co_filename, frame.f_lineno) for frame in frames()}


def parse_calls(session: Session) -> set[Place]:
    """Every call of a parse method in the loaded modules of the program, and of the package that is parsing now."""
    package = str(caller().f_globals.get("__name__")).partition(".")[0]
    paths = set(session.own_modules().values())
    modules = [module for name, module in list(sys.modules.items()) if name.partition(".")[0] == package]
    paths.update(str(getattr(module, "__file__", "")) for module in modules)
    sources = {path: read_source(path) for path in paths}
    return {
        (path, number)
        for path, source in sources.items()
        if b"_args(" in source
        for number, line in enumerate(source.splitlines(), 1)
        if PARSE_CALL.match(line)
    }


def always_calls(node: ast.AST, names: set[str]) -> bool:
    """Whether the statement always calls one of these functions. Calls in branches and loops do not count."""
    if isinstance(node, (ast.If, ast.For, ast.While, ast.ClassDef, ast.Lambda, ast.ExceptHandler, *FUNCTIONS)):
        return False
    called = node.func if isinstance(node, ast.Call) else None
    name = getattr(called, "attr", None) or getattr(called, "id", None)
    return name in names or any(always_calls(child, names) for child in ast.iter_child_nodes(node))


def parsing_functions(tree: ast.AST) -> set[str]:
    """The parse methods, and the functions of this module that always end up calling one."""
    functions = [node for node in ast.walk(tree) if isinstance(node, FUNCTIONS) and not node.name.startswith("__")]
    names = set(PARSE_METHODS)
    while True:
        found = {node.name for node in functions if any(always_calls(statement, names) for statement in node.body)}
        if found <= names:
            return names
        names |= found


def frame_parses_later(frame: FrameType) -> bool:
    try:
        tree = parse_source(read_source(frame.f_code.co_filename), "")
    except (SyntaxError, ValueError):
        return False
    names = parsing_functions(tree)
    found = False
    # Outer blocks are visited first. A function definition or a return discards what was found outside it.
    for node in ast.walk(tree):
        parts = (getattr(node, name, None) for name in ("body", "orelse", "finalbody"))
        for block in (part for part in parts if isinstance(part, list)):
            for index, statement in enumerate(block):
                if statement.lineno <= frame.f_lineno <= statement.end_lineno:
                    leaves = isinstance(statement, (ast.Return, *FUNCTIONS))
                    found = not leaves and (found or any(always_calls(later, names) for later in block[index + 1 :]))
    return found


def surely_parses_later() -> bool:
    """Whether a running function has a later statement that parses, whichever way its branches go."""
    return any(map(frame_parses_later, frames()))
