"""Stops docopt, docopt-ng and docpie, whose whole interface is their usage text."""

from __future__ import annotations

from types import ModuleType
from typing import Any

from .interception import frames, is_the_moment
from .session import Session, present, text_of

PARAMETERS = ("doc", "argv", "help", "version", "options_first")


def intercept_docopt(module: ModuleType, session: Session) -> None:
    original = module.docopt

    def docopt(*args: Any, **named: Any) -> Any:
        given = {**dict(zip(PARAMETERS, args)), **named}
        if not is_the_moment(session, given.get("argv")):
            return original(*args, **named)
        # Some releases of docopt-ng find the text by themselves.
        outer = (frame.f_globals.get("__doc__") for frame in frames() if not frame.f_code.co_filename.startswith("<"))
        text = given.get("doc") or given.get("docstring") or next(filter(None, outer), "")
        details = present(version=text_of(given.get("version")), optionsFirst=bool(given.get("options_first")))
        return session.answer(kind="usage", dialect="docopt", text=str(text), **details)

    for name, value in list(vars(module).items()):
        if value is original:
            setattr(module, name, docopt)


def intercept_docpie(module: ModuleType, session: Session) -> None:
    original = module.Docpie.docpie

    def docpie(pie: Any, argv: Any = None) -> Any:
        if not is_the_moment(session, argv):
            return original(pie, argv)
        details = present(version=text_of(pie.version), optionsFirst=bool(pie.options_first))
        return session.answer(kind="usage", dialect="docpie", text=str(pie.doc), **details)

    module.Docpie.docpie = docpie


def intercept(module: ModuleType, session: Session) -> None:
    if hasattr(module, "Docpie"):
        intercept_docpie(module, session)
    elif callable(getattr(module, "docopt", None)):
        intercept_docopt(module, session)
