"""The request that the probe is carrying out, and the channel for its reply."""

from __future__ import annotations

import json
import os
import sys
from contextlib import suppress
from typing import Any, Dict, NoReturn

Record = Dict[str, Any]

# The program is started with this flag, so that one whose parser we cannot intercept prints its help and does no work.
HELP_FLAG = "--help"

STAND_INS = {"gooey", "clitogui"}


class Session:
    def __init__(self, request: Record) -> None:
        self.request = request
        self.task: str = request["task"]
        self.argv: list[str] = request.get("argv", [])
        self.args: list[str] = request.get("args", [])
        # Whether the program is started without `HELP_FLAG`.
        self.without_help: bool = request.get("withoutHelp", False)
        # How many of `args` the program removed before it called its parser.
        self.consumed_args = 0
        self.notices: list[str] = []
        # While the probe itself parses, the intercepted functions keep their original behaviour.
        self.is_parsing = False
        # The program may close or replace its standard output.
        self._channel = os.dup(1)

    def reply(self, **fields: object) -> NoReturn:
        """Sends the reply and ends the process at once, so that no `except`, `finally` or exit handler runs."""
        for stream in (sys.__stdout__, sys.__stderr__):
            with suppress(OSError, ValueError):
                if stream:
                    stream.flush()
        common = {
            "notices": self.notices,
            "withoutHelp": self.without_help,
            "consumedArgs": self.consumed_args,
            "executable": sys.executable,
        }
        text = json.dumps({**common, "standIns": not STAND_INS.isdisjoint(sys.modules), **fields}, allow_nan=False)
        with open(self._channel, "wb") as channel:
            channel.write(f"\n{self.request['marker']}{text}\n".encode())
        os._exit(0)


def compact(**fields: object) -> Record:
    """A record of the fields that are neither `None` nor `False`."""
    return {key: value for key, value in fields.items() if value is not None and value is not False}


def optional_text(value: object) -> str | None:
    """The value as a string, or `None` if it is empty. Translated texts are often lazy objects."""
    return str(value) if value else None
