"""Follows a program's imports, and sorts them into its own files, libraries to copy and Pyodide's packages."""

from __future__ import annotations

import ast
import functools
import os
import re
import sys
from typing import NoReturn

from cli_form_probe.program import Program, Source, find_module
from cli_form_probe.session import STAND_INS, Record, Session
from cli_form_probe.source_scan import entry_point_modules, parse_source

from . import installed
from .imports import Import, Need, imports_by_name, imports_of, strings_in
from .obstacles import obstacles_in
from .surroundings import unpacked_files, unpacked_variables

# The compiled standard modules that Pyodide lacks. For the others, the request lists what it has.
MISSING_BUILT_INS = {"grp", "msvcrt", "pwd", "readline", "resource", "syslog", "winreg", "winsound", "_winapi"}

# A library with more compiled modules than this does not have them only for speed.
MAX_SPEEDUPS = 8


def with_parents(name: str) -> list[str]:
    parts = name.split(".")
    return [".".join(parts[:end]) for end in range(1, len(parts) + 1)]


@functools.lru_cache(maxsize=None)
def library_imports(name: str) -> list[Import]:
    try:
        source = find_module(name)
        return list(imports_of(parse_source(source.text, source.path), source.package)) if source else []
    except (SyntaxError, ValueError, ImportError):
        return []


def reached_from(name: str) -> dict[str, Need]:
    """What importing a library's module leads to. Imports of other libraries are listed, and not followed."""
    top = name.partition(".")[0]
    reached: dict[str, Need] = {}
    waiting = [(name, Need.ALWAYS)]
    while waiting:
        target, need = waiting.pop()
        for one in with_parents(target):
            if reached.get(one, -1) < need:
                reached[one] = need
                if one.partition(".")[0] == top:
                    waiting += [(inner.name, min(need, inner.need)) for inner in library_imports(one)]
    return reached


@functools.lru_cache(maxsize=None)
def needs_machine_code(top: str) -> bool:
    """Many libraries have a compiled module only for speed, and fall back on Python without it."""
    compiled = installed.compiled_modules(top)
    if not compiled or len(compiled) > MAX_SPEEDUPS:
        return bool(compiled)
    reached = reached_from(top)
    return any(reached.get(name) != Need.OPTIONAL for name in compiled)


