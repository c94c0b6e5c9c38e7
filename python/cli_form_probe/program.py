"""Finds a program's source, and starts it as the interpreter would."""

from __future__ import annotations

import os
import sys
import zipimport
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any, NamedTuple

from .session import Record


class Source(NamedTuple):
    name: str
    package: str
    path: str
    text: str | bytes


def find_spec(name: str) -> ModuleSpec | None:
    """Unlike `importlib.util.find_spec`, this runs no package's `__init__`."""
    parent = name.rpartition(".")[0]
    if parent:
        above = find_spec(parent)
        folders = above.submodule_search_locations if above else None
        # Only the last part is given, because a namespace package would look for its parent in `sys.modules`.
        return PathFinder.find_spec(name.rpartition(".")[2], list(folders)) if folders else None
    specs = (finder.find_spec(name, None) for finder in sys.meta_path if hasattr(finder, "find_spec"))
    return next((spec for spec in specs if spec), None)


def find_module(name: str) -> Source | None:
    spec = find_spec(name)
    if spec is None:
        return None
    loader: Any = spec.loader
    try:
        text = loader.get_source(spec.name) or ""
    except (AttributeError, ImportError, OSError):
        text = ""
    # A module that mypyc or Cython compiled usually has its source beside it.
    beside = os.path.join(
        os.path.dirname(spec.origin or ""), os.path.basename(spec.origin or "").partition(".")[0] + ".py"
    )
    if not text and spec.has_location and os.path.isfile(beside):
        with open(beside, "rb") as file:
            text = file.read()
    is_package = spec.submodule_search_locations is not None
    return Source(name, name if is_package else name.rpartition(".")[0], spec.origin or "", text)


class ScriptLoader(SourceFileLoader):
    def path_stats(self, path: str) -> dict[str, float]:
        raise OSError  # A script gets no cached bytecode.


class Program:
    def __init__(self, target: Record, adds_folder: bool) -> None:
        self.module: str = target.get("module", "")
        self.script: str = target.get("script", "")
        self.path = os.path.abspath(self.script)
        self.adds_folder = adds_folder
        # A folder or a zip file with a `__main__.py`. A console script on Windows is such a zip file.
        self.is_archive = not self.module and (os.path.isdir(self.path) or is_zip(self.path))

    def extend_path(self) -> None:
        """Makes the program's own modules importable."""
        if self.is_archive:
            sys.path.insert(0, self.path)
        elif self.adds_folder:
            sys.path.insert(0, os.getcwd() if self.module else os.path.dirname(os.path.realpath(self.path)))

    def find(self) -> Source | None:
        if self.module:
            found = find_module(self.module)
            return find_module(f"{self.module}.__main__") if found and found.package == self.module else found
        if self.is_archive:
            spec = PathFinder.find_spec("__main__", [self.path])
            loader: Any = spec and spec.loader
            return Source("__main__", "", spec.origin or "", loader.get_source("__main__") or "") if spec else None
        if not os.path.exists(self.path):
            return None
        with open(self.path, "rb") as file:
            return Source("__main__", "", self.path, b"" if self.path.endswith(".pyc") else file.read())

    def start(self, args: list[str]) -> None:
        sys.argv[:] = [self.script or "-m", *args]
        if self.module or self.is_archive or self.path.endswith(".pyc"):
            import runpy

            if self.module:
                runpy.run_module(self.module, run_name="__main__", alter_sys=True)
            else:
                runpy.run_path(self.script, run_name="__main__")
            return
        script = ModuleType("__main__")
        loader = ScriptLoader("__main__", self.path)
        vars(script).update(__file__=self.path, __loader__=loader, __cached__=None)
        # The boot module is still running, so it must not be garbage-collected.
        self._boot_module = sys.modules["__main__"]
        sys.modules["__main__"] = script
        loader.exec_module(script)


def is_zip(path: str) -> bool:
    try:
        zipimport.zipimporter(path)
    except zipimport.ZipImportError:
        return False
    return True
