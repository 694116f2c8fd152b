"""The folder of git clones that every measurement reads."""

import subprocess
import sys
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path


class MissingError(Exception):
    """A clone, a commit or a package cannot be had."""


def output(*command: str | Path, cwd: Path | None = None) -> bytes:
    done = subprocess.run(command, cwd=cwd, capture_output=True, check=False)
    if done.returncode:
        raise MissingError(f"{Path(command[0]).name} failed: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout


@dataclass
class Clones:
    """Each repository is at `owner+name/repo`, and may be bare."""

    folder: Path
    remote: str | None  # Where missing ones are cloned from. With none, the folder is only read.

    def path(self, repo: str) -> Path:
        return self.folder / repo.replace("/", "+") / "repo"

    def require(self, repos: Iterable[str]) -> None:
        """Have all of them before anything is measured, so that no total is ever of fewer."""
        missing = sorted({repo for repo in repos if not repo.startswith("npm:") and not self.path(repo).is_dir()})
        if missing and self.remote is None:
            raise MissingError(f"{self.folder} has no clone of {', '.join(missing)}; each belongs at OWNER+NAME/repo")
        for repo in missing:
            self.clone(repo)

    def clone(self, repo: str) -> None:
        print(f"cloning {repo}", file=sys.stderr)
        home = self.path(repo).parent
        home.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=home) as scratch:  # Half a clone is never kept.
            output("git", "clone", "--quiet", "--bare", f"{self.remote}/{repo}", Path(scratch, "repo"))
            Path(scratch, "repo").rename(self.path(repo))
