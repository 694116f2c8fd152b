"""How much of each project in projects.tsv is read, and how much is said of it.

A shader is a file that `pathspecs` take and the regex `entry` matches, unless it is listed as `broken`.
Identical files count once, and so do their findings.
"""

import hashlib
import re
from collections import Counter
from fnmatch import fnmatchcase
from pathlib import Path
from statistics import median

from bench import Bench, Json, Row

COLUMNS = ("shaders", "read", "false_errors", "silent", "other_errors", "bug_warnings", "speed_warnings", "seconds")
COMMENT = re.compile(r"^[ \t]*(?:/\*.*?\*/|//[^\n]*)", re.MULTILINE | re.DOTALL)


def identity(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else str(path)


def find_shaders(folder: Path, row: Row) -> set[str]:
    """A pathspec that starts with `:!` leaves files out. Comments that start a line are not searched."""
    specs = [*row["pathspecs"].split(), ":!node_modules/*"]
    shaders = set()
    for path in folder.rglob("*"):
        name = str(path).removeprefix(f"{folder}/")
        matching = [spec for spec in specs if fnmatchcase(name, spec.removeprefix(":!"))]
        if matching and not any(spec.startswith(":!") for spec in matching) and path.is_file():
            code = COMMENT.sub("", path.read_text(encoding="utf-8-sig", errors="replace"))
            if re.search(row["entry"], code, re.MULTILINE):
                shaders.add(identity(path))
    return shaders


def count(bench: Bench, row: Row, bugs: set[str]) -> Counter[str]:
    folder = bench.project(row)
    report = bench.check(folder, row["needs"])
    broken = {identity(folder / path) for path in row["broken"].split()}
    shaders = find_shaders(folder, row) - broken
    named = [(identity(folder / file["path"]), file) for file in report.files]
    finished = report.status in (0, 1)
    counts = Counter(
        shaders=len(shaders),
        read=len(shaders & {key for key, file in named if file["costs"]}),
        false_errors=len({key for key, file in named if file["status"] == "failed"} - broken),
        silent=len(shaders - {key for key, _ in named}) if finished else 0,
        exit_1_unbroken=int(report.status == 1 and not broken),
        unfinished=int(not finished),
        milliseconds=round(report.seconds * 1000),
    )
    distinct = {
        (found["level"], found["rule"], identity(folder / (found["path"] or "")), found["line"], found["column"])
        for found in report.findings()
    }
    for level, rule, *_ in distinct:
        counts["other_errors" if level == "error" else "bug_warnings" if rule in bugs else "speed_warnings"] += 1
    return counts


def summarise(projects: list[Counter[str]]) -> Json:
    total = sum(projects, Counter[str]())
    shares = [counts["read"] / counts["shaders"] for counts in projects if counts["shaders"]]
    shaders = total["shaders"] or 1
    return {
        "projects": len(projects),
        **{column: total[column] for column in COLUMNS[:-1]},
        "seconds": round(total["milliseconds"] / 1000, 1),
        "file_share": round(total["read"] / shaders, 3),
        "median_share": round(median(shares or [0]), 3),
        "exit_1_unbroken": total["exit_1_unbroken"],
        "warnings_per_100": round(100 * (total["bug_warnings"] + total["speed_warnings"]) / shaders, 1),
        "unfinished": total["unfinished"],
    }


def show(totals: Json, columns: tuple[str, ...], name: str) -> None:
    print(*(f"{totals[column]:>{len(column)}}" for column in columns), name, flush=True)


def measure(bench: Bench, rows: list[Row]) -> Json:
    """Give the totals of each kind of project, and of `all`."""
    bugs = bench.bug_rules()
    kinds: dict[str, list[Counter[str]]] = {}
    print(*COLUMNS, "project")
    for row in rows:
        counts = count(bench, row, bugs)
        kinds.setdefault(row["kind"], []).append(counts)
        show(summarise([counts]), COLUMNS, row["repo"] + " (timed out or crashed)" * counts["unfinished"])
    kinds["all"] = [counts for projects in kinds.values() for counts in projects]
    totals = {kind: summarise(projects) for kind, projects in kinds.items()}
    columns = ("projects", "shaders", "file_share", "median_share", "exit_1_unbroken", "silent", "warnings_per_100")
    print("\n" + " ".join(columns), "kind")
    for kind, total in totals.items():
        show(total, columns, kind)
    return totals
