"""What ConfigArgParse takes from environment variables and configuration files when an option is left out."""

from __future__ import annotations

import os
from contextlib import suppress
from typing import Any

from .guard import Blocked, guarded
from .session import Record
from .values import with_outside_default


def configured_values(parser: Any) -> dict[str, Any]:
    """The settings in the default configuration files. A later file overrides an earlier one."""
    values: dict[str, Any] = {}
    with guarded(), suppress(Exception, SystemExit, Blocked):
        for stream in parser._open_config_files([]):
            with stream:
                values.update(parser._config_file_parser.parse(stream))
    return values


def variable_of(parser: Any, action: Any) -> str | None:
    """The variable that the action names, or that `auto_env_var_prefix` gives it."""
    keys = parser.get_possible_config_keys(action)
    prefix = parser._auto_env_var_prefix
    if getattr(action, "env_var", None) or prefix is None or not keys or "--help" in keys:
        return getattr(action, "env_var", None)
    return str(prefix + keys[0].strip(parser.prefix_chars)).replace("-", "_").upper()


def with_configuration(parser: Any, actions: list[Any], records: list[Record]) -> list[Record]:
    """The records of the actions, with those values as defaults. Any other kind of parser is left as it is."""
    if not hasattr(parser, "get_possible_config_keys"):
        return records
    values = configured_values(parser)
    takes_file = any(getattr(action, "is_config_file_arg", False) for action in actions)

    def adjust(action: Any, record: Record) -> Record:
        if getattr(action, "is_write_out_config_file_arg", False):
            return {**record, "widget": "output"}
        variable = variable_of(parser, action) if action.option_strings else None
        record = {**record, "env": variable} if variable else record
        if getattr(action, "is_config_file_arg", False):
            record = {**record, "widget": "file"}
        elif takes_file and action.option_strings and record.get("required"):
            note = "Required, unless the configuration file sets it."
            record = {**record, "required": False, "help": f"{record.get('help', '')} {note}".strip()}
        if variable and variable in os.environ:
            return with_outside_default(record, os.environ[variable], f"${variable}")
        key = next((key for key in parser.get_possible_config_keys(action) if key in values), None)
        return record if key is None else with_outside_default(record, values[key], "(from the configuration file)")

    return [adjust(action, record) for action, record in zip(actions, records)]
