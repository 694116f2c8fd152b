"""Run one shadelint binary on the rows of the tables."""

import csv
import json
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from checkout import Checkouts
from clones import output

Row = dict[str, str]
Json = dict[str, Any]

TIMEOUT = 120
UNITY_BUILT_IN = ("chsxf/unity-built-in-shaders", "v2022.3.62f1:Shaders/CGIncludes")
UNITY_URP = ("AnyGCn/AnyG-URPExtensions", "3aa5855ba7b93f65bc9977f80c3a1ec1009aa66d")


@dataclass
class Report:
    """One run of `check`. After a timeout or a crash it has no files."""

    files: list[Json]
    status: int | None  # None after a timeout.
    seconds: float

    def findings(self) -> list[Json]:
        return [found for file in self.files for found in file["findings"] if found["rule"] != "compile-error"]


def read_table(path: Path) -> list[Row]:
    with path.open(encoding="utf-8", newline="") as text:
        return list(csv.DictReader(text, delimiter="\t", quoting=csv.QUOTE_NONE, restval=""))


def by_set(rows: list[Row]) -> dict[str, list[Row]]:
    sets: dict[str, list[Row]] = {}
    for row in rows:
        sets.setdefault(row["set"], []).append(row)
    return sets


@dataclass
class Bench:
    binary: Path
    checkouts: Checkouts
    tables: Path
    only: str = ""
    installed: bool = False  # Give the headers that a row `needs`, as a machine with the engine has them.

    def rows(self, table: str) -> list[Row]:
        """Give the rows that --only keeps, once their clones are there."""
        rows = read_table(self.tables / f"{table}.tsv")
        rows = [row for row in rows if self.only.lower() in f"{row['set']} {row['repo']} {row.get('kind', '')}".lower()]
        self.checkouts.clones.require(row["repo"] for row in rows)
        return rows

    def project(self, row: Row) -> Path:
        return self.checkouts.get(row["repo"], row["commit"], needs=row["needs"])

    def include_flags(self, needs: str) -> list[str]:
        """Under --installed, `unity` gives Unity's headers and `-IFOLDER` is passed on."""
        wanted = needs.split() if self.installed else []
        flags = [need for need in wanted if need.startswith("-I")]
        if "unity" in wanted:
            self.checkouts.clones.require([UNITY_BUILT_IN[0], UNITY_URP[0]])
            flags += [f"-I{self.checkouts.get(*UNITY_BUILT_IN)}", f"-I{self.checkouts.get(*UNITY_URP, ['Packages'])}"]
        return flags

    def run(self, folder: Path, arguments: Sequence[str]) -> subprocess.CompletedProcess[bytes]:
        """Run out of sight of any editor, crate or compiler that the user has."""
        bare = {"HOME": str(self.checkouts.folder / "no-home"), "SHADELINT_DXC": "none", "SHADELINT_SLANGC": "none"}
        command = [str(self.binary), *arguments]
        return subprocess.run(command, cwd=folder, env=bare, stdout=subprocess.PIPE, timeout=TIMEOUT, check=False)

    def check(self, folder: Path, needs: str = "", path: str = ".") -> Report:
        arguments = ["check", "--no-cache", "--format", "json", *self.include_flags(needs), path]
        start = time.monotonic()
        try:
            done = self.run(folder, arguments)
        except subprocess.TimeoutExpired:
            return Report([], None, TIMEOUT)
        files = json.loads(done.stdout)["files"] if done.returncode in (0, 1) else []
        return Report(files, done.returncode, time.monotonic() - start)

    def bug_rules(self) -> set[str]:
        rules = json.loads(output(self.binary, "rules", "--format", "json"))["rules"]
        return {rule["id"] for rule in rules if rule["group"] in ("correctness", "portability")}
