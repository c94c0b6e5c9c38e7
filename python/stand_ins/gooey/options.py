"""The functions that build `gooey_options` dictionaries."""

from __future__ import annotations

from typing import Any, Callable


def _builder(parameters: str, **defaults: object) -> Callable[..., dict[str, Any]]:
    def build(*args: object, **named: object) -> dict[str, Any]:
        given = {**defaults, **dict(zip(parameters.split(), args)), **named}
        return {key: value for key, value in given.items() if value is not None}

    return build


LayoutOptions = _builder(
    "label_color label_bg_color help_color help_bg_color error_color error_bg_color "
    "show_label show_help visible full_width"
)
TextField = PasswordField = _builder("initial_value validator")
IntegerField = Slider = _builder("initial_value validator min max increment", min=0, max=100, increment=1)
DecimalField = _builder("validator initial_value min max increment precision", min=0.0, max=1.0, increment=0.01)
TextArea = _builder("initial_value height readonly validator")
RichTextConsole = _builder("")
ListBox = _builder("initial_value height")
MutexGroup = _builder("initial_selection title")
Dropdown = Counter = CheckBox = _builder("initial_value")
BlockCheckBox = _builder("initial_value checkbox_label")
FilterableDropdown = _builder("placeholder empty_message max_size search_strategy initial_value")
PrefixSearchStrategy = _builder("choice_tokenizer input_tokenizer ignore_case operator index_suffix")
FileChooser = FileSaver = MultiFileSaver = _builder("wildcard default_dir default_file message initial_value")
DirectoryChooser = _builder("wildcard default_path message initial_value")
ExpressionValidator = _builder("test message", type="ExpressionValidator")
RegexValidator = _builder("test message", type="RegexValidator")
ArgumentGroup = _builder("show_border show_underline label_color columns margin_top")
