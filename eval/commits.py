"""Replay the commits in commits.tsv, each of which fixed a shader for phones.

A commit is `caught` if its parent has a default finding in a changed file that the commit takes away: one of
correctness or portability for a bug, and any but a compile error for speed. Otherwise it is `unread` if a shader
was skipped or failed, and `missed` if not.
"""

import os
from collections import Counter
from statistics import fmean

from bench import Bench, Json, Report, Row
from clones import output


def is_read(report: Report) -> bool:
    """Say whether a shader was analysed and none was left out. A skipped header is no loss."""
    analysed = any(file["status"] == "analyzed" for file in report.files)
    return analysed and not any(file["status"] == "failed" or file.get("unread") for file in report.files)


def rules_in(report: Report, changed: list[str]) -> Counter[str]:
    return Counter(found["rule"] for file in report.files for found in file["findings"] if found["path"] in changed)


def cycles(report: Report) -> list[float]:
    """Give the mean longest path of the fragment and compute shaders, and then that of the vertex shaders."""
    costs = [cost for file in report.files for cost in file["costs"]]
    stages = ([cost for cost in costs if (cost["stage"] == "vertex") == vertex] for vertex in (False, True))
    return [round(fmean([max((it["longest"] or it["total"]).values()) for it in stage] or [0]), 3) for stage in stages]


def cost_change(before: Report, after: Report) -> str:
    """Vertex shaders decide only if the others cost the same."""
    old, new = cycles(before), cycles(after)
    if not (any(old) and any(new)):
        return "unknown"
    return "fell" if new < old else "rose" if new > old else "stayed"


def replay(bench: Bench, row: Row, bugs: set[str]) -> tuple[str, list[str], str]:
    """Give the result of one commit, the rules that caught it, and what became of the cost."""
    revisions = (row["commit"] + "^", row["commit"])
    clone = bench.checkouts.clones.path(row["repo"])
    names = output("git", "diff-tree", "-r", "-z", "--name-only", *revisions, cwd=clone)
    changed, needs = os.fsdecode(names).split("\0"), row.get("needs", "")
    before, after = (
        bench.check(bench.checkouts.get(row["repo"], revision, row["sparse"].split(), needs), needs, row["path"])
        for revision in revisions
    )
    gone = set(rules_in(before, changed) - rules_in(after, changed))
    gone = gone & bugs if row["class"] == "bug" else gone - {"compile-error"}
    # Findings also go away when the fixed shader can no longer be read.
    if gone and after.files and (is_read(after) or not is_read(before)):
        return "caught", sorted(gone), cost_change(before, after)
    return "missed" if is_read(before) else "unread", [], cost_change(before, after)


def measure(bench: Bench, rows: list[Row]) -> Json:
    bugs = bench.bug_rules()
    totals = {group: dict.fromkeys(("commits", "caught", "missed", "unread"), 0) for group in ("bug", "speed")}
    totals["cost"] = dict.fromkeys(("fell", "stayed", "rose", "unknown"), 0)
    for row in rows:
        result, rules, cost = replay(bench, row, bugs)
        totals[row["class"]]["commits"] += 1
        totals[row["class"]][result] += 1
        if row["class"] == "speed":
            totals["cost"][cost] += 1
            rules.append(f"(cost {cost})")
        print(f"{result} {row['class']:5} {row['repo']} {row['commit'][:12]}", *rules, flush=True)
    return totals
