"""Runs the scripts on a small repository. SHADELINT names the binary."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

RUN = Path(__file__).resolve().parent.parent / "run.py"
BINARY = str(Path(os.environ["SHADELINT"]).resolve())
RING = """#version 300 es
precision {precision} float;
out vec4 color;
void main() {{
    vec2 at = gl_FragCoord.xy;
    color = vec4(dot(at, at) * 0.000001);
}}
"""
PLAIN = "precision mediump float;\nvarying vec2 uv;\nvoid main() { gl_FragColor = vec4(uv * uv, uv); }\n"
ARMS_REPORT = """Work registers: 19
                              A      LS       V       T    Bound
Total instruction cycles:  9.00    0.00    0.25    0.00        A
Shortest path cycles:      9.00    0.00    0.25    0.00        A
Longest path cycles:       9.00    0.00    0.25    0.00        A
"""
REPORTS = "chinmaygarde/malioc_impeller_reports"


class Scripts(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.root = Path(scratch.name)
        files = {"ring.frag": RING.format(precision="mediump"), "plain.frag": PLAIN, "lost.txt": PLAIN + "\n"}
        broken = self.commit("small/game", {**files, "typo.frag": "void main() { gl_FragColor = vec4(1) }"})
        fixed = self.commit("small/game", {"ring.frag": RING.format(precision="highp")})
        reports = self.commit(REPORTS, {"shaders/a.frag": PLAIN, "reports/Mali-G52/r0/a.frag.txt": ARMS_REPORT})
        self.table("projects", set="tuning", kind="own", repo="small/game", commit=broken, pathspecs="*.frag *.txt",
                   entry="void main", needs="", broken="")  # fmt: skip
        self.table("commits", set="held-out", repo="small/game", commit=fixed, path="ring.frag", sparse="",
                   **{"class": "bug"})  # fmt: skip
        self.table("labels", set="tuning", repo="small/game", commit=broken, file="ring.frag", line="6",
                   rule="mediump-overflow", label="worth")  # fmt: skip
        self.table("accuracy", set="essl", commit=reports, order="0", path="shaders/a.frag", group="a")

    def commit(self, repo, files):
        folder = self.root / "remote" / repo
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text)
        git = ["git", "-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.com"]
        for arguments in (["init"], ["add", "."], ["commit", "--message", "Edit"]):
            subprocess.run([*git, *arguments], check=True, capture_output=True)
        return subprocess.check_output([*git, "rev-parse", "HEAD"], text=True).strip()

    def table(self, name, **row):
        (self.root / f"{name}.tsv").write_text("\t".join(row) + "\n" + "\t".join(row.values()) + "\n")

    def run_script(self, *arguments):
        places = ["--tables", self.root, "--work", self.root / "work", "--remote", self.root / "remote"]
        command = [sys.executable, "-B", RUN, *arguments, "--binary", BINARY, *places]
        return subprocess.run(command, capture_output=True, text=True, check=False)

    def test_the_page_has_every_table(self):
        done = self.run_script("page", "--output", self.root / "page.md")
        self.assertEqual(done.returncode, 0, done.stderr)
        page = (self.root / "page.md").read_text()
        self.assertIn("| tuning | 1 | 4 | 50% | 50% | 1 | 1 | 1 | 0 |", page)
        self.assertIn("| held-out, bug | 1 | 1 | 0 | 0 |", page)
        self.assertIn("| tuning | 1 of 1 | 0 of 0 | 0 of 0 | 0 of 0 |", page)
        self.assertRegex(page, r"\| essl, Bifrost \| 100% \| 9\d% \|")

    def test_the_last_line_is_the_totals(self):
        totals = json.loads(self.run_script("commits").stdout.splitlines()[-1])
        self.assertEqual(totals["held-out"]["bug"], {"commits": 1, "caught": 1, "missed": 0, "unread": 0})

    def test_a_missing_clone_is_an_error_and_gives_no_total(self):
        done = self.run_script("page", "--clones", self.root / "empty", "--output", self.root / "page.md")
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn("no clone of small/game", done.stderr)
        self.assertFalse((self.root / "page.md").exists())

    def test_a_missing_commit_is_an_error(self):
        self.table("commits", set="tuning", repo="small/game", commit="0" * 40, path=".", sparse="", **{"class": "bug"})
        done = self.run_script("commits")
        self.assertEqual((done.returncode, done.stdout), (2, ""))

    def test_the_comparison_shows_what_one_rule_adds(self):
        old = self.root / "old"
        old.write_text(f'#!/bin/sh\nexec "{BINARY}" "$@" --ignore mediump-overflow\n')
        old.chmod(0o755)
        lines = self.run_script("compare", old).stdout.splitlines()
        added = next(index for index, line in enumerate(lines) if line.startswith("+ small/game ring.frag:6:"))
        self.assertEqual(lines[added - 2], "## mediump-overflow")
        self.assertEqual(lines[added + 1].strip(), "color = vec4(dot(at, at) * 0.000001);")
        self.assertEqual(lines[-1], "1 findings and 0 files differ")
