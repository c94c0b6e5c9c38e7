"""What is installed in the author's Python: where a module is, and which distribution it belongs to."""

from __future__ import annotations

import functools
import os
import re
import sys
from importlib import metadata
from importlib.machinery import EXTENSION_SUFFIXES, ModuleSpec
from typing import Iterator

from cli_form_probe.program import find_spec
from cli_form_probe.session import Record

STANDARD_FOLDERS = (os.path.dirname(os.__file__), os.path.join(sys.base_prefix, "DLLs"))


@functools.lru_cache(maxsize=None)
def locate(name: str) -> ModuleSpec | None:
    try:
        return find_spec(name)
    except (ImportError, ValueError, AttributeError):
        return None


def paths_of(spec: ModuleSpec) -> list[str]:
    """The module's file, or the package's folders."""
    return list(spec.submodule_search_locations or ([spec.origin] if spec.origin and spec.has_location else []))


def is_standard(top: str) -> bool:
    spec = locate(top)
    if spec is None:
        return top in getattr(sys, "stdlib_module_names", ())
    return all(path.startswith(STANDARD_FOLDERS) and "-packages" not in path for path in paths_of(spec))


def modules_in(name: str, suffixes: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    """The name and path of each module in this module or package whose file has one of the suffixes."""
    spec = locate(name)
    for path in paths_of(spec) if spec else []:
        if path.endswith(suffixes):
            yield name, path
        for folder, _, files in os.walk(path):
            parents = [part for part in os.path.relpath(folder, path).split(os.sep) if part != os.curdir]
            for file in files:
                if file.endswith(suffixes):
                    yield ".".join([name, *parents, file.partition(".")[0]]), os.path.join(folder, file)


def compiled_modules(top: str) -> set[str]:
    """The package's modules of machine code that have no Python source beside them."""
    return {
        name
        for name, path in modules_in(top, tuple(EXTENSION_SUFFIXES))
        if not os.path.isfile(os.path.join(os.path.dirname(path), f"{name.rpartition('.')[2]}.py"))
    }


def normalize(name: str) -> str:
    return re.sub(r"[-_.]+", "_", name).lower()


def top_names(distribution: metadata.Distribution) -> set[str]:
    names = (distribution.read_text("top_level.txt") or "").split()
    if not names:
        names = [re.split(r"/|\.py,", line)[0] for line in (distribution.read_text("RECORD") or "").splitlines()]
    return {name for name in names if name.isidentifier() and name != "__pycache__"} or {name_of(distribution)}


def name_of(distribution: metadata.Distribution) -> str:
    return normalize(distribution.metadata["Name"] or "")


@functools.lru_cache(maxsize=None)
def distributions() -> list[tuple[metadata.Distribution, set[str]]]:
    """Each installed distribution, with the top-level names that it provides."""
    return [(one, top_names(one)) for one in metadata.distributions()]


def owners_of(top: str) -> list[metadata.Distribution]:
    """There can be several, since distributions may share a namespace package."""
    owners: dict[str, metadata.Distribution] = {}
    for distribution, names in distributions():
        if top in names:
            owners.setdefault(name_of(distribution), distribution)
    return list(owners.values())


def declared_needs(top: str) -> set[str]:
    """The top-level names of the installed distributions that this package requires, without its extras."""
    lines = [line for owner in owners_of(top) for line in owner.requires or [] if not re.search(r"extra\s*==", line)]
    wanted = {normalize(re.split(r"[^\w.-]", line)[0]) for line in lines}
    return {name for one, names in distributions() if wanted and name_of(one) in wanted for name in names}


def describe(distribution: metadata.Distribution) -> Record:
    fields = distribution.metadata
    classified = [one.rpartition(" :: ")[2] for one in fields.get_all("Classifier") or [] if one.startswith("License")]
    declared = (fields.get_all("License-Expression") or []) + classified + (fields.get_all("License") or [])
    return {
        "name": fields["Name"],
        "version": fields["Version"],
        "licence": next((one.strip().partition("\n")[0] for one in declared if one != "UNKNOWN"), ""),
        "metadata": str(getattr(distribution, "_path", "")),
    }
