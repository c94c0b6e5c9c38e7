"""Ends the probe when a program that was let past a parser is about to start its work."""

from __future__ import annotations

import functools
import io
import os
import sys
import threading
from importlib import import_module
from importlib.machinery import EXTENSION_SUFFIXES
from types import FrameType
from typing import Any

from .guard import has_side_effect
from .interception import frames
from .session import Session

# How long the program may take to reach its next parser.
MAX_SECONDS = 20

# Pyodide has neither threads nor resource limits.
IS_IN_PAGE = sys.platform.startswith("emscripten")

# Built-in functions that wait, or that act through a file or a connection which is already open.
WORK_FUNCTIONS = {"sleep", "input", "write", "writelines", "send", "sendall", "execute", "executemany", "executescript"}


def compiled_packages(session: Session) -> set[str]:
    """The loaded libraries that contain machine code. Python's audit events do not show what such code does."""
    standard = (os.path.join(os.path.dirname(os.__file__), "lib-dynload"), os.path.join(sys.base_prefix, "DLLs"))
    paths = {name: str(getattr(module, "__dict__", {}).get("__file__")) for name, module in list(sys.modules.items())}
    compiled = {name for name, path in paths.items() if path.endswith(tuple(EXTENSION_SUFFIXES))}
    packages = {name.partition(".")[0] for name in compiled if not paths[name].startswith(standard)}
    return packages - {name.partition(".")[0] for name in session.own_modules()}


def is_work_function(function: Any) -> bool:
    owner = getattr(function, "__self__", None)
    streams = (sys.stdout, sys.stderr, sys.__stdout__, sys.__stderr__)
    is_printing = any(owner is stream or owner is getattr(stream, "buffer", None) for stream in streams)
    is_harmless = is_printing or isinstance(owner, (io.StringIO, io.BytesIO)) or hasattr(owner, "gi_frame")
    return not is_harmless


def is_making_scratch_file() -> bool:
    """Whether `tempfile` is making a file that leaves no trace, as a program does to capture its own output."""
    names = {frame.f_code.co_name for frame in frames() if frame.f_globals.get("__name__") == "tempfile"}
    return not names.isdisjoint(("TemporaryFile", "_get_default_tempdir"))


class DescriptorLimit:
    """Keeps machine code from opening files and sockets, by allowing the process no new descriptor. POSIX only."""

    def __init__(self) -> None:
        self.resource: Any = import_module("resource") if os.name == "posix" and not IS_IN_PAGE else None
        self.limits: Any = self.resource and self.resource.getrlimit(self.resource.RLIMIT_NOFILE)
        self.is_on = False

    def switch(self, is_on: bool) -> None:
        if self.resource and is_on != self.is_on:
            self.is_on = is_on
            self.resource.setrlimit(self.resource.RLIMIT_NOFILE, (0, self.limits[1]) if is_on else self.limits)


class WorkBarrier:
    def __init__(self, session: Session) -> None:
        self.session = session
        self.compiled = compiled_packages(session)
        self.limit = DescriptorLimit()
        self.importlib: Any = import_module("importlib._bootstrap")
        self.find_and_load = self.importlib._find_and_load

    def stop(self) -> None:
        if not self.session.is_parsing and not is_making_scratch_file():
            self.session.give_up(kind="ended", status=0)

    def on_audit_event(self, event: str, args: tuple[Any, ...]) -> None:
        if not self.session.is_parsing and has_side_effect(event, args):
            self.stop()
        # Python itself may read. The limit returns with the next call.
        if event in ("open", "os.listdir", "os.scandir"):
            self.limit.switch(False)

    def on_call(self, frame: FrameType, event: str, function: Any) -> None:
        self.limit.switch(bool(self.compiled) and not self.session.is_parsing)
        if event == "call":
            module = frame.f_globals.get("__name__")
        elif event == "c_call":
            if function.__name__ in WORK_FUNCTIONS and is_work_function(function):
                self.stop()
            module = function.__module__ or type(function.__self__).__module__
        else:
            return
        if self.compiled and str(module).partition(".")[0] in self.compiled:
            self.stop()

    def load_module(self, *args: Any) -> Any:
        """Calls are not watched during an import, since a compiled library calls itself as it loads."""
        watcher = sys.getprofile()
        if watcher is None:
            return self.find_and_load(*args)
        sys.setprofile(None)
        self.limit.switch(False)
        try:
            return self.find_and_load(*args)
        finally:
            self.compiled = compiled_packages(self.session)
            sys.setprofile(watcher)


@functools.lru_cache(maxsize=None)
def stop_before_work(session: Session) -> None:
    """From now on, the probe replies and exits in place of the program's first side effect."""
    barrier = WorkBarrier(session)
    sys.dont_write_bytecode = True
    if not IS_IN_PAGE:
        timer = threading.Timer(MAX_SECONDS, barrier.stop)
        timer.daemon = True
        timer.start()
    barrier.importlib._find_and_load = barrier.load_module
    sys.addaudithook(barrier.on_audit_event)
    threading.setprofile(barrier.on_call)
    sys.setprofile(barrier.on_call)
