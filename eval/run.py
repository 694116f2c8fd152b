#!/usr/bin/env python3
"""Measure shadelint on public projects. The exit status is 2 if a clone, a commit or a package cannot be had."""

import argparse
import json
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import accuracy
import commits
import fixes
import headers
import labels
import page
import parsing
import projects
import typos
from bench import Bench, by_set
from checkout import Checkouts
from clones import Clones, MissingError
from compare import compare

ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
# For each command, its table and what it does with a set of rows.
MEASURES = {
    "projects": ("projects", projects.measure),
    "commits": ("commits", commits.measure),
    "labels": ("labels", labels.measure),
    "parsing": ("projects", parsing.measure),
    "headers": ("projects", headers.measure),
    "typos": ("projects", typos.measure),
}
COMMANDS = {
    "page": "measure everything, and write the manual's page of figures",
    "compare": "list the findings that came and went since another binary",
    "projects": "count the shaders that are read with no set-up, and what is said of them",
    "commits": "count the commits that fixed a shader for phones and were foreseen",
    "labels": "count the model-labelled findings that are still shown",
    "parsing": "count the files that the syntax tree holds with no error",
    "typos": "put one slip into each of some shaders that are read, and count the errors",
    "headers": "compare Unity's shaders under our own declarations and under the real headers",
    "fixes": "make every fix, and ask real engines whether they still take the shaders",
    "accuracy": "score the cost model against Arm's published reports",
}


def absolute(text: str) -> Path:
    return Path(text).resolve()


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary)
        add = command.add_argument
        add("--binary", type=absolute, help="the shadelint to measure; default: a release build of this checkout")
        add("--clones", type=absolute, metavar="DIR", help="read clones at DIR/OWNER+NAME/repo, and clone nothing")
        add("--remote", default="https://github.com", metavar="URL", help="where missing clones come from")
        add("--work", type=absolute, metavar="DIR", default=CACHE / "shadelint-field", help="where copies are kept")
        add("--tables", type=absolute, metavar="DIR", default=ROOT / "eval/tables", help="the .tsv files")
        if name == "page":
            add("--output", type=absolute, metavar="FILE", default=ROOT / "docs/evaluation.md")
            command.set_defaults(only="", installed=False)
        else:
            add("--only", metavar="TEXT", default="", help="keep the rows whose set, repo or kind holds this")
            add("--installed", action="store_true", help="give the headers that a row's `needs` names")
        if name == "fixes":
            add("--judge", action="append", required=True, metavar="ENGINE=COMMAND", help="see fixes.py")
        if name == "compare":
            add("old", metavar="OLD", type=absolute, help="the binary from before the change")
    return parser.parse_args()


def release_build() -> Path:
    command = ["cargo", "build", "--release", "--locked", "--message-format", "json-render-diagnostics"]
    built = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True)
    return Path(next(path for line in built.stdout.splitlines() if (path := json.loads(line).get("executable"))))


def run(given: argparse.Namespace) -> None:
    clones = Clones(given.clones, None) if given.clones else Clones(given.work / "clones", given.remote)
    checkouts = Checkouts(clones, given.work)
    bench = Bench(given.binary or release_build(), checkouts, given.tables, given.only, given.installed)
    if given.command == "page":
        page.write(bench, given.output)
    elif given.command == "compare":
        compare(replace(bench, binary=given.old), bench, bench.rows("projects"))
    elif given.command == "fixes":
        judges = dict(judge.split("=", 1) for judge in given.judge)
        print(json.dumps(fixes.measure(bench, bench.rows("projects"), judges)))
    elif given.command == "accuracy":
        print(json.dumps(accuracy.measure(bench)))
    else:
        table, measure = MEASURES[given.command]
        print(json.dumps({name: measure(bench, rows) for name, rows in by_set(bench.rows(table)).items()}))


def main() -> int:
    try:
        run(parse_arguments())
    except (OSError, MissingError, subprocess.CalledProcessError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
