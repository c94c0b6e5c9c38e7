from __future__ import annotations

import argparse
from typing import NoReturn


class DocoptExit(SystemExit):
    """An invalid command line. Its message ends with the usage."""

    usage = ""

    def __init__(self, message: str = "") -> None:
        super().__init__(f"{message}\n{self.usage}".strip())


class Parser(argparse.ArgumentParser):
    """Raises DocoptExit for an invalid command line."""

    def error(self, message: str) -> NoReturn:
        DocoptExit.usage = self.format_usage().strip()
        raise DocoptExit(message)
