"""Answers the probe's requests in Pyodide, and compiles the modules that were loaded for them."""

from __future__ import annotations

import marshal
import os
import sys
import warnings
from importlib import import_module
from importlib.util import MAGIC_NUMBER, source_hash
from typing import Callable, NoReturn

from cli_form_probe.probe import describe_error, probe
from cli_form_probe.program import Program
from cli_form_probe.session import Record, Session

# The header of a bytecode file that is used without a look at its source.
UNCHECKED = MAGIC_NUMBER + (1).to_bytes(4, "little")


def write_bytecode(folder: str) -> None:
    """Pyodide ships sources only, and compiling them takes most of its start."""
    warnings.simplefilter("ignore")
    for module in list(sys.modules.values()):
        spec = getattr(module, "__dict__", {}).get("__spec__")
        path = getattr(spec, "origin", None) or ""
        if spec and path.endswith(".py") and (path.startswith("/packages/") or ".zip/" in path):
            source = spec.loader.get_data(path)
            code = compile(source, path, "exec", dont_inherit=True)
            target = folder + (f"{path}c" if ".zip/" in path else spec.cached)
            os.makedirs(os.path.dirname(target), exist_ok=True)
            with open(target, "wb") as file:
                file.write(UNCHECKED + source_hash(source) + marshal.dumps(code))


class PageSession(Session):
    def __init__(self, request: Record, finish: Callable[[str], NoReturn]) -> None:
        super().__init__(request)
        self.finish = finish

    def send(self, text: str) -> NoReturn:
        sys.setprofile(None)
        if "bytecodeFolder" in self.request:
            write_bytecode(self.request["bytecodeFolder"])
        self.finish(text)


def answer(program: Program, request: Record, finish: Callable[[str], NoReturn]) -> NoReturn:
    session = PageSession(request, finish)
    if session.task != "import":
        probe(program, session)
    try:
        for name in request["modules"]:
            import_module(name)
    except Exception as error:
        session.reply(kind="raised", inProbe=False, **describe_error(error))
    session.reply(kind="ended", status=0)
