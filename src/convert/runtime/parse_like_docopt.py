from __future__ import annotations

import argparse
import re
import sys


def parse_like_docopt(
    parser: argparse.ArgumentParser,
    argv: list[str] | str | None,
    options: list[str],
    commands: dict[str, str] | None = None,
    options_first: bool = False,
    has_version: bool = False,
) -> argparse.Namespace:
    """Parse by docopt's rules: an option may stand anywhere, and only once.

    Each of the options is its flags, then VALUE if it takes one, then "..." if it
    may be repeated. The commands map each subcommand to the options that it takes.
    """
    argv = sys.argv[1:] if argv is None else argv
    rest = argv.split() if isinstance(argv, str) else [*argv]
    entries = [option.split() for option in options]
    known = {flag: entry for entry in entries for flag in entry if flag[0] == "-"}
    given: list[str] = []
    spelled: list[str] = []
    words: list[str] = []

    def take(name: str, value: str | None) -> None:
        flags = [name] if name in known else [f for f in known if f.startswith(name)]
        if len(flags) != 1:
            parser.error(f"{'ambiguous' if flags else 'unrecognized'} option: {name}")
        entry = known[flags[0]]
        flag = [word for word in entry if word in known][-1]
        if flag in given and "..." not in entry:
            parser.error(f"{flag} may be given only once")
        if value is None and "VALUE" in entry:
            if not rest or rest[0] == "--":
                parser.error(f"{flag} needs a value")
            value = rest.pop(0)
        given.append(flag)
        spelled.append(flag if value is None else f"{flag}={value}")

    while rest and not (options_first and words):
        word = rest.pop(0)
        if word == "--":
            given.append(word)
            break
        if word.startswith("--"):
            name, equals, value = word.partition("=")
            take(name, value if equals else None)
        elif word[:2] in known or re.match(r"-(?!\.?\d[\d.eE+-]*$).", word):
            for end, letter in enumerate(word[1:], 2):
                if "VALUE" in known.get(f"-{letter}", []):
                    take(f"-{letter}", word[end:] or None)
                    break
                take(f"-{letter}", None)
        else:
            words.append(word)
    words += rest

    if has_version and "--version" in given:
        parser.parse_args(["--version"])
    # argparse needs the commands first, and each option after its own command.
    path: list[str] = []
    if commands:
        while words and words[0] and " ".join([*path, words[0]]) in commands:
            path.append(words.pop(0))
        for flag in given:
            if flag not in ["--", *commands[" ".join(path)].split()]:
                parser.error(f"{flag} cannot be used here")
    if any(word.startswith("-") for word in words):
        words.insert(0, "--")
    args = parser.parse_args(path + spelled + words)
    args.given = {*given}
    return args
