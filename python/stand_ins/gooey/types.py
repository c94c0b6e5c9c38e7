"""Gooey's typed dictionaries, such as `PublicGooeyState`. At run time each is a plain `dict`."""


def __getattr__(name: str) -> type:
    if name.startswith("_"):
        raise AttributeError(name)
    return dict
