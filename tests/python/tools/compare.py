"""Runs generated programs under vvi and under this Python, and prints the first that differs.

Usage: compare.py VVI FROM TO, for the seeds from FROM up to but not including TO.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from itertools import zip_longest
from pathlib import Path

from generate import Generator

PATIENCE_SECONDS = 60
EXCEPTION = re.compile(r"\b[A-Z]\w+Error\b")


def run(command: list[str]) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=PATIENCE_SECONDS,
    )


def ending(process: subprocess.CompletedProcess[str]) -> str:
    if process.returncode == 0:
        return "success"
    named = EXCEPTION.search(process.stderr)
    return named[0] if named else f"status {process.returncode}"


def difference(vvi: str, program: Path) -> str | None:
    try:
        expected = run([sys.executable, "-X", "utf8", "-W", "ignore", str(program)])
        found = run([vvi, str(program)])
    except subprocess.TimeoutExpired as error:
        return str(error)
    if ending(found) != ending(expected):
        return f"CPython ends in {ending(expected)}, and vvi in {ending(found)}\n{found.stderr}"
    pairs = zip_longest(expected.stdout.split("\n"), found.stdout.split("\n"))
    for number, (wanted, printed) in enumerate(pairs, 1):
        if wanted != printed:
            return f"line {number} of the output differs\nCPython: {wanted!r}\nvvi:     {printed!r}"
    return None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vvi")
    parser.add_argument("first", metavar="FROM", type=int)
    parser.add_argument("end", metavar="TO", type=int)
    arguments = parser.parse_args()
    seeds = range(arguments.first, arguments.end)
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "generated.py")
        for seed in seeds:
            source = Generator(seed).program()
            program.write_text(source, encoding="utf-8")
            if problem := difference(arguments.vvi, program):
                print(source, end="")
                sys.exit(f"seed {seed}: {problem}")
    print(f"{len(seeds)} programs agree with CPython")


if __name__ == "__main__":
    main()
