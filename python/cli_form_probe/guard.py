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
WRITE_FLAGS = os.O_WRONLY | os.O_RDWR | os.O_CREAT | os.O_TRUNC | os.O_APPEND
SIDE_EFFECT_EVENTS = (
    *(f"os.{name}" for name in ("chmod", "chown", "exec", "fork", "kill", "link", "mkdir", "posix_spawn", "remove")),
    *(f"os.{name}" for name in ("rename", "rmdir", "spawn", "startfile", "symlink", "system", "truncate", "utime")),
    *("shutil.", "socket.connect", "socket.send", "sqlite3.connect", "subprocess.", "tempfile."),
)


class Blocked(BaseException):
    """A side effect was prevented. This is not an `Exception`, so the function's own `except` does not catch it."""


# The value that each running guarded call is converting.
_guarded: list[str] = []


def has_side_effect(event: str, args: tuple[Any, ...]) -> bool:
    """Whether an audit event announces a change outside this process."""
    if event == "open":
        return bool(args[2] & WRITE_FLAGS) and not isinstance(args[0], int) and args[0] != os.devnull
    if event == "os.mkdir":
        return not os.path.isdir(args[0])
    return event.startswith(SIDE_EFFECT_EVENTS)


def _audit(event: str, args: tuple[Any, ...]) -> None:
    if not _guarded:
        return
    # Reading the file that the user named is blocked too, because it may be a pipe that can be read only once.
    if has_side_effect(event, args) or (event == "open" and str(args[0]) in _guarded):
        raise Blocked


@functools.lru_cache(maxsize=None)
def _start_auditing() -> None:
    sys.addaudithook(_audit)


@contextmanager
def guarded(word: str = "") -> Iterator[io.StringIO]:
    """Raises `Blocked` when the code inside attempts a side effect. Yields a buffer of what that code prints."""
    _start_auditing()
    printed = io.StringIO()
    wrote_no_bytecode = sys.dont_write_bytecode
    sys.dont_write_bytecode = True
    _guarded.append(word)
    try:
        with redirect_stdout(printed), redirect_stderr(printed):
            yield printed
    finally:
        _guarded.pop()
        sys.dont_write_bytecode = wrote_no_bytecode


def opens_files(convert: object) -> bool:
    """Whether the function's code names a way to open a file. Unlike the audit hook, this also covers C libraries."""
    if isinstance(convert, functools.partial):
        return opens_files(convert.func)
    names = {getattr(convert, "__name__", ""), *(kind.__name__ for kind in type(convert).__mro__)}
    return bool(OPENERS & (names | set(getattr(getattr(convert, "__code__", None), "co_names", ()))))


def open_error(word: str, mode: str) -> str | None:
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


def try_convert(convert: Callable[[str], object], word: str) -> tuple[object, str | None]:
    """Returns the converted value, or the word unchanged if that fails, and the function's error message if any."""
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
            has_message = str(error) and not isinstance(error, (LookupError, AttributeError, ArithmeticError))
            return word, str(error) if has_message else f"{word!r} is not valid here."
