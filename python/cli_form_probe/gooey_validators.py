"""Applies the `validator` of `gooey_options`: a regular expression, or a Python expression about `user_input`."""

from __future__ import annotations

import argparse
import re

import gooey

from .argparse_check import DryParse
from .expression import UnsupportedError, evaluate
from .gooey_hooks import content_of
from .guard import Blocked, guarded


def passes(validator: dict[str, str], content: object) -> bool:
    test = validator.get("test", "True")
    try:
        with guarded():
            if validator.get("type") == "RegexValidator":
                return re.match(test, str(content)) is not None
            return bool(evaluate(test, {"user_input": content}))
    except (UnsupportedError, Blocked):
        return True
    except Exception:  # Gooey also rejects the value when a test such as `int(user_input) > 3` raises.
        return False


def validate(dry: DryParse) -> dict[str, str]:
    errors: dict[str, str] = {}
    if not (gooey.active_settings or {}).get("run_validators", True):
        return errors
    for parser in dry.parsers:
        exclusive = [action for group in parser._mutually_exclusive_groups for action in group._group_actions]
        for action in parser._actions:
            validator = validator_of(action)
            if not validator or (action in exclusive and action not in dry.words):
                continue
            content = content_of(action, dry)
            if (action.required or content not in ("", [])) and not passes(validator, content):
                errors[action.dest] = str(validator.get("message") or "This value is not valid.")
    return errors


def validator_of(action: argparse.Action) -> dict[str, str] | None:
    validator = (getattr(action, "gooey_options", None) or {}).get("validator")
    return validator if isinstance(validator, dict) and action.nargs != 0 else None
