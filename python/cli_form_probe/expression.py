"""Evaluates a Gooey validator's expression by walking its syntax tree. The text is never run as code."""

from __future__ import annotations

import ast
import builtins
import operator
import os
import re
from types import SimpleNamespace
from typing import Any, Callable, Iterator

FUNCTIONS = (
    "abs all any bool complex divmod float int isinstance len list map max min range round set sorted str sum tuple"
)
MODULES = {
    "os": SimpleNamespace(
        path=SimpleNamespace(**{name: getattr(os.path, name) for name in os.path.__all__}), sep=os.sep
    ),
    "re": SimpleNamespace(**{name: getattr(re, name) for name in re.__all__}),
}
OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.Pow: operator.pow,
    ast.BitAnd: operator.and_,
    ast.BitOr: operator.or_,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.Not: operator.not_,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Is: operator.is_,
    ast.IsNot: operator.is_not,
    ast.In: lambda item, items: item in items,
    ast.NotIn: lambda item, items: item not in items,
}
COLLECTIONS: dict[type, Callable[..., Any]] = {ast.List: list, ast.Tuple: tuple, ast.Set: set}


class UnsupportedError(Exception):
    """The expression uses a name or a construct that this evaluator does not support."""


def look_up(table: dict[Any, Any], key: object) -> Any:
    if key not in table:
        raise UnsupportedError(key)
    return table[key]


def evaluate(text: str, names: dict[str, Any]) -> Any:
    try:
        tree = ast.parse(f"({text}\n)", mode="eval")
    except SyntaxError as error:
        raise UnsupportedError(text) from error
    known = {name: getattr(builtins, name) for name in FUNCTIONS.split()}
    return value_of(tree.body, {**known, **MODULES, "__import__": lambda name: look_up(MODULES, name), **names})


def scopes(clauses: list[ast.comprehension], names: dict[str, Any]) -> Iterator[dict[str, Any]]:
    if not clauses:
        yield names
        return
    target = clauses[0].target
    if not isinstance(target, ast.Name):
        raise UnsupportedError(target)
    for item in value_of(clauses[0].iter, names):
        inner = {**names, target.id: item}
        if all(value_of(test, inner) for test in clauses[0].ifs):
            yield from scopes(clauses[1:], inner)


def value_of(node: Any, names: dict[str, Any]) -> Any:
    def child_value(child: ast.AST | None) -> Any:
        return None if child is None else value_of(child, names)

    if isinstance(node, ast.Constant):
        return node.value
    if isinstance(node, ast.Name):
        return look_up(names, node.id)
    if isinstance(node, ast.Attribute) and not node.attr.startswith("_"):
        owner = child_value(node.value)
        return look_up(vars(owner), node.attr) if isinstance(owner, SimpleNamespace) else getattr(owner, node.attr)
    if isinstance(node, ast.Call):
        return child_value(node.func)(
            *map(child_value, node.args), **{str(keyword.arg): child_value(keyword.value) for keyword in node.keywords}
        )
    if isinstance(node, ast.UnaryOp):
        return look_up(OPERATORS, type(node.op))(child_value(node.operand))
    if isinstance(node, ast.BinOp):
        return look_up(OPERATORS, type(node.op))(child_value(node.left), child_value(node.right))
    if isinstance(node, ast.BoolOp):
        for value in map(child_value, node.values):
            if bool(value) is isinstance(node.op, ast.Or):
                break
        return value
    if isinstance(node, ast.Compare):
        steps = zip([node.left, *node.comparators], node.ops, node.comparators)
        return all(OPERATORS[type(test)](child_value(left), child_value(right)) for left, test, right in steps)
    if isinstance(node, ast.IfExp):
        return child_value(node.body if child_value(node.test) else node.orelse)
    if isinstance(node, ast.Subscript):
        # Python 3.8 wraps a plain index in a node of its own.
        index: Any = node.slice
        return child_value(node.value)[child_value(index.value if type(index).__name__ == "Index" else index)]
    if isinstance(node, ast.Slice):
        return slice(child_value(node.lower), child_value(node.upper), child_value(node.step))
    if isinstance(node, (ast.GeneratorExp, ast.ListComp)):
        return [value_of(node.elt, inner) for inner in scopes(node.generators, names)]
    return look_up(COLLECTIONS, type(node))(map(child_value, node.elts))
