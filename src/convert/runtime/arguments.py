from __future__ import annotations


class Arguments(dict[str, object]):
    """Also gives "--dry-run" as .dry_run and "<name>" as .name."""

    def __getattr__(self, name: str) -> object:
        for key, value in self.items():
            if key.lstrip("-").strip("<>").replace("-", "_") == name:
                return value
        raise AttributeError(name)
