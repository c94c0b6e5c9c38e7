"""Stands in for Gooey while cli-form shows the form. It records the settings and opens no window."""

from __future__ import annotations

import argparse
import functools
import os
import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, Callable

from . import constants, options, types
from .constants import Events, PrefixTokenizers
from .parser import GooeyParser

__all__ = ["Events", "Gooey", "GooeyParser", "PrefixTokenizers", "constants", "local_resource_path", "options", "types"]
__version__ = "1.2.0"

IGNORE_COMMAND = "--ignore-gooey"

# The settings of the decorated function that was called last.
active_settings: dict[str, Any] | None = None


@functools.lru_cache(maxsize=None)
def _accept_ignore_command() -> None:
    original = argparse.ArgumentParser.parse_known_args

    def parse_known_args(parser: argparse.ArgumentParser, args: Any = None, namespace: Any = None) -> Any:
        words = sys.argv[1:] if args is None else list(args)
        # Scripts add this flag themselves to skip the window, and may also declare it.
        if IGNORE_COMMAND in words and IGNORE_COMMAND not in parser._option_string_actions:
            args = [word for word in words if word != IGNORE_COMMAND]
        return original(parser, args, namespace)

    parser_class: Any = argparse.ArgumentParser
    parser_class.parse_known_args = parse_known_args


def Gooey(f: Callable[..., Any] | None = None, **settings: Any) -> Callable[..., Any]:
    if not callable(f):
        return functools.partial(Gooey, **settings)

    @functools.wraps(f)
    def decorated(*args: Any, **named: Any) -> Any:
        global active_settings
        active_settings = settings
        _accept_ignore_command()
        return f(*args, **named)

    return decorated


def local_resource_path(path: str) -> str:
    return os.path.join(os.getcwd(), path)


class _Internals:
    """Finds any other module of Gooey's. Scripts import its widgets and helpers to patch a window that never opens."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        loader: Any = self
        return ModuleSpec(name, loader, is_package=True) if name.startswith(f"{__name__}.") else None

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        module = ModuleType(spec.name)
        vars(module)["__getattr__"] = _inert
        return module

    def exec_module(self, module: ModuleType) -> None:
        pass


class _Inert(type):
    """The type of a class that has every attribute. It can be called, subclassed and patched, and does nothing."""

    def __getattr__(cls, name: str) -> Any:
        return _inert(name)


def _inert(name: str) -> Any:
    if name.startswith("__"):
        raise AttributeError(name)
    return _Inert(name, (), {"__init__": lambda *args, **named: None, "__getattr__": lambda self, name: _inert(name)})


def _add_submodule(path: str, **names: object) -> None:
    """Makes the names importable from the submodule in which the real Gooey defines them."""
    vars(import_module(f"{__name__}.{path}")).update(names)


def _public(module: ModuleType) -> dict[str, object]:
    return {name: value for name, value in vars(module).items() if not name.startswith("_")}


sys.meta_path.append(_Internals())
_add_submodule("python_bindings.gooey_decorator", Gooey=Gooey, IGNORE_COMMAND=IGNORE_COMMAND)
_add_submodule("python_bindings.gooey_parser", GooeyParser=GooeyParser)
_add_submodule("python_bindings.constants", **_public(constants))
_add_submodule("python_bindings.types", __getattr__=types.__getattr__)
_add_submodule("gui.components.options.options", **_public(options))
_add_submodule("gui.components.filtering.prefix_filter", PrefixTokenizers=PrefixTokenizers)
_add_submodule("gui.util.freeze", localResourcePath=local_resource_path)
