"""The probe's entry point, which carries out one request."""

from __future__ import annotations

import io
import sys
from typing import NoReturn

from .program import Program
from .session import HELP_FLAG, STAND_INS, Record, Session


def main(request: Record, adds_folder: bool) -> None:
    program = Program(request["program"], adds_folder)
    if request["task"] == "run":
        program.extend_path()
        program.start(sys.argv[1:])
    else:
        probe(program, Session(request))


def probe(program: Program, session: Session) -> NoReturn:
    # These are imported here because the payload of a plain run leaves them out.
    from .interception import intercept_parsers
    from .source_scan import PARSER_NAMES, SourceScan

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    intercept_parsers(session)
    program.extend_path()
    try:
        entry = program.find()
        if entry is None:
            session.reply(kind="missing")
        if "withoutHelp" not in session.request:
            scan = SourceScan(entry)
            if session.task == "scan":
                session.reply(kind="scanned", standIns=scan.finds(STAND_INS))
            if not scan.finds(PARSER_NAMES) and not session.request.get("trusted"):
                session.reply(kind="no-parser")
            # Gooey and clitogui open their window only for an empty command line, and scripts rely on that.
            session.without_help = scan.parser(STAND_INS) is not None
        program.start(session.args + ([] if session.without_help else [HELP_FLAG]))
    except SystemExit as stop:
        if stop.code is None or isinstance(stop.code, int):
            session.reply(kind="ended", status=int(stop.code or 0))
        print(stop.code, file=sys.stderr)
        session.reply(kind="ended", status=1)
    except BaseException as error:
        session.reply(kind="raised", inProbe=session.is_parsing, **describe_error(error))
    session.reply(kind="ended", status=0)


def describe_error(error: BaseException) -> Record:
    """The error as Python would print it, without the frames that started the program."""
    import traceback

    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if not frame.filename.startswith("<") and not frame.filename.endswith("runpy.py")]
    stack = [] if isinstance(error, SyntaxError) else traceback.format_list(own[-6:])
    text = "".join(stack + traceback.format_exception_only(type(error), error)).rstrip()
    missing = error.name if isinstance(error, ModuleNotFoundError) else None
    return {"traceback": text, "module": missing or ""}
