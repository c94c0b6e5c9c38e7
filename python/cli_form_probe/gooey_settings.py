"""Describes the arguments of `@Gooey(...)` as JSON, with the content of the files that they name."""

from __future__ import annotations

import binascii
import json
import os
import shlex
import signal
import sys
from typing import Any

import gooey

from .session import Record, Session
from .values import to_json_or_text

ICONS = ("program_icon.png", "config_icon.png", "success_icon.png", "running_icon.png", "error_icon.png")
MAX_ICON_BYTES = 2**20


def read_icons(folder: str, session: Session) -> dict[str, str]:
    icons = {}
    if not os.path.isdir(folder):
        session.notices.append(f"Gooey's image_dir {folder!r} is not a folder, so the form has no icons.")
    for name in (*ICONS, "loading_icon.gif"):
        path = os.path.join(folder, name)
        if os.path.isfile(path) and os.path.getsize(path) > MAX_ICON_BYTES:
            session.notices.append(f"The icon {path!r} is left out, since it is larger than 1 MB.")
        elif os.path.isfile(path):
            with open(path, "rb") as file:
                data = binascii.b2a_base64(file.read(), newline=False).decode()
            icons[name[:-4]] = f"data:image/{name[-3:]};base64,{data}"
    return icons


def read_json(path: str, session: Session) -> Record:
    try:
        with open(path, "rb") as file:
            return dict(json.loads(file.read()))
    except (OSError, ValueError, TypeError) as error:
        session.notices.append(f"Gooey's file {path!r} is ignored, since it cannot be read: {error}")
        return {}


def signal_name(number: Any) -> str:
    """The name of a signal. The two console events of Windows get the names that Node uses for them."""
    name = next((one.name for one in signal.Signals if one == number), str(number))
    return {"CTRL_C_EVENT": "SIGINT", "CTRL_BREAK_EVENT": "SIGBREAK"}.get(name, name)


def target_words(target: str) -> list[str]:
    """Splits Gooey's `target` as a shell would. On Windows a backslash is part of a path."""
    lexer = shlex.shlex(target, posix=True)
    lexer.whitespace_split = True
    lexer.commenters = ""
    lexer.escape = "" if os.name == "nt" else lexer.escape
    return list(lexer)


def gooey_settings(parser: object, session: Session) -> Record:
    if gooey.active_settings is None:
        return {"settings": {}, "pathSeparator": os.pathsep}
    settings = dict(gooey.active_settings)
    if settings.get("load_build_config"):
        saved = read_json(os.path.join(os.path.dirname(sys.argv[0]), settings["load_build_config"]), session)
        # These keys repeat the parser, or describe the machine on which the file was written.
        ignored = ("widgets", "layout", "target", "language_dir", "cli", "load_build_config", "dump_build_config")
        settings.update({key: value for key, value in saved.items() if key not in ignored})
    found: Record = {"pathSeparator": os.pathsep}
    if settings.get("image_dir") not in (None, "default", "::gooey/default"):
        found["icons"] = read_icons(os.fspath(settings["image_dir"]), session)
    if settings.get("language_dir"):
        path = os.path.join(settings["language_dir"], f"{settings.get('language', 'english')}.json")
        found["texts"] = {key: str(text) for key, text in read_json(path, session).items()}
    if settings.get("target"):
        found["target"] = target_words(str(settings["target"]))
    if "shutdown_signal" in settings:
        settings["shutdown_signal"] = signal_name(settings["shutdown_signal"])
    events = settings.get("use_events") or ()
    hooks = [name for name in ("success", "error") if getattr(parser, f"on_gooey_{name}", None)]
    found["hooks"] = [name for name in hooks if f"ON_{name.upper()}" in events]
    return {**found, "settings": {key: to_json_or_text(value) for key, value in settings.items()}}
