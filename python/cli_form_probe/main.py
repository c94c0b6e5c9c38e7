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
    # Each payload has only the modules that its task needs.
    elif request["task"] == "collect":
        from cli_form_pack.collect import collect

        collect(program, Session(request))
    else:
        from .probe import probe

        probe(program, Session(request))
