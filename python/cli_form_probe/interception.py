"""Patches each parser library as the program imports it, so that the probe imports none that is not used."""

from __future__ import annotations

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import FrameType, ModuleType
from typing import Any, Iterator, Sequence

from .session import HELP_FLAG, Session

READERS = {
    "argparse": "argparse_reader",
    "configargparse": "argparse_reader",
    "optparse": "optparse_reader",
    "absl.flags._flagvalues": "absl_reader",
    "fire.core": "fire_reader",
}


def reader_for(name: str) -> str | None:
    """The module of ours that patches this one. Projects often vendor docopt or click, so the prefix is ignored."""
    *_, parent, last = ["", *name.split(".")]
    if name in READERS:
        return READERS[name]
    if last == "docopt" or (parent, last) == ("docpie", "pie"):
        return "docopt_reader"
    return "click_reader" if last == "core" and parent in ("click", "_click") else None


def patch(module: ModuleType, reader: str, session: Session) -> None:
    import_module(f"{__package__}.{reader}").intercept(module, session)


class PatchingLoader:
    def __init__(self, loader: Any, reader: str, session: Session) -> None:
        self._loader = loader
        self._reader = reader
        self._session = session

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: ModuleType) -> None:
        self._loader.exec_module(module)
        patch(module, self._reader, self._session)


class PatchingFinder:
    def __init__(self, session: Session) -> None:
        self._session = session

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        reader = reader_for(name)
        if reader is None:
            return None
        for finder in sys.meta_path:
            spec: Any = finder is not self and hasattr(finder, "find_spec") and finder.find_spec(name, path, target)
            if isinstance(spec, ModuleSpec) and spec.loader:
                vars(spec)["loader"] = PatchingLoader(spec.loader, reader, self._session)
                return spec
        return None


def intercept_parsers(session: Session) -> None:
    sys.meta_path.insert(0, PatchingFinder(session))
    for name, module in list(sys.modules.items()):
        reader = reader_for(name)
        if reader:
            patch(module, reader, session)


def frames() -> Iterator[FrameType]:
    frame: FrameType | None = sys._getframe(1)
    while frame:
        yield frame
        frame = frame.f_back


def reads_command_line(args: object) -> bool:
    return args is None or (isinstance(args, (str, list, tuple)) and HELP_FLAG in args)


def should_intercept(session: Session, args: object) -> bool:
    """Whether this call parses the program's command line. A module may parse a fixed list while it is imported."""
    if session.is_parsing:
        return False
    if not reads_command_line(args) and any(frame.f_code.co_name == "_find_and_load" for frame in frames()):
        return False
    if args is None or (isinstance(args, (list, tuple)) and (HELP_FLAG in args or session.without_help)):
        # A script may remove an argument such as `--gui` before it parses. Every run then needs that argument too.
        given = sys.argv[1:] if args is None else args
        session.consumed_args = next(
            (index for index, word in enumerate(session.args) if word in given), len(session.args)
        )
    return True
