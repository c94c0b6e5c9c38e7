"""Calls a program's own type functions, and keeps them from opening files or changing anything."""

from __future__ import annotations

import errno
import functools
import io
import os
import sys
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any, Callable, Iterator

OPENERS = {"open", "FileType", "File", "connect"}
WRITING = os.O_WRONLY | os.O_RDWR | os.O_CREAT | os.O_TRUNC | os.O_APPEND
CHANGES = (
    *(f"os.{name}" for name in ("chmod", "chown", "exec", "fork", "kill", "link", "mkdir", "posix_spawn", "remove")),
    *(f"os.{name}" for name in ("rename", "rmdir", "spawn", "startfile", "symlink", "system", "truncate", "utime")),
    *("shutil.", "socket.connect", "socket.sendto", "sqlite3.connect", "subprocess.", "tempfile."),
)


class Blocked(BaseException):
    """Not an `Exception`, so that the function's own `except` lets it through."""


# The words that guarded calls are converting now.
_guarded: list[str] = []


def _audit(event: str, args: tuple[Any, ...]) -> None:
    if not _guarded:
        return
    # Reading counts too where the user named the file: it may be a pipe.
    if (args[2] & WRITING or str(args[0]) in _guarded) if event == "open" else event.startswith(CHANGES):
        raise Blocked


@functools.lru_cache(maxsize=None)
def _start_auditing() -> None:
    sys.addaudithook(_audit)


@contextmanager
def guarded(word: str = "") -> Iterator[io.StringIO]:
    """Raises `Blocked` in place of any side effect. Gives what is printed meanwhile."""
    _start_auditing()
    printed = io.StringIO()
    writes_no_bytecode, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    _guarded.append(word)
    try:
        with redirect_stdout(printed), redirect_stderr(printed):
            yield printed
    finally:
        _guarded.pop()
        sys.dont_write_bytecode = writes_no_bytecode


def opens_files(convert: object) -> bool:
    """Whether it visibly does. The audit hook catches the rest, but for what a C library opens by itself."""
    if isinstance(convert, functools.partial):
        return opens_files(convert.func)
    names = {getattr(convert, "__name__", ""), *(kind.__name__ for kind in type(convert).__mro__)}
    return bool(OPENERS & (names | set(getattr(getattr(convert, "__code__", None), "co_names", ()))))


def path_fault(word: str, mode: str) -> str | None:
    """Why opening the path in this mode would fail, found out without opening it."""
    folder = os.path.dirname(word) or os.curdir
    if word == "-":
        return None
    if os.path.isdir(word):
        code = errno.EISDIR
    elif os.path.exists(word):
        allowed = os.access(word, os.R_OK if "r" in mode else os.W_OK)
        code = errno.EEXIST if "x" in mode else 0 if allowed else errno.EACCES
    elif "r" in mode or not os.path.isdir(folder):
        code = errno.ENOENT
    else:
        code = 0 if os.access(folder, os.W_OK) else errno.EACCES
    return f"Cannot open {word!r}: {os.strerror(code)}." if code else None


def attempt(convert: Callable[[str], object], word: str) -> tuple[object, str | None]:
    """The converted word and no message, or the word itself and, where the function refused it, why."""
    if opens_files(convert):
        return word, None
    with guarded(word) as printed:
        try:
            return convert(word), None
        except Blocked:
            return word, None
        except SystemExit as stop:
            lines = (stop.code if isinstance(stop.code, str) else printed.getvalue()).strip().splitlines()
            return word, lines[-1].rpartition(": error: ")[2] if lines else f"{word!r} is not valid here."
        except Exception as error:
            says_why = str(error) and not isinstance(error, (LookupError, AttributeError, ArithmeticError))
            return word, str(error) if says_why else f"{word!r} is not valid here."
