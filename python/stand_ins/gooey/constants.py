"""The values that scripts pass to `@Gooey`."""

from typing import NamedTuple

SIDEBAR, TABBED, INLINE, HIDDEN = "SIDEBAR", "TABBED", "INLINE", "HIDDEN"

FONTWEIGHT_THIN, FONTWEIGHT_EXTRALIGHT, FONTWEIGHT_LIGHT, FONTWEIGHT_NORMAL, FONTWEIGHT_MEDIUM = range(100, 600, 100)
FONTWEIGHT_SEMIBOLD, FONTWEIGHT_BOLD, FONTWEIGHT_EXTRABOLD = range(600, 900, 100)
FONTWEIGHT_HEAVY, FONTWEIGHT_EXTRAHEAVY = 900, 1000


class EventNames(NamedTuple):
    VALIDATE_FORM: str = "VALIDATE_FORM"
    ON_SUCCESS: str = "ON_SUCCESS"
    ON_ERROR: str = "ON_ERROR"


Events = EventNames()


class PrefixTokenizers:
    """The form has its own way to filter a list, so these only need to exist."""

    ENTIRE_PHRASE = "entire phrase"
    WORDS = "words"
    REGEX = str
