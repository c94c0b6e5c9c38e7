"""Starts the probe. It is run as `python -c <this file's text> <payload>`.

The payload holds the probe's source, so the machine that runs it needs none of our files. A payload of `-` is read
from the first line of standard input, and one of `@<path>` from that file. On Windows this file is run from disk.
"""

from __future__ import annotations

import sys

# Python has put the working folder or this file's folder first on the path, where it could shadow a standard module.
adds_folder = sys.argv[0].startswith(sys.path[0])
if adds_folder:
    del sys.path[0]


def boot() -> None:
    if sys.hexversion < 0x030800F0:
        sys.exit("cli-form: too old")
    import binascii
    import json
    import zlib
    from importlib.machinery import ModuleSpec, SourceFileLoader
    from typing import Any

    argument = sys.argv.pop(1)
    if argument.startswith("@"):
        with open(argument[1:], "rb") as file:
            encoded = file.read()
    else:
        encoded = sys.stdin.buffer.readline() if argument == "-" else argument.encode()
    payload = json.loads(zlib.decompress(binascii.a2b_base64(encoded)))
    sources = payload["sources"]
    own_path = list(sys.path)

    class Loader(SourceFileLoader):
        def get_data(self, path: str) -> bytes:
            return str(sources[self.name]).encode()

        def path_stats(self, path: str) -> dict[str, float]:
            raise OSError  # There is no bytecode to read or write.

        def exec_module(self, module: Any) -> None:
            # Our imports must not find a script of the user's that has a standard module's name, such as copy.py.
            program_path = sys.path
            sys.path = list(own_path)
            try:
                super().exec_module(module)
            finally:
                sys.path = program_path

    class Finder:
        def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
            if name not in sources:
                return None
            return ModuleSpec(name, Loader(name, f"<cli-form {name}>"), is_package="." not in name)

    sys.meta_path.insert(0, Finder())
    from cli_form_probe.main import main

    main(payload["request"], adds_folder)


boot()
