"""Follows a program that parses its command line in stages, with argparse or optparse.

The program is started with `--help`, and the parser that acts on that flag is normally the last one. An earlier one is
let through only if the source shows another, and from then on `stop_before_work` watches the program.
"""

from __future__ import annotations

import functools
from contextlib import suppress
from typing import Any, Callable, NamedTuple, NoReturn

from .guard import Blocked, guarded
from .later_parsers import Place, caller_place, current_places, parse_calls, surely_parses_later
from .session import HELP_FLAG, Record, Session, compact
from .work_barrier import stop_before_work

# A program may parse in a loop that would never end.
MAX_CALLS = 1000


class ParseCall(NamedTuple):
    """An intercepted call of a parse method."""

    parser: Any
    args: list[str]
    # Whether the call returns the options that it does not know, instead of rejecting them.
    is_partial: bool
    declares_help: bool
    # Returns the fields of a reply that describes the parser.
    describe: Callable[[], Record]
    # Does what the program asked for, and returns its result.
    parse: Callable[[], Any]
    # Whether the program prints its help by itself, after the parser has only noted `--help`.
    prints_own_help: bool = False


def merge_records(records: list[Record]) -> Record:
    """One parser with the arguments of all stages. Positionals of earlier stages come first on the command line."""
    main = next((record for record in reversed(records) if "subparsers" in record), records[-1])
    names = {name for action in main["actions"] for name in action["flags"] or [action.get("dest")]}
    before: list[Record] = []
    after: list[Record] = []
    for action in (action for record in records if record is not main for action in record["actions"]):
        own_names = action["flags"] or [action.get("dest")]
        if names.isdisjoint(own_names) and (action["flags"] or action.get("nargs") not in ("*", "...")):
            names.update(own_names)
            (after if action["flags"] else before).append(action)

    def shifted(groups: list[Record]) -> list[Record]:
        return [{**group, "actions": [index + len(before) for index in group["actions"]]} for group in groups]

    merged = {**main, "actions": before + main["actions"] + after}
    merged.update({key: shifted(main[key]) for key in ("groups", "exclusive") if key in main})
    if "subparsers" in main:
        merged["subparsers"] = {**main["subparsers"], "after": main["subparsers"]["after"] + len(before)}
    return merged


class Stages:
    def __init__(self, session: Session) -> None:
        self.session = session
        # The calls that were let through and that read the command line, not some other list.
        self.earlier: list[ParseCall] = []
        self.records: list[Record] = []
        self.count = 0
        self.visited: set[Place] = set()
        # Whether one of them was given the subcommand's name, and so reads the options before it.
        self.saw_command = False

    def reads_command_line(self, call: ParseCall) -> bool:
        return HELP_FLAG in call.args or self.session.without_help

    def has_unvisited_parser(self) -> bool:
        return bool(parse_calls(self.session) - self.visited)

    def is_early(self, call: ParseCall) -> bool:
        session = self.session
        if session.command is not None:
            passes_help_on = call.is_partial and not call.declares_help
            if session.command in call.args or HELP_FLAG not in call.args or passes_help_on:
                return True
        if not self.reads_command_line(call):
            return self.has_unvisited_parser() or surely_parses_later()
        if not call.is_partial:
            return False
        is_help_passed_on = not call.declares_help and not session.without_help
        return (is_help_passed_on and self.has_unvisited_parser()) or surely_parses_later()

    def describe(self, call: ParseCall) -> Record:
        fields = call.describe()
        record = merge_records([*self.records, fields["parser"]])
        # Which options a later stage has may depend on the values of an earlier one.
        is_open = call.is_partial or bool(self.records)
        return {
            **fields,
            "kind": "parser",
            "parser": {**record, **compact(open=is_open)},
            "sawCommand": self.saw_command,
        }

    def run(self, call: ParseCall) -> tuple[Any] | None:
        """Parses for real, and returns the result. That fails if the parser exits or has a side effect."""
        with guarded(), suppress(Exception, SystemExit, Blocked):
            return (call.parse(),)
        return None

    def let_through(self, call: ParseCall) -> tuple[Any] | None:
        """The call's result if the program may go on to a later parser. Otherwise this is the parser to report."""
        session = self.session
        with session.parsing():
            place = caller_place()
            # A program may parse a fixed list many times over, for its defaults.
            is_repeat = place in self.visited and not self.reads_command_line(call)
            self.visited |= current_places()
            self.count += 1
            is_early = self.count < MAX_CALLS and (is_repeat or self.is_early(call))
            wants_help = call.prints_own_help and session.task == "describe" and session.command is None
            result = self.run(call) if is_early or wants_help else None
            if result is None:
                return None
            if session.command is not None and session.command in call.args:
                self.saw_command = True
            elif session.command is None and (self.reads_command_line(call) or not (self.records or is_repeat)):
                fields = self.describe(call)
                record = {**fields["parser"], "open": is_early}
                session.fallback = {**fields, "parser": record, "mayDispatch": True, "incomplete": is_early}
            if self.reads_command_line(call) and session.command not in call.args:
                self.earlier.append(call)
                self.records.append(call.describe()["parser"])
            stop_before_work(session)
            return result

    def reply(self, call: ParseCall) -> NoReturn:
        """Reports the last parser. One that leaves words to the program may have undeclared subcommands."""
        session = self.session
        session.is_parsing = True
        if session.command is not None and session.command in call.args:
            session.reply(kind="ended", status=0)
        fields = self.describe(call)
        record = fields["parser"]
        has_positional = any(not action["flags"] for action in record["actions"])
        leaves_words = "subparsers" not in record and (call.is_partial or has_positional)
        takes_rest = record.get("optionsFirst") or any(action.get("nargs") == "..." for action in record["actions"])
        if session.command is None and leaves_words and (takes_rest or self.has_unvisited_parser()):
            with guarded() as printed, suppress(Exception, SystemExit, Blocked):
                call.parser.print_help()
            fields.update(mayDispatch=True, helpText=printed.getvalue())
        session.reply(**fields)


@functools.lru_cache(maxsize=None)
def stages_of(session: Session) -> Stages:
    return Stages(session)
