"""Collects the licences of everything that is linked into the commands."""

import json
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TypedDict

LICENCE_FILE = re.compile(r"(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)
RULE = "=" * 80
INTRODUCTION = """\
The commands contain the following code by others, unchanged. Each entry gives a name, a version,
the terms, and where to get the source. The texts of the licences follow the list.
"""


class Crate(TypedDict):
    """The part of a package in `cargo metadata` that is needed."""

    name: str
    version: str
    license: str | None
    authors: list[str]
    repository: str | None
    source: str | None
    manifest_path: str


def notices(target: str, packages: Iterable[str]) -> str:
    entries: list[str] = []
    users: defaultdict[str, list[str]] = defaultdict(list)
    for name, terms, source, texts in parts(target, packages):
        entries.append(f"{name} ({terms}) {source}".rstrip())
        for text in texts:
            users[text.strip("\n")].append(name)
    sections = (f"{RULE}\n{', '.join(names)}\n{RULE}\n\n{text}\n" for text, names in users.items())
    return "\n".join([INTRODUCTION, *entries, "", *sections])


def parts(target: str, packages: Iterable[str]) -> Iterator[tuple[str, str, str, list[str]]]:
    """Gives the name, the terms, the source and the licences' texts of each."""
    yield (
        f"The standard library of {output_of('rustc', '--version').strip()}",
        "MIT OR Apache-2.0",
        "https://github.com/rust-lang/rust",
        [mit_licence("The Rust Project Contributors")],
    )
    if "windows" in target:
        yield (
            "The MinGW-w64 runtime",
            "public domain, ZPL-2.1 and BSD",
            "https://www.mingw-w64.org",
            [mingw_licence()],
        )
    else:
        zig = mit_licence("Zig contributors")
        yield "Zig's compiler runtime", "MIT", "https://ziglang.org", [zig]
    for crate in linked_crates(target, packages):
        name = f"{crate['name']} {crate['version']}"
        yield name, crate["license"] or "see below", crate["repository"] or "", texts_of(crate)


def linked_crates(target: str, packages: Iterable[str]) -> list[Crate]:
    tree = ["cargo", "tree", "--locked", "--target", target, "--edges", "normal,no-proc-macro"]
    tree += ["--prefix", "none", "--features", "python", *(f"--package={it}" for it in packages)]
    linked = set(re.findall(r"^(\S+) v(\S+)", output_of(*tree), re.MULTILINE))
    metadata = ["cargo", "metadata", "--locked", "--format-version=1", "--filter-platform", target]
    crates: list[Crate] = json.loads(output_of(*metadata))["packages"]
    return [it for it in crates if it["source"] and (it["name"], it["version"]) in linked]


def texts_of(crate: Crate) -> list[str]:
    folder = Path(crate["manifest_path"]).parent
    found = sorted(path for path in folder.iterdir() if LICENCE_FILE.match(path.name))
    files = [file for it in found for file in (sorted(it.iterdir()) if it.is_dir() else [it])]
    if files:
        return [file.read_text(encoding="utf-8") for file in files]
    # Some crates name their licence and leave its text in their repository.
    if "MIT" in re.split(r" OR |/", crate["license"] or ""):
        return [mit_licence(", ".join(crate["authors"]) or f"The authors of {crate['name']}")]
    # Boost's licence asks for no notice in compiled code.
    if crate["license"] == "BSL-1.0":
        return []
    sys.exit(f"error: {crate['name']} {crate['version']} has no licence file in {folder}")


def mit_licence(holder: str) -> str:
    ours = Path("LICENSE").read_text(encoding="utf-8")
    return re.sub(r"(?m)^Copyright .*", lambda _: f"Copyright (c) {holder}", ours)


def mingw_licence() -> str:
    places = (
        "/usr/share/doc/mingw-w64-common/copyright",
        "/usr/share/licenses/mingw64-crt/COPYING",
        "/usr/share/licenses/mingw-w64-crt/COPYING.MinGW-w64-runtime.txt",
    )
    for path in map(Path, places):
        if path.is_file():
            return path.read_text(encoding="utf-8")
    sys.exit(f"error: the licence of MinGW-w64 is in none of these places: {', '.join(places)}")


def output_of(*command: str) -> str:
    return subprocess.check_output(command, encoding="utf-8")
