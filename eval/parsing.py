"""How many of the projects' files the syntax tree holds with no error, and gives back byte for byte."""

import json
from collections import Counter

from bench import Bench, Json, Row


def measure(bench: Bench, rows: list[Row]) -> Json:
    languages: dict[str, Counter[str]] = {}
    for row in rows:
        printed = bench.run(bench.project(row), ["dump", "--syntax", "."]).stdout
        for file in map(json.loads, printed.splitlines()):
            counts = languages.setdefault(file["language"], Counter())
            counts.update(files=1, parsed=int(file["error_line"] is None), lossless=int(file["lossless"]))
            if file["error_line"] is not None:
                print(f"{row['repo']} {file['path']}:{file['error_line']}")
    return {language: dict(counts) for language, counts in sorted(languages.items())}
