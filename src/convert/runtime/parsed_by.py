from __future__ import annotations

from typing import Any, Callable


def parsed_by(parse: Callable[..., Any]) -> Callable[[Any], Any]:
    """Give a command the function that parses its arguments."""

    def attach(command: Any) -> Any:
        is_class = isinstance(command, type)
        command.parse_command_line = staticmethod(parse) if is_class else parse
        return command

    return attach
