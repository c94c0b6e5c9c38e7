"""Intercepts docopt, docopt-ng and docpie, and reports the usage text that they were given."""

from __future__ import annotations

from types import ModuleType
from typing import Any

from .interception import frames, should_intercept
from .session import Session, compact, optional_text

PARAMETERS = ("doc", "argv", "help", "version", "options_first")


def intercept_docopt(module: ModuleType, session: Session) -> None:
    original = module.docopt

    def docopt(*args: Any, **named: Any) -> Any:
        given = {**dict(zip(PARAMETERS, args)), **named}
        if not should_intercept(session, given.get("argv")):
            return original(*args, **named)
        # Some releases of docopt-ng take the caller's docstring when they are given no text.
        outer = (frame.f_globals.get("__doc__") for frame in frames() if not frame.f_code.co_filename.startswith("<"))
        text = given.get("doc") or given.get("docstring") or next(filter(None, outer), "")
        details = compact(version=optional_text(given.get("version")), optionsFirst=bool(given.get("options_first")))
        return session.reply(kind="usage", dialect="docopt", text=str(text), **details)

    for name, value in list(vars(module).items()):
        if value is original:
            setattr(module, name, docopt)


def intercept_docpie(module: ModuleType, session: Session) -> None:
    original = module.Docpie.docpie

    def docpie(pie: Any, argv: Any = None) -> Any:
        if not should_intercept(session, argv):
            return original(pie, argv)
        details = compact(version=optional_text(pie.version), optionsFirst=bool(pie.options_first))
        return session.reply(kind="usage", dialect="docpie", text=str(pie.doc), **details)

    module.Docpie.docpie = docpie


def intercept(module: ModuleType, session: Session) -> None:
    if hasattr(module, "Docpie"):
        intercept_docpie(module, session)
    elif callable(getattr(module, "docopt", None)):
        intercept_docopt(module, session)
