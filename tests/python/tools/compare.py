"""Runs generated programs under vvi and under this Python, and prints the first that differs.

Each program runs as it is, with one pass of the optimiser turned off, and as `vvc -Os` writes it.
The seeds go from FROM up to but not including TO, and vvc must be in the same folder as VVI.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from itertools import zip_longest
from pathlib import Path

from generate import Generator
from grammar import FEATURES

PATIENCE_SECONDS = 60
PASSES = "inline scalars threading numbering hoisting globals peeling arguments".split()
EXCEPTION = re.compile(r"^(?:error: )?([A-Z]\w+Error)\b", re.MULTILINE)

Run = subprocess.CompletedProcess[str]


def run(*command: str | Path) -> Run:
    return subprocess.run(
        command,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=PATIENCE_SECONDS,
    )


def outcome(process: Run) -> str:
    return "failure" if process.returncode else "success"


def ending(process: Run) -> str:
    if process.returncode == 0:
        return "success"
    # CPython first names the exceptions that were being handled.
    named: list[str] = EXCEPTION.findall(process.stderr)
    return named[-1] if named else f"status {process.returncode}"


def mismatch(expected: Run, found: Run, end: Callable[[Run], str]) -> str | None:
    if end(found) != end(expected):
        return f"CPython ends in {end(expected)}, and vvi in {end(found)}\n{found.stderr}"
    pairs = zip_longest(expected.stdout.split("\n"), found.stdout.split("\n"))
    for number, (wanted, printed) in enumerate(pairs, 1):
        if wanted != printed:
            return f"line {number} of the output differs\nCPython: {wanted!r}\nvvi:     {printed!r}"
    return None


def difference(vvi: Path, program: Path, skipped_pass: str) -> str | None:
    expected = run(sys.executable, "-X", "utf8", "-W", "ignore", program)
    if problem := mismatch(expected, run(vvi, program), ending):
        return problem
    if problem := mismatch(expected, run(vvi, "--without-pass", skipped_pass, program), ending):
        return f"without the pass {skipped_pass}, {problem}"
    text = program.with_suffix(".ws")
    compiled = run(vvi.with_stem("vvc"), "-Os", program, "-o", text)
    if compiled.returncode:
        return f"vvc -Os fails\n{compiled.stderr}"
    # Program text does not know the names of exceptions.
    if problem := mismatch(expected, run(vvi, "--eof=-1", text), outcome):
        return f"with -Os, {problem}"
    return None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vvi", metavar="VVI", type=Path)
    parser.add_argument("first", metavar="FROM", type=int)
    parser.add_argument("end", metavar="TO", type=int)
    parser.add_argument(
        "--without", nargs="+", default=[], choices=FEATURES, help="leave these out of programs"
    )
    arguments = parser.parse_args()
    seeds = range(arguments.first, arguments.end)
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "generated.py")
        for seed in seeds:
            source = Generator(seed, arguments.without).program()
            program.write_text(source, encoding="utf-8")
            try:
                problem = difference(arguments.vvi, program, PASSES[seed % len(PASSES)])
            except subprocess.TimeoutExpired as error:
                problem = str(error)
            if problem:
                print(source, end="")
                sys.exit(f"seed {seed}: {problem}")
    print(f"{len(seeds)} programs agree with CPython")


if __name__ == "__main__":
    main()
