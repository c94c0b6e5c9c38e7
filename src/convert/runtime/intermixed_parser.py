from __future__ import annotations

import argparse
from typing import Any


class IntermixedParser(argparse.ArgumentParser):
    """A subparser whose options may stand between its positionals."""

    intermixing = False

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        if self.intermixing:
            return super().parse_known_args(args, namespace)
        self.intermixing = True
        try:
            return self.parse_known_intermixed_args(args, namespace)
        finally:
            self.intermixing = False
