"""Carries out one request."""

from __future__ import annotations

import io
import sys
from typing import NoReturn

from .program import Program
from .session import SENTINEL, STAND_INS, Record, Session


def main(request: Record, adds_folder: bool) -> None:
    program = Program(request["program"], adds_folder)
    if request["task"] == "run":
        program.enter()
        program.start(sys.argv[1:])
    else:
        probe(program, Session(request))


def probe(program: Program, session: Session) -> NoReturn:
    from .interception import intercept_parsers
    from .survey import EVIDENCE, Survey

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    intercept_parsers(session)
    program.enter()
    try:
        entry = program.find()
        if entry is None:
            session.answer(kind="missing")
        if "bare" not in session.request:
            survey = Survey(entry)
            if session.task == "survey":
                session.answer(kind="surveyed", standIns=survey.finds(STAND_INS))
            if not survey.finds(EVIDENCE) and not session.request.get("trusted"):
                session.answer(kind="unnamed")
            # Gooey and clitogui open their window for an empty command line, and scripts count on that.
            session.bare = survey.parser(STAND_INS) is not None
        program.start(session.args + ([] if session.bare else [SENTINEL]))
    except SystemExit as stop:
        if stop.code is None or isinstance(stop.code, int):
            session.answer(kind="ended", status=int(stop.code or 0))
        print(stop.code, file=sys.stderr)
        session.answer(kind="ended", status=1)
    except BaseException as error:
        session.answer(kind="raised", inProbe=session.is_parsing, **failure(error))
    session.answer(kind="ended", status=0)


def failure(error: BaseException) -> Record:
    """The error as Python would print it, without the frames that started the program."""
    import traceback

    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if not frame.filename.startswith("<") and not frame.filename.endswith("runpy.py")]
    shown = [] if isinstance(error, SyntaxError) else traceback.format_list(own[-6:])
    text = "".join(shown + traceback.format_exception_only(type(error), error)).rstrip()
    missing = error.name if isinstance(error, ModuleNotFoundError) else None
    return {"traceback": text, "module": missing or ""}
