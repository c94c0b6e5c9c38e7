"""Starts the probe. It is run as `python -c <this file's text> <payload>`.

The payload holds the probe's source, so the machine that runs it needs none of our files. A payload of `-` is read
from the first line of standard input.
"""

from __future__ import annotations

import sys

# With -c the working folder is first on the path, where a file in it could shadow a standard module.
adds_folder = sys.path[0] == ""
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
    encoded = sys.stdin.buffer.readline() if argument == "-" else argument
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
