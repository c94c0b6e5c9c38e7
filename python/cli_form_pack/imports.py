"""Finds a module's imports in its source, and how much the module depends on each."""

from __future__ import annotations

import ast
from enum import IntEnum
from typing import Iterator, NamedTuple

from cli_form_probe.source_scan import imported_names

IMPORT_ERRORS = {"ImportError", "ModuleNotFoundError", "Exception", "BaseException"}


class Need(IntEnum):
    OPTIONAL = 0  # The module goes on if the import fails.
    SOMETIMES = 1  # The import is in a function, or under a condition.
    ALWAYS = 2


class Import(NamedTuple):
    name: str
    line: int
    need: Need


def names_in(node: ast.AST) -> set[str]:
    return {str(getattr(one, "id", "") or getattr(one, "attr", "")) for one in ast.walk(node)}


def forgives(handler: ast.ExceptHandler) -> bool:
    catches = handler.type is None or bool(names_in(handler.type) & IMPORT_ERRORS)
    gives_up = any(isinstance(one, ast.Raise) for one in ast.walk(handler)) or "exit" in names_in(handler)
    return catches and not gives_up


def imports_of(node: ast.AST, package: str, need: Need = Need.ALWAYS) -> Iterator[Import]:
    if isinstance(node, (ast.Import, ast.ImportFrom)):
        yield from (Import(name, node.lineno, need) for name in imported_names(node, package))
        return
    if isinstance(node, (ast.If, ast.FunctionDef, ast.AsyncFunctionDef, ast.ExceptHandler)):
        need = min(need, Need.SOMETIMES)
    is_for_types = isinstance(node, ast.If) and "TYPE_CHECKING" in names_in(node.test)
    is_forgiving = isinstance(node, ast.Try) and any(map(forgives, node.handlers))
    for field, children in ast.iter_fields(node):
        if isinstance(children, list) and not (is_for_types and field == "body"):
            inner = Need.OPTIONAL if is_forgiving and field in ("body", "orelse") else need
            for child in children:
                if isinstance(child, ast.AST) and not isinstance(child, ast.expr):
                    yield from imports_of(child, package, inner)


def strings_in(tree: ast.AST) -> Iterator[tuple[str, int]]:
    """Each string literal with its line."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value, node.lineno


def imports_by_name(tree: ast.AST) -> bool:
    """Whether the module imports others by a name that it computes."""
    return not names_in(tree).isdisjoint(("import_module", "__import__", "iter_modules", "walk_packages"))
