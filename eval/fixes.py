"""Whether real engines still take each shader after every fix has been made in a copy of its project.

A judge is a command that is given shader files, and prints `FILE<tab>ok` for each that its engine compiles and links.
`NAME.vert` is the partner of `NAME.frag`.
"""

import re
import shlex
import shutil
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from bench import Bench, Json, Row

EXTENSIONS = {"godot": ".gdshader", "love": ".glsl", "three": ".frag", "pixi": ".frag", "sksl": ".sksl"}
HOSTS = {".js", ".jsx", ".ts", ".tsx", ".html", ".lua", ".kt", ".java"}
STRING = re.compile(r'`([^`]*)`|\[\[(.*?)\]\]|"""(.*?)"""', re.DOTALL)
ENTRY = re.compile(r"\b(main|effect|position)\s*\(")


def texts(path: Path) -> list[str]:
    """The shaders that a file holds as they are. Those that its program builds are left out."""
    text = path.read_text(errors="replace")
    strings = ["".join(groups) for groups in STRING.findall(text)]
    return [it for it in strings if ENTRY.search(it) and "${" not in it] if path.suffix in HOSTS else [text]


def lay_out(engine: str, path: Path, stem: Path) -> list[Path]:
    """Write each shader of the file for a judge. A vertex shader goes beside the fragment shader after it."""
    partners = [it for it in (path.with_suffix(".vert"), path.with_suffix(".frag")) if it.exists()]
    sources = [text for it in (partners if path in partners else [path]) for text in texts(it)]
    written, vertex = [], None
    for index, text in enumerate(sources):
        if EXTENSIONS[engine] == ".frag" and "gl_Position" in text:
            vertex = text
            continue
        written.append(stem.with_name(f"{stem.name}_{index}{EXTENSIONS[engine]}"))
        written[-1].write_text(text)
        if vertex:
            written[-1].with_suffix(".vert").write_text(vertex)
    return written


def accepted(judge: str, files: list[Path]) -> set[str]:
    printed = subprocess.run([*shlex.split(judge), *files], capture_output=True, text=True, check=False).stdout
    return {Path(line.split("\t")[0]).name for line in printed.splitlines() if line.split("\t")[1:2] == ["ok"]}


def try_project(bench: Bench, row: Row, judges: dict[str, str], scratch: Path) -> Counter[str]:
    original, counts = bench.project(row), Counter[str]()
    engines = {
        file["path"]: engine
        for file in bench.check(original).files
        for engine in judges
        if f"`--engine {engine}`" in file.get("inferred", [])
    }
    if not engines:
        return counts
    fixed = Path(shutil.copytree(original, scratch / "project", symlinks=True))
    bench.run(fixed, ["check", "--no-cache", "--fix", "--unsafe-fixes", *engines])
    for name in engines:
        bench.run(fixed, ["precision", "--fix", name])
    changed = [name for name in engines if (original / name).read_bytes() != (fixed / name).read_bytes()]
    for engine in sorted({engines[name] for name in changed}):
        own = [(index, name) for index, name in enumerate(changed) if engines[name] == engine]
        before = [it for index, name in own for it in lay_out(engine, original / name, scratch / f"before{index}")]
        after = [it for index, name in own for it in lay_out(engine, fixed / name, scratch / f"after{index}")]
        taken = accepted(judges[engine], before + after)
        for file in (it.name for it in before if it.name in taken):
            is_broken = file.replace("before", "after") not in taken
            counts.update({f"{engine} judged": 1, f"{engine} broken": int(is_broken)})
            if is_broken:
                print(f"broken: {row['repo']} {changed[int(re.findall('[0-9]+', file)[0])]}", flush=True)
        counts[f"{engine} changed"] += len(before)
    return counts


def measure(bench: Bench, rows: list[Row], judges: dict[str, str]) -> Json:
    total = Counter[str]()
    for row in rows:
        with tempfile.TemporaryDirectory() as scratch:
            total.update(try_project(bench, row, judges, Path(scratch)))
    return dict(sorted(total.items()))
