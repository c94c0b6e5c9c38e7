"""Finds the calls in a program's source that cannot work in a page."""

from __future__ import annotations

import ast
import re
from typing import Iterator

# What a page cannot do, and the dotted names of the functions and classes that try it.
OBSTACLES = {
    "a page cannot start other programs": (
        r"subprocess\.(run|call|check_\w+|Popen|get\w+)|os\.(system|popen|fork|startfile|(exec|spawn|posix_spawn)\w*)"
        r"|(pty|pexpect|sh|plumbum)\..+|asyncio\.create_subprocess_\w+|webbrowser\.open\w*|click\.(launch|edit)"
    ),
    "a page cannot start threads or processes": (
        r"threading\.(Thread|Timer)|_thread\.start\w+|asyncio\.to_thread|concurrent\.futures\.(\w+\.)?\w+PoolExecutor"
        r"|multiprocessing\.(\w+\.)?(\w*Pool|Process|Manager|get_context)"
    ),
    "a page has no sockets and no network": (
        r"socket\.(socket\w*|create_\w+|gethostby\w+|getaddrinfo)|urllib\.request\.(urlopen|urlretrieve|build_opener)"
        r"|(socketserver|smtplib|ftplib|imaplib|poplib|paramiko|aiohttp|websockets|http\.(client|server))\..+"
        r"|(requests|httpx|urllib3)\.(get|post|put|patch|delete|head|request|stream|\w*(Session|Client|Manager))"
        r"|asyncio\.(open_connection|start_server)"
    ),
    "it works only in a browser that can pause Python, such as Chrome or Edge": r"asyncio\.run",
}


def bound_names(tree: ast.AST) -> dict[str, str]:
    """The dotted name behind each name that an import binds."""
    bound = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            for alias in node.names:
                top = alias.name.partition(".")[0]
                bound[alias.asname or top] = alias.name if alias.asname else top
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            bound.update({alias.asname or alias.name: f"{node.module}.{alias.name}" for alias in node.names})
    return bound


def dotted_name(node: ast.AST, bound: dict[str, str]) -> str:
    if isinstance(node, ast.Attribute):
        return f"{dotted_name(node.value, bound)}.{node.attr}"
    if not isinstance(node, ast.Name):
        return ""
    return bound.get(node.id) or bound.get("*", "").replace("*", node.id)


def obstacles_in(tree: ast.AST) -> Iterator[tuple[int, str]]:
    """The line and the message of each."""
    bound = bound_names(tree)
    for node in ast.walk(tree):
        used = [node.func] if isinstance(node, ast.Call) else node.bases if isinstance(node, ast.ClassDef) else []
        for one in used:
            name = dotted_name(one, bound)
            for reason, pattern in OBSTACLES.items():
                if re.fullmatch(pattern, name):
                    yield one.lineno, f"{name} may fail: {reason}."
