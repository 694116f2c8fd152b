"""Measure everything, and fill page.md in to make the manual's page of figures."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from string import Template

import accuracy
import commits
import labels
import projects
from accuracy import percent
from bench import Bench, Json, by_set

TEMPLATE = Path(__file__).with_name("page.md")


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [f"| {' | '.join(header)} |", "|---|" + "--:|" * (len(header) - 1)]
    return "\n".join(lines + [f"| {' | '.join(map(str, row))} |" for row in rows])


def reading_table(totals: dict[str, Json]) -> str:
    header = ["Projects", "Count", "Shaders", "Read", "In the median project", "False compile errors"]
    header += ["Fail with no broken shader", "Passed over", "Unfinished"]
    rows = [
        [
            *(name, total["projects"], total["shaders"], percent(total["file_share"]), percent(total["median_share"])),
            *(total[key] for key in ("false_errors", "exit_1_unbroken", "silent", "unfinished")),
        ]
        for name, total in totals.items()
    ]
    return table(header, rows)


def warnings_table(totals: dict[str, Json]) -> str:
    keys = ("other_errors", "bug_warnings", "speed_warnings")
    rows = [[name, *(f"{100 * it[key] / max(it['read'], 1):.1f}" for key in keys)] for name, it in totals.items()]
    return table(["For 100 shaders read", "Errors", "Correctness and portability warnings", "Speed warnings"], rows)


def commits_table(totals: dict[str, Json]) -> str:
    rows = [
        [f"{name}, {group}", *(total[group][key] for key in ("commits", "caught", "missed", "unread"))]
        for name, total in totals.items()
        for group in ("bug", "speed")
        if total[group]["commits"]
    ]
    return table(["Commits", "Count", "Caught", "Missed", "Not read"], rows)


def labels_table(totals: dict[str, Json]) -> str:
    def shown(fates: dict[str, int]) -> str:
        return f"{fates['shown']} of {sum(fates.values())}"

    rows = [[name, *(shown(total[label]) for label in labels.LABELS)] for name, total in totals.items()]
    return table(["Still shown", "Worth acting on", "Marginal", "False", "Harmful"], rows)


def accuracy_table(totals: dict[str, dict[str, float | None]]) -> str:
    names = next(iter(totals.values()), {})
    return table(["Set", *names], ([name, *map(percent, total.values())] for name, total in totals.items()))


def write(bench: Bench, path: Path) -> None:
    project_sets, commit_sets, label_sets = (by_set(bench.rows(name)) for name in ("projects", "commits", "labels"))
    kinds = {name: projects.measure(bench, rows) for name, rows in project_sets.items()}
    sets = {name: totals.pop("all") for name, totals in kinds.items()}
    installed = replace(bench, installed=True)
    page = Template(TEMPLATE.read_text(encoding="utf-8")).substitute(
        reading=reading_table(sets),
        kinds=reading_table({f"{name}, {kind}": it for name, totals in kinds.items() for kind, it in totals.items()}),
        warnings=warnings_table(sets),
        commits=commits_table({name: commits.measure(bench, rows) for name, rows in commit_sets.items()}),
        labels=labels_table({name: labels.measure(installed, rows) for name, rows in label_sets.items()}),
        accuracy=accuracy_table(accuracy.measure(bench)),
    )
    path.write_text(page, encoding="utf-8")
    print(f"wrote {path}")
