"""Packs built commands as an archive and as a wheel. `packaging/build` runs it.

maturin puts the commands of only one Cargo package in a wheel, and ours are in four. So the wheel
is laid out here, around the same files as the archive, and `wheel pack` seals it.
"""

import hashlib
import shutil
import subprocess
import sys
import tarfile
import tempfile
from dataclasses import dataclass
from pathlib import Path

from notices import notices

NAME = "vvhitespace"
SUMMARY = "Compiler, interpreter, test runner and language server for VVhitespace and Whitespace"
COMMANDS = ("vvc", "vvi", "vvtest", "vvls")
# Under `share/`, each goes where its reader looks when `bin/` is on the path.
GENERATED = {
    "man/man1/{}.1": ["--man"],
    "bash-completion/completions/{}": ["--completions", "bash"],
    "zsh/site-functions/_{}": ["--completions", "zsh"],
    "fish/vendor_completions.d/{}.fish": ["--completions", "fish"],
    "powershell/completions/{}.ps1": ["--completions", "powershell"],
}
LICENCES = ("LICENSE", "THIRD-PARTY-LICENSES")


@dataclass(frozen=True)
class Build:
    target: str
    platform: str
    """The wheel's platform tags, joined by dots."""
    commands: Path
    runnable: Path
    """The same commands, built for this machine."""

    @property
    def is_for_windows(self) -> bool:
        return "windows" in self.target

    def output_of(self, command: str, *flags: str) -> bytes:
        return subprocess.check_output([self.runnable / command, *flags])


def write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)


def lay_out(build: Build, root: Path) -> None:
    for command in COMMANDS:
        file = f"{command}.exe" if build.is_for_windows else command
        write(root / "bin" / file, (build.commands / file).read_bytes())
        (root / "bin" / file).chmod(0o755)
        for pattern, flags in GENERATED.items():
            write(root / "share" / pattern.format(command), build.output_of(command, *flags))
    for file in ("README.md", "LICENSE"):
        shutil.copyfile(file, root / file)
    shutil.copytree("docs", root / "docs")
    shutil.copytree("examples", root / "examples")
    write(root / "THIRD-PARTY-LICENSES", notices(build.target, COMMANDS).encode())


def make_archive(build: Build, root: Path) -> Path:
    if build.is_for_windows:
        return Path(shutil.make_archive(str(root), "zip", root.parent, root.name))

    def disown(entry: tarfile.TarInfo) -> tarfile.TarInfo:
        entry.uid = entry.gid = 0
        entry.uname = entry.gname = "root"
        return entry

    path = root.with_name(f"{root.name}.tar.gz")
    with tarfile.open(path, "w:gz") as archive:
        archive.add(root, root.name, filter=disown)
    return path


def make_wheel(build: Build, version: str, root: Path) -> Path:
    tree = root.with_name("wheel")
    data, info = tree / f"{NAME}-{version}.data", tree / f"{NAME}-{version}.dist-info"
    shutil.copytree(root / "bin", data / "scripts")
    shutil.copytree(root / "share", data / "data" / "share")
    for file in LICENCES:
        write(info / "licenses" / file, (root / file).read_bytes())
    headers = {
        "METADATA": [
            "Metadata-Version: 2.4",
            f"Name: {NAME}",
            f"Version: {version}",
            f"Summary: {SUMMARY}",
            *(f"License-File: {file}" for file in LICENCES),
        ],
        "WHEEL": [
            "Wheel-Version: 1.0",
            f"Generator: {NAME}",
            "Root-Is-Purelib: false",
            *(f"Tag: py3-none-{tag}" for tag in build.platform.split(".")),
        ],
    }
    for file, lines in headers.items():
        write(info / file, "".join(f"{line}\n" for line in lines).encode())
    pack = [sys.executable, "-m", "wheel", "pack", "--dest-dir", str(root.parent), str(tree)]
    subprocess.run(pack, check=True, stdout=subprocess.DEVNULL)
    return next(root.parent.glob("*.whl"))


def make_checksum(path: Path) -> Path:
    checksum = path.with_name(f"{path.name}.sha256")
    write(checksum, f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n".encode())
    return checksum


def main(target: str, platform: str, commands: str, runnable: str, out: str) -> None:
    build = Build(target, platform, Path(commands), Path(runnable))
    version = build.output_of("vvi", "--version").decode().split()[1]
    Path(out).mkdir(parents=True, exist_ok=True)
    # Nothing in `out` is replaced until all of it has been made.
    with tempfile.TemporaryDirectory(dir=out) as scratch:
        root = Path(scratch).resolve() / f"{NAME}-{version}-{target}"
        lay_out(build, root)
        packages = [make_archive(build, root), make_wheel(build, version, root)]
        for file in packages + [make_checksum(package) for package in packages]:
            print(file.replace(Path(out) / file.name))


if __name__ == "__main__":
    main(*sys.argv[1:])
