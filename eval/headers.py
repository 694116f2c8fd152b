"""Compare what is said of Unity's shaders with our own declarations and with Unity's real headers.

Only files that are read whole both ways count. A finding agrees if both runs have its rule on its line. The cost of a
program is the busiest unit of its longest path.
"""

from collections import Counter
from dataclasses import replace

from bench import Bench, Json, Report, Row

COST_TOLERANCE = 0.25
PROGRAM_KEYS = ("shader", "entry", "stage", "variant", "configuration")


def whole_files(report: Report) -> dict[str, Json]:
    return {file["path"]: file for file in report.files if file["costs"] and not file.get("unread")}


def places(file: Json) -> set[tuple[str, str, int]]:
    return {(found["rule"], found["path"], found["line"]) for found in file["findings"]}


def programs(file: Json) -> dict[tuple[str, ...], Json]:
    return {tuple(cost.get(key, "") for key in PROGRAM_KEYS): cost for cost in file["costs"]}


def bound(cost: Json) -> float:
    return float(max(cycles or 0 for cycles in (cost["longest"] or cost["total"]).values()))


def count(bench: Bench, row: Row) -> Counter[str]:
    folder = bench.project(row)
    reports = [replace(bench, installed=installed).check(folder, row["needs"]) for installed in (False, True)]
    ours, real = map(whole_files, reports)
    counts = Counter[str]()
    our_places, real_places = set[tuple[str, str, int]](), set[tuple[str, str, int]]()
    for path in ours.keys() & real.keys():
        our_places |= places(ours[path])
        real_places |= places(real[path])
        our_programs, real_programs = programs(ours[path]), programs(real[path])
        for key in our_programs.keys() & real_programs.keys():
            ours_cost, real_cost = bound(our_programs[key]), bound(real_programs[key])
            is_close = abs(ours_cost - real_cost) <= COST_TOLERANCE * real_cost
            counts.update(costs=1, costs_close=is_close, far_and_partial=not is_close and our_programs[key]["partial"])
    counts.update(findings=len(our_places | real_places), findings_agree=len(our_places & real_places))
    print(row["repo"], dict(counts), *(f"{report.seconds:.1f} s" for report in reports), flush=True)
    return counts


def measure(bench: Bench, rows: list[Row]) -> Json:
    return dict(sum((count(bench, row) for row in rows if "unity" in row["needs"].split()), Counter[str]()))
