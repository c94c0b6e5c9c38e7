"""Run as `python -c <this> <payload>`. The payload holds the probe, so no file is needed where it runs.

For `-`, it is the first line of standard input.
"""

from __future__ import annotations

import sys

# With -c the working folder comes first, and a file in it must not pass for a standard module.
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

    word = sys.argv.pop(1)
    payload = json.loads(zlib.decompress(binascii.a2b_base64(sys.stdin.buffer.readline() if word == "-" else word)))
    sources = payload["sources"]

    class Loader(SourceFileLoader):
        def get_data(self, path: str) -> bytes:
            return str(sources[self.name]).encode()

        def path_stats(self, path: str) -> dict[str, float]:
            raise OSError  # There is no bytecode to read or write.

    class Finder:
        def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
            if name not in sources:
                return None
            return ModuleSpec(name, Loader(name, f"<cli-form {name}>"), is_package="." not in name)

    sys.meta_path.insert(0, Finder())
    from cli_form_probe.main import main

    main(payload["request"], adds_folder)


boot()
