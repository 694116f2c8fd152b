"""Read the published reports of Mali Offline Compiler, each with the shader that it is about."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from bench import Json, Row
from checkout import Checkouts

REPOS = {
    "essl": "chinmaygarde/malioc_impeller_reports",
    "vulkan": "walley892/flutter",
    "mediump": "walley892/flutter",
}
IMPELLER = "engine/src/flutter/impeller"
ARITHMETIC_UNITS = ("arithmetic", "fma", "cvt", "sfu")
PATHS = ("total", "shortest", "longest")
TEXT_UNITS = {"A": "arithmetic", "LS": "load_store", "V": "varying", "T": "texture"}
JSON_UNITS = {"arith_total": "arithmetic", "arith_fma": "fma", "arith_cvt": "cvt", "arith_sfu": "sfu"}
PROPERTIES = {
    "has_uniform_computation": "Has uniform computation",
    "has_side_effects": "Has side-effects",
    "modifies_coverage": "Modifies coverage",
    "uses_late_zs_test": "Uses late ZS test",
    "uses_late_zs_update": "Uses late ZS update",
    "reads_color_buffer": "Reads color buffer",
}
BIFROST = {"Mali-G31", "Mali-G51", "Mali-G52", "Mali-G71", "Mali-G72", "Mali-G76"}


@dataclass
class Pair:
    """One variant of a shader on one GPU: the published figures and, once run, ours."""

    case: Row
    gpu: str
    variant: str
    reference: Json
    rounding: float
    estimate: Json | None = None

    def __post_init__(self) -> None:
        # The 7.x releases behind these reports print half the Valhall hardware's arithmetic cycles.
        scale = 2 if self.architecture == "Valhall" else 1
        self.rounding *= scale
        for path in PATHS:
            for unit in set(ARITHMETIC_UNITS) & set(self.reference[path] or ()):
                self.reference[path][unit] *= scale

    @property
    def architecture(self) -> str:
        if self.gpu.startswith("Mali-T"):
            return "Midgard"
        return "Bifrost" if self.gpu in BIFROST else "Valhall"


@dataclass
class Batch:
    """The shaders of one commit."""

    folder: Path
    flags: list[str]
    pairs: list[Pair]


def after(pattern: str, text: str) -> str | None:
    found = re.search(pattern, text, re.MULTILINE | re.IGNORECASE)
    return found[1] if found else None


def text_report_pairs(folder: Path, case: Row) -> Iterator[Pair]:
    for report in sorted(folder.glob(f"reports/*/*/{Path(case['path']).name}.txt")):
        text = report.read_text()
        properties = {key: f"{label}: true" in text for key, label in PROPERTIES.items() if label in text}
        parts = re.split(r"^(Position|Varying) variant$", text, flags=re.MULTILINE)
        sections = zip(parts[1::2], parts[2::2], strict=True) if len(parts) > 1 else [("Main", text)]
        for variant, section in sections:
            header = after(r"^\s+(A\s.*?)\s+Bound$", section)
            if header is None:
                continue
            units = [TEXT_UNITS[column] for column in header.split()]
            registers = int(after(r"Work registers: (\d+)", section) or 0)
            reference: Json = {"properties": properties, "work_registers": registers}
            for path in PATHS:
                cells = (after(rf"^{path} \w+ cycles:(.*)$", section) or "N/A").split()
                reference[path] = None if cells[0] == "N/A" else dict(zip(units, map(float, cells), strict=False))
            yield Pair(case, report.parts[-3], variant.lower(), reference, rounding=0.005)


def json_report_pairs(reports: Json, case: Row) -> Iterator[Pair]:
    suffix = "/" + Path(case["path"]).name + (".vkspv" if case["set"] == "vulkan" else ".gles")
    prefix = "flutter/impeller/" + case["path"].split("/")[0]
    [cores] = [cores for key, cores in reports.items() if key.startswith(prefix) and key.endswith(suffix)]
    for gpu, shader in cores.items():
        for variant, body in shader["variants"].items():
            performance = body.get("performance", body)  # Older files keep the figures one level up.
            units = [JSON_UNITS.get(name, name) for name in performance["pipelines"]]
            properties = {key: shader[key] for key in PROPERTIES if key in shader}
            reference: Json = {"properties": properties, "work_registers": body["work_registers_used"]}
            for path in PATHS:
                cells = performance["total_cycles" if path == "total" else f"{path}_path_cycles"]
                reference[path] = None if None in cells else dict(zip(units, cells, strict=False))
            yield Pair(case, gpu, variant.lower(), reference, rounding=1e-4)


def load_batch(checkouts: Checkouts, set_name: str, commit: str, cases: list[Row]) -> Batch:
    if set_name == "essl":
        folder = checkouts.get(REPOS[set_name], commit, ["shaders", "reports"])
        return Batch(folder, [], [pair for case in cases for pair in text_report_pairs(folder, case)])
    patterns = [f"{IMPELLER}/{name}" for name in ("*.glsl", "*.vert", "*.frag", "*.comp", "tools/malioc.json")]
    folder = checkouts.get(REPOS[set_name], commit, patterns) / IMPELLER
    reports = json.loads((folder / "tools/malioc.json").read_text())
    target = "VULKAN" if set_name == "vulkan" else "OPENGLES"
    flags = ["--api", "vulkan", "--glsl-version", "460", "-I", "compiler/shader_lib", "-I", "entity/shaders"]
    flags += ["-D", "IMPELLER_DEVICE", "-D", f"IMPELLER_TARGET_{target}"]
    return Batch(folder, flags, [pair for case in cases for pair in json_report_pairs(reports, case)])
