"""Infers from a `type=` function what kind of value it takes."""

from __future__ import annotations

import functools
import re
from enum import Enum
from typing import Any

from .guard import try_convert
from .session import Record
from .values import OpaqueError, display_text, to_json

BUILT_IN: dict[object, str] = {int: "int", float: "float", str: "str"}
WIDGET_BY_CLASS = {"int": "integer", "float": "decimal", "Decimal": "decimal", "date": "date", "time": "time"}
WIDGET_BY_FUNCTION = {"date.fromisoformat": "date", "time.fromisoformat": "time", "loads": "json", "urlparse": "url"}
PATH_CLASSES = {"Path", "PurePath", "PosixPath", "WindowsPath", "PathLike", "TextIO", "BinaryIO"}
PATH_FUNCTIONS = {"abspath", "realpath", "expanduser", "normpath", "open"}

# More choices than this are shown as a range.
MAX_LISTED_NUMBERS = 30


def name_parts(*names: object) -> set[str]:
    return {part.lower() for name in names for part in re.findall("[A-Z]?[a-z]+|[A-Z]+", str(name or ""))}


def path_widget(*names: object) -> str:
    """What kind of path the names of an argument and of its type suggest."""
    parts = name_parts(*names)
    if parts & {"dir", "directory", "folder", "outdir", "workdir", "dirs", "root"}:
        return "dir"
    return "output" if parts & {"out", "output", "outfile", "dest", "destination", "dst", "save"} else "file"


def file_rules(mode: str) -> Record:
    return {"type": "file" if "r" in mode else "output", "fileMode": mode}


def annotated_classes(convert: Any) -> tuple[str, str]:
    """The class names in the annotations of the first parameter and of the result. Annotations may be strings."""
    code = getattr(convert, "__code__", None)
    try:
        annotations = dict(convert.__annotations__) if code else {}
    except NameError:  # Since Python 3.14 they are evaluated only now.
        annotations = {}
    first = code.co_varnames[hasattr(convert, "__self__") :][:1] if code else ()

    def class_name(key: str) -> str:
        annotation = annotations.get(key, "")
        text = annotation.__name__ if isinstance(annotation, type) else str(annotation)
        names = [name for name in re.findall(r"(\w+)(?![\w.])", text) if name not in ("Optional", "Union", "None")]
        return names[0] if len(names) == 1 else ""

    return class_name(first[0]) if first else "", class_name("return")


def describe_type(convert: Any, *names: object) -> Record:
    """`names` are the argument's dest and metavar. A custom type only picks a widget, and never restricts values."""
    if convert is None:
        return {}
    if isinstance(convert, type) and convert in BUILT_IN:
        return {"type": BUILT_IN[convert]}
    if any(kind.__name__ == "FileType" for kind in type(convert).__mro__):
        return file_rules(convert._mode)
    while isinstance(convert, functools.partial):
        convert = convert.func
    name = getattr(convert, "__name__", type(convert).__name__)
    if isinstance(convert, type) and name in PATH_CLASSES:
        return {"widget": path_widget(*names)}
    rules: Record = {"customType": name}
    if isinstance(convert, type) and issubclass(convert, Enum):
        return {**rules, "suggestions": [{"value": word_for(member, convert)} for member in convert]}
    is_instance = not hasattr(convert, "__name__") and callable(convert)
    parameter_class, return_class = annotated_classes(convert.__call__ if is_instance else convert)
    classes = [parameter_class, return_class, name]
    is_path = name in PATH_FUNCTIONS or name_parts(name) & {"file", "dir", "directory", "folder", "path"}
    if PATH_CLASSES.intersection(classes) or (is_path and return_class in ("", "str")):
        return {**rules, "widget": path_widget(name, *names)}
    widgets = [WIDGET_BY_FUNCTION.get(getattr(convert, "__qualname__", "")), *map(WIDGET_BY_CLASS.get, classes)]
    widget = next(filter(None, widgets), None)
    # A date picker gives only ISO dates, and the function may expect another format.
    if widget in ("date", "time") and not widgets[0]:
        return rules
    return {**rules, "widget": widget} if widget else rules


def word_for(choice: object, convert: Any) -> str:
    """What to type so that the program gets `choice`."""
    words = [str(choice)]
    if isinstance(choice, Enum):
        words += [str(choice.value), choice.name, choice.name.lower()]
    if not callable(convert):
        return words[1] if isinstance(choice, Enum) else words[0]
    return next((word for word in words if try_convert(convert, word) == (choice, None)), display_text(choice))


def describe_choices(choices: Any, convert: Any) -> Record:
    if isinstance(choices, range) and choices.step == 1 and choices[MAX_LISTED_NUMBERS:]:
        return {"range": {"min": choices.start, "max": choices.stop - 1}}
    try:
        # A set has another order in each process.
        listed = sorted(choices, key=str) if isinstance(choices, (set, frozenset)) else list(choices)
    except TypeError:
        return {}

    def word(choice: object) -> object:
        try:
            return to_json(choice)
        except OpaqueError:
            return word_for(choice, convert)

    return {"choices": [word(choice) for choice in listed]} if listed else {}
