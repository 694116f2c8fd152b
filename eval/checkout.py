"""Lay a project out as a fresh clone has it."""

import hashlib
import os
import re
import subprocess
import tarfile
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from clones import Clones, output

Entry = tuple[str, bytes, bool]  # A path, its content, and whether it is a link.

EMPTY_TREE = "4b825dc642cb6eb9a060e54bf8d69288fbee4904"
ASSET = re.compile(
    r"\.(png|jpe?g|gif|webp|tga|psd|exr|hdr|tiff?|dds|ktx2?|svg|fbx|obj|dae|blend|glb|gltf|ply|bin|wav|ogg|mp[34]"
    r"|ttf|otf|zip|jar|so|a|dll|pdf|meta|anim|unity|prefab|po|csv|dump|map|fire|scene)$",
    re.IGNORECASE,
)


def git_entries(clone: Path, revision: str, pathspecs: Sequence[str]) -> Iterator[Entry]:
    """Read a tree blob by blob, since a clone may lack the large ones."""
    listing = os.fsdecode(output("git", "diff-tree", "-r", "-z", EMPTY_TREE, revision, "--", *pathspecs, cwd=clone))
    pipe = subprocess.PIPE
    with subprocess.Popen(["git", "cat-file", "--batch"], cwd=clone, stdin=pipe, stdout=pipe) as reader:
        assert reader.stdin and reader.stdout
        for mode, blob, path in re.findall(r":0+ (1[02]\d+) 0+ (\w+) A\0([^\0]+)\0", listing):
            if not ASSET.search(path):
                reader.stdin.write(f"{blob}\n".encode())
                reader.stdin.flush()
                size = reader.stdout.readline().split()[-1]
                if size != b"missing":
                    yield path, reader.stdout.read(int(size) + 1)[:-1], mode == "120000"


def npm_entries(package: str) -> Iterator[Entry]:
    """Read NAME@VERSION without running any of it."""
    with tempfile.TemporaryDirectory() as folder:
        output("npm", "pack", "--ignore-scripts", "--prefer-offline", package, cwd=Path(folder))
        with tarfile.open(next(Path(folder).glob("*.tgz"))) as archive:
            for member in archive:
                if member.isfile() and not ASSET.search(member.name) and (file := archive.extractfile(member)):
                    yield member.name.partition("/")[2], file.read(), False


def write_text_files(folder: Path, entries: Iterable[Entry]) -> None:
    """Leave out binary files, and paths and links that lead out of the folder."""
    for name, content, is_link in entries:
        path = folder / name
        is_text = b"\0" not in content[:2000].rstrip(b"\0") or content.startswith((b"\xff\xfe", b"\xfe\xff"))
        if is_text and path.resolve().is_relative_to(folder):
            path.parent.mkdir(parents=True, exist_ok=True)
            if not is_link:
                path.write_bytes(content)
            elif (path.parent / os.fsdecode(content)).resolve().is_relative_to(folder):
                path.symlink_to(os.fsdecode(content))


@dataclass
class Checkouts:
    """Copies of revisions, which are kept from run to run and never edited."""

    clones: Clones
    folder: Path

    def get(self, repo: str, revision: str, pathspecs: Sequence[str] = (), needs: str = "") -> Path:
        """Give a kept copy of a revision, or of REVISION:FOLDER, with each NAME@VERSION of `needs` installed."""
        packages = [need for need in needs.split() if "@" in need]
        if repo.startswith("npm:"):
            entries = npm_entries(f"{repo.removeprefix('npm:')}@{revision}")
        else:
            entries = git_entries(self.clones.path(repo), revision, pathspecs)
        key = hashlib.sha256(repr((repo, revision, list(pathspecs), packages, ASSET.pattern)).encode()).hexdigest()
        folder = self.folder / f"{re.sub('[/:]', '+', repo)}-{key[:12]}"
        if not folder.exists():
            self.folder.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=self.folder) as scratch:  # Half a checkout is never kept.
                fresh = Path(scratch, "tree")
                (fresh / ".git").mkdir(parents=True)
                write_text_files(fresh, entries)
                for package in packages:
                    write_text_files(fresh / "node_modules" / package.rpartition("@")[0], npm_entries(package))
                if not folder.exists():  # Another run may have been quicker.
                    fresh.rename(folder)
        return folder
