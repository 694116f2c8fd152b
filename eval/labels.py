"""Count the model-labelled findings in labels.tsv that are still shown by default.

A project's `needs` are those of its row in projects.tsv. The labels were made with the headers that --installed
gives. A label that is not shown is `unread` if its file was not read, and otherwise `gone`.
"""

from collections import Counter

from bench import Bench, Json, Row, read_table

LABELS = ("worth", "marginal", "false", "harmful")
SLACK = 2


def matches(label: Row, found: Json) -> bool:
    same = (label["file"], label["rule"]) == (found["path"], found["rule"])
    return same and abs(int(label["line"] or 0) - (found["line"] or 0)) <= SLACK


def compare(bench: Bench, project: Row, labels: list[Row]) -> tuple[list[tuple[Row, str]], int]:
    """Give the fate of each of a project's labels, and the number of its findings that have none."""
    listed = read_table(bench.tables / "projects.tsv")
    needs = next((row["needs"] for row in listed if row["repo"] == project["repo"]), "")
    report = bench.check(bench.project({**project, "needs": needs}), needs)
    findings = {(one["path"], one["line"], one["column"], one["rule"]): one for one in report.findings()}.values()
    # A label in a header was read if the header's project left no shader out.
    whole = not any(file["status"] == "failed" or file.get("unread") for file in report.files)
    read = {file["path"] for file in report.files if file["costs"] or whole}
    fates = []
    for label in labels:
        if (label["repo"], label["commit"]) == (project["repo"], project["commit"]):
            shown = any(matches(label, found) for found in findings)
            fates.append((label, "shown" if shown else "gone" if label["file"] in read else "unread"))
    return fates, sum(not any(matches(label, found) for label, _ in fates) for found in findings)


def measure(bench: Bench, rows: list[Row]) -> Json:
    labels = [row for row in rows if row["rule"] != "compile-error"]
    projects = {(row["repo"], row["commit"]): row for row in labels}.values()
    totals = {name: dict.fromkeys(("shown", "gone", "unread"), 0) for name in LABELS}
    all_unlabelled = 0
    for project in projects:
        fates, unlabelled = compare(bench, project, labels)
        given = Counter(label["label"] for label, _ in fates)
        shown = Counter(label["label"] for label, fate in fates if fate == "shown")
        figures = ", ".join(f"{name} {shown[name]}/{given[name]}" for name in LABELS)
        print(f"{project['repo']}: {figures}, unlabelled {unlabelled}", flush=True)
        all_unlabelled += unlabelled
        for label, fate in fates:
            totals[label["label"]][fate] += 1
            if fate == "gone":
                print(f"  gone: {label['label']} {label['rule']} {label['file']}:{label['line']}")
    return {**totals, "unlabelled": all_unlabelled}