class Collector:
    def __init__(self, request: Record, folder: str) -> None:
        self.folder = folder
        self.in_pyodide = set(request["distributed"])
        self.standard_sources = set(request["standard"])
        self.included = {os.path.realpath(path) for path in request["included"]}
        # A script may put an included folder on its search path by itself.
        self.included_names = {part.partition(".")[0] for path in self.included for part in path.split(os.sep)[-2:]}
        self.own: set[str] = set()
        self.libraries: set[str] = set()
        self.distributed: set[str] = set()
        # What the program's own modules import as soon as they load.
        self.start_imports: set[str] = set()
        self.findings: dict[tuple[str, int, str], bool] = {}
        self.followed: set[tuple[str, Need]] = set()

    def note(self, path: str, line: int, message: str, is_fatal: bool = False) -> None:
        self.findings[path, line, message] = self.findings.get((path, line, message)) or is_fatal

    def is_own(self, top: str) -> bool:
        spec = installed.locate(top)
        return any(os.path.dirname(path) == self.folder for path in (installed.paths_of(spec) if spec else []))

    def read_own(self, source: Source, need: Need) -> None:
        self.own.add(source.path)
        try:
            tree = parse_source(source.text, source.path)
        except (SyntaxError, ValueError) as error:
            message = f"This is not valid Python: {getattr(error, 'msg', error)}."
            self.note(source.path, getattr(error, "lineno", None) or 1, message, need == Need.ALWAYS)
            return
        folders = [os.curdir, self.folder, os.path.dirname(source.path)]
        for line, message in (
            *obstacles_in(tree),
            *unpacked_files(tree, folders, self.included),
            *unpacked_variables(tree, folders, self.included),
        ):
            self.note(source.path, line, message)
        launched = [Import(name, 1, Need.ALWAYS) for name in entry_point_modules(list(ast.walk(tree)))]
        for one in (*imports_of(tree, source.package), *launched):
            self.follow(one._replace(need=min(need, one.need)), source.path)
        if imports_by_name(tree):
            named = {re.split(r"\W", text)[0] for text, _ in strings_in(tree)} | {source.package.partition(".")[0]}
            for top in filter(self.is_own, filter(None, named)):
                for name, _ in installed.modules_in(top, (".py",)):
                    self.follow(Import(name, 1, Need.OPTIONAL), source.path)

    def follow(self, one: Import, importer: str) -> None:
        """`importer` and the line are a place in the program's own files, even for what a library imports."""
        top = one.name.partition(".")[0]
        if top in STAND_INS or top in ("__main__", "js", "pyodide"):
            return
        if self.is_own(top):
            self.follow_own(one, importer)
        elif installed.is_standard(top):
            self.follow_standard(one, importer)
        else:
            self.follow_library(one, importer)

    def refuse(self, one: Import, importer: str, message: str) -> None:
        if one.need != Need.OPTIONAL:
            self.note(importer, one.line, message, one.need == Need.ALWAYS)

    def is_new(self, name: str, need: Need) -> bool:
        is_known = any((name, other) in self.followed for other in Need if other >= need)
        self.followed.add((name, need))
        return not is_known

    def follow_own(self, one: Import, importer: str) -> None:
        for name in with_parents(one.name):
            spec = installed.locate(name)
            if spec and spec.origin and self.is_new(name, one.need):
                package = name if spec.submodule_search_locations is not None else name.rpartition(".")[0]
                if spec.origin.endswith(".py"):
                    self.read_own(read_source(spec.origin, package), one.need)
                else:
                    self.refuse(one, importer, f"{name} is compiled for this machine, and cannot run in a page.")

    def follow_standard(self, one: Import, importer: str) -> None:
        top = one.name.partition(".")[0]
        spec = installed.locate(top)
        is_source = spec is not None and (spec.origin or "").endswith(".py")
        if top in MISSING_BUILT_INS or (is_source and top not in self.standard_sources):
            self.refuse(one, importer, f"The Python of a page has no module {top}.")
        elif top == "zoneinfo":
            # A page has no system to take the time zones from.
            self.follow(Import("tzdata", one.line, Need.SOMETIMES), importer)

    def follow_library(self, one: Import, importer: str) -> None:
        top = one.name.partition(".")[0]
        is_installed = installed.locate(top) is not None
        if is_installed and not needs_machine_code(top):
            self.copy_library(one, importer)
        elif top in self.in_pyodide and (is_installed or one.need != Need.OPTIONAL):
            self.distributed.add(top)
        elif is_installed:
            self.refuse(one, importer, f"{top} is a compiled package that Pyodide does not have.")
        elif top not in self.included_names:
            self.refuse(one, importer, f"{top} is not installed in this Python, so it cannot be packed.")
        if one.need == Need.ALWAYS and top in self.libraries | self.distributed:
            self.start_imports.add(top)

    def copy_library(self, one: Import, importer: str) -> None:
        top = one.name.partition(".")[0]
        if not installed.locate(one.name) or not self.is_new(one.name, one.need):
            return
        is_first = top not in self.libraries
        self.libraries.add(top)
        # A library's other imports are mostly for features that nobody asked for, such as its support of notebooks.
        for name, need in reached_from(one.name).items():
            other = name.partition(".")[0]
            if need == Need.ALWAYS and other != top and not installed.is_standard(other):
                self.follow(one._replace(name=name), importer)
        for name in installed.declared_needs(top) if is_first else ():
            self.follow(one._replace(name=name, need=Need.OPTIONAL), importer)


def read_source(path: str, package: str = "") -> Source:
    with open(path, "rb") as file:
        return Source("", package, path, file.read())


def describe_library(top: str) -> Record:
    spec = installed.locate(top)
    owners = [installed.describe(owner) for owner in installed.owners_of(top)]
    return {"name": top, "paths": installed.paths_of(spec) if spec else [], "distributions": owners}


def collect(program: Program, session: Session) -> NoReturn:
    program.extend_path()
    entry = program.find()
    if entry is None:
        session.reply(kind="missing")
    collector = Collector(session.request, sys.path[0] if program.adds_folder or program.is_archive else "")
    path = entry.path if program.module or program.is_archive else os.path.realpath(entry.path)
    if program.module:
        collector.follow(Import(entry.name, 1, Need.ALWAYS), path)
    else:
        collector.read_own(entry._replace(path=path), Need.ALWAYS)
    for included in sorted(collector.included - collector.own):
        if included.endswith(".py"):
            collector.read_own(read_source(included), Need.SOMETIMES)
    for name in session.request["modules"]:
        collector.follow(Import(name, 0, Need.ALWAYS), path)
    session.reply(
        kind="collected",
        entry=path,
        own=sorted(collector.own),
        libraries=[describe_library(top) for top in sorted(collector.libraries)],
        distributed=sorted(collector.distributed),
        startImports=sorted(collector.start_imports),
        findings=[
            {"path": path, "line": line, "message": message, "isFatal": is_fatal}
            for (path, line, message), is_fatal in sorted(collector.findings.items())
        ],
    )
