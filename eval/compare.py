"""List what differs between two binaries on the projects: findings, rule by rule, and the status of files."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from bench import Bench, Report, Row

MAX_SOURCE_CHARACTERS = 160


@dataclass(frozen=True, order=True)
class Place:
    """A finding is the same one in both runs if all of this is."""

    rule: str
    level: str
    repo: str
    path: str
    line: int
    column: int


@dataclass(frozen=True, order=True)
class Change:
    place: Place
    sign: str  # `+` came, `-` went, `~` is worded anew.
    text: str
    source: str


def wordings(repo: str, report: Report) -> dict[Place, str]:
    said = {}
    for found in (found for file in report.files for found in file["findings"]):
        place = Place(found["rule"], found["level"], repo, found["path"], found["line"] or 0, found["column"] or 0)
        said[place] = found["message"] + (f" | help: {found['help']}" if found.get("help") else "")
    return said


def source_line(folder: Path, place: Place) -> str:
    path = folder / place.path
    lines = path.read_text(encoding="utf-8-sig", errors="replace").split("\n") if path.is_file() else []
    return lines[place.line - 1].strip()[:MAX_SOURCE_CHARACTERS] if 0 < place.line <= len(lines) else ""


def finding_changes(folder: Path, old: dict[Place, str], new: dict[Place, str]) -> list[Change]:
    changes = []
    for place in old.keys() | new.keys():
        if old.get(place) != new.get(place):
            sign = "+" if place not in old else "-" if place not in new else "~"
            changes.append(Change(place, sign, new.get(place) or old[place], source_line(folder, place)))
    return changes


def status_changes(repo: str, old: Report, new: Report) -> list[str]:
    if old.status not in (0, 1) or new.status not in (0, 1):
        # A run with no report has no findings, which must not read as an improvement.
        return [f"{repo}: a run timed out or crashed (exit status {old.status} -> {new.status}), so it is not compared"]
    before, after = ({file["path"]: file["status"] for file in report.files} for report in (old, new))
    differing = sorted(path for path in before.keys() | after.keys() if before.get(path) != after.get(path))
    return [f"{repo} {path}: {before.get(path, 'absent')} -> {after.get(path, 'absent')}" for path in differing]


def show(changes: list[Change], statuses: list[str]) -> None:
    counts = Counter((change.place.rule, change.sign) for change in changes)
    rules = sorted({rule for rule, _ in counts})
    for rule in rules:
        print(f"\n## {rule}\n")
        for change in sorted(change for change in changes if change.place.rule == rule):
            place = change.place
            print(f"{change.sign} {place.repo} {place.path}:{place.line}:{place.column} {place.level}: {change.text}")
            print(f"      {change.source}")
    if statuses:
        print("\n## Files\n", *statuses, sep="\n")
    print("\n came  went  reworded  rule")
    for rule in rules:
        print(f"{counts[rule, '+']:5} {counts[rule, '-']:5} {counts[rule, '~']:9}  {rule}")
    print(f"{len(changes)} findings and {len(statuses)} files differ")


def compare(old: Bench, new: Bench, rows: list[Row]) -> None:
    changes, statuses = [], []
    for row in rows:
        repo, folder = row["repo"], old.project(row)
        before, after = old.check(folder, row["needs"]), new.check(folder, row["needs"])
        statuses += status_changes(repo, before, after)
        if {before.status, after.status} <= {0, 1}:
            changes += finding_changes(folder, wordings(repo, before), wordings(repo, after))
    show(changes, statuses)
