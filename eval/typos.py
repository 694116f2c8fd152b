"""How many seeded slips are errors. Each goes into a shader that is read, in a copy of its project.

A slip goes into the body of a function, outside every `#if` and comment, so that every build compiles it.
"""

import random
import re
import shutil
import tempfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from bench import Bench, Json, Row

PER_PROJECT = 3
ENTRY = re.compile(r"\b(main|fragment|frag|effect|mainImage|material|fs_main)\s*\(")
STATEMENT = re.compile(r"^\s+[A-Za-z_][\w .]*[-+*]?= [^;/\"'`$]*\w[^;/\"'`$]*;\s*$")
NAME = re.compile(r"(?<![.\w])[A-Za-z_]{5,}\b")


def misspell(line: str, dice: random.Random) -> str | None:
    """Drop, double or swap a letter inside a name that the statement reads."""
    names = [name for name in NAME.finditer(line) if name.start() > line.index("=")]
    if not names:
        return None
    name = dice.choice(names)
    at = dice.randrange(name.start() + 1, name.end() - 1)
    slips = [
        line[:at] + line[at + 1 :],
        line[: at + 1] + line[at:],
        line[:at] + line[at + 1] + line[at] + line[at + 2 :],
    ]
    return dice.choice([slip for slip in slips if slip != line])


def drop_semicolon(line: str, _: random.Random) -> str | None:
    return line.replace(";", "")


def drop_bracket(line: str, _: random.Random) -> str | None:
    return line.replace(")", "", 1) if ")" in line else None


SLIPS: dict[str, Callable[[str, random.Random], str | None]] = {
    "name": misspell,
    "semicolon": drop_semicolon,
    "bracket": drop_bracket,
}


def live_statements(lines: list[str]) -> list[int]:
    """The plain statements of the entry point."""
    found, depth, is_in_comment, is_in_entry = [], 0, False, False
    for index, line in enumerate(lines):
        depth += bool(re.match(r"\s*#\s*if", line)) - bool(re.match(r"\s*#\s*endif", line))
        is_in_comment = line.rfind("/*") > line.rfind("*/") or (is_in_comment and "*/" not in line)
        is_in_entry = bool(ENTRY.search(line)) or (is_in_entry and not re.match(r"\s?}|.*[`\"]", line))
        if is_in_entry and depth == 0 and not is_in_comment and STATEMENT.match(line):
            found.append(index)
    return found


def status(bench: Bench, folder: Path, name: str) -> str:
    return str(
        next((file["status"] for file in bench.check(folder, path=name).files if file["path"] == name), "skipped")
    )


def try_project(bench: Bench, row: Row, folder: Path) -> Counter[str]:
    dice, counts = random.Random(row["repo"]), Counter[str]()
    read = sorted(file["path"] for file in bench.check(folder, row["needs"]).files if file["status"] == "analyzed")
    dice.shuffle(read)
    for name in read:
        path = folder / name
        original = path.read_bytes()
        lines = original.decode("latin-1").split("\n")
        statements = live_statements(lines)
        if not statements or path.is_symlink():
            continue
        kind, index = dice.choice(["name", "name", "semicolon", "bracket"]), dice.choice(statements)
        if (slip := SLIPS[kind](lines[index], dice)) is None:
            continue
        path.write_bytes("\n".join([*lines[:index], slip, *lines[index + 1 :]]).encode("latin-1"))
        outcome = status(bench, folder, name)
        path.write_bytes(original)
        counts.update(["slips", outcome])
        if outcome != "failed":
            print(f"{outcome}: {row['repo']} {name}:{index + 1}: {slip.strip()}", flush=True)
        if counts["slips"] == PER_PROJECT:
            break
    return counts


def measure(bench: Bench, rows: list[Row]) -> Json:
    total = Counter[str]()
    for row in rows:
        with tempfile.TemporaryDirectory() as scratch:
            total += try_project(
                bench, row, Path(shutil.copytree(bench.project(row), Path(scratch, "p"), symlinks=True))
            )
    return {outcome: total[outcome] for outcome in ("slips", "failed", "skipped", "analyzed")}
