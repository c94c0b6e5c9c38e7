"""The probe's entry point, which carries out one request."""

from __future__ import annotations

import os
import sys

from .program import Program
from .session import Record, Session


def main(request: Record, adds_folder: bool) -> None:
    program = Program(request["program"], adds_folder)
    if request["task"] == "run":
        os.environ.update(request["env"])
        program.extend_path()
        program.start(sys.argv[1:])
    else:
        # The payload of a plain run leaves this module out.
        from .probe import probe

        probe(program, Session(request))
