"""What was asked of this probe, and the way back to whoever asked."""

from __future__ import annotations

import json
import os
import sys
from contextlib import suppress
from typing import Any, Dict, NoReturn

Record = Dict[str, Any]

# The program gets this word. One that parses in a way that is not intercepted then prints its help, and does no work.
SENTINEL = "--help"

STAND_INS = {"gooey", "clitogui"}


class Session:
    def __init__(self, request: Record) -> None:
        self.request = request
        self.task: str = request["task"]
        self.argv: list[str] = request.get("argv", [])
        self.args: list[str] = request.get("args", [])
        # Whether the program is started without the sentinel.
        self.bare: bool = request.get("bare", False)
        # How many of `args` the program kept from its parser.
        self.taken = 0
        self.notices: list[str] = []
        # While the probe itself parses, the intercepted functions act as they always do.
        self.is_parsing = False
        # The program may close or replace its standard output.
        self._channel = os.dup(1)

    def answer(self, **reply: object) -> NoReturn:
        """Ends the process at once, so that no `except`, `finally` or exit handler of the program runs."""
        for stream in (sys.__stdout__, sys.__stderr__):
            with suppress(OSError, ValueError):
                if stream:
                    stream.flush()
        common = {"notices": self.notices, "bare": self.bare, "taken": self.taken, "executable": sys.executable}
        text = json.dumps({**common, "standIns": not STAND_INS.isdisjoint(sys.modules), **reply}, allow_nan=False)
        with open(self._channel, "wb") as channel:
            channel.write(f"\n{self.request['marker']}{text}\n".encode())
        os._exit(0)


def present(**fields: object) -> Record:
    """The fields that say something."""
    return {key: value for key, value in fields.items() if value is not None and value is not False}


def text_of(value: object) -> str | None:
    """Translated texts are often lazy objects."""
    return str(value) if value else None
