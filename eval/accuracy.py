"""Score the cost model against the reports of Mali Offline Compiler that accuracy.tsv lists."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path

from bench import Bench, Json, Row, read_table
from malioc import PATHS, REPOS, Batch, Pair, load_batch

MEMORY_UNITS = ("load_store", "varying", "texture")
Samples = Sequence[tuple[Pair, float]]


def estimate(bench: Bench, batch: Batch) -> None:
    gpus = [word for gpu in sorted({pair.gpu for pair in batch.pairs}) for word in ("--gpu", gpu)]
    paths = sorted({pair.case["path"] for pair in batch.pairs})
    done = bench.run(batch.folder, ["cost", "--no-cache", "--format", "json", *batch.flags, *gpus, *paths])
    files = json.loads(done.stdout)["files"] if done.returncode in (0, 1) else []
    costs = {(file["path"], cost["gpu"], cost["variant"]): cost for file in files for cost in file["costs"]}
    for pair in batch.pairs:
        pair.estimate = costs.get((pair.case["path"], pair.gpu, pair.variant))


def main_units(cycles: Json) -> dict[str, float]:
    return {unit: cycles[unit] for unit in ("arithmetic", *MEMORY_UNITS) if cycles.get(unit) is not None}


def error(pair: Pair, ours: float, theirs: float) -> float:
    gap = max(0.0, abs(ours - theirs) - pair.rounding)
    return gap / theirs if theirs else float(gap > 0)


def unit_error(pair: Pair, unit: str) -> float:
    if pair.estimate is None:
        return 1.0
    return error(pair, pair.estimate["total"].get(unit) or 0.0, pair.reference["total"][unit])


def bound_error(pair: Pair, path: str) -> float:
    if pair.estimate is None or not pair.estimate.get(path):
        return 1.0
    return error(pair, max(main_units(pair.estimate[path]).values()), max(main_units(pair.reference[path]).values()))


def has_same_bound_unit(pair: Pair) -> bool:
    if pair.estimate is None:
        return False
    ours, theirs = main_units(pair.estimate["total"]), main_units(pair.reference["total"])
    return theirs.get(max(ours, key=ours.__getitem__), 0.0) >= max(theirs.values()) - 2 * pair.rounding


def weigh(samples: Samples) -> list[tuple[float, float]]:
    """Give each group of shaders the same total weight, so that near-copies do not dominate."""
    sizes = Counter(pair.case["group"] for pair, _ in samples)
    return sorted((float(value), 1 / sizes[pair.case["group"]] / len(sizes)) for pair, value in samples)


def share(samples: Samples) -> float | None:
    return round(sum(value * weight for value, weight in weigh(samples)), 6) if samples else None


def quantile(samples: Samples, fraction: float = 0.5) -> float | None:
    seen = 0.0
    for value, weight in weigh(samples):
        seen += weight
        if seen >= fraction:
            return value
    return None


def directions(pairs: list[Pair]) -> Iterator[tuple[Pair, bool]]:
    """For each edit that moved a shader's published arithmetic by over 5%, did ours move the same way?"""
    histories = defaultdict(list)
    for pair in sorted(pairs, key=lambda pair: int(pair.case["order"])):
        histories[Path(pair.case["path"]).name, pair.gpu, pair.variant].append(pair)
    for old, new in (edit for history in histories.values() for edit in pairwise(history)):
        before = old.reference["total"]["arithmetic"]
        change = new.reference["total"]["arithmetic"] - before
        if abs(change) <= max(0.05 * before, 0.1):
            continue
        if old.estimate is None or new.estimate is None:
            yield new, False
        else:
            yield new, change * (new.estimate["total"]["arithmetic"] - old.estimate["total"]["arithmetic"]) > 0


def figures(pairs: list[Pair]) -> dict[str, float | None]:
    arithmetic, memory, paths, registers, properties = [], [], [], [], []
    for pair in pairs:
        ours, theirs = pair.estimate or {}, pair.reference
        if not pair.case["path"].endswith(".vert"):
            arithmetic.append((pair, unit_error(pair, "arithmetic")))
        for unit in MEMORY_UNITS:
            if unit in theirs["total"] and (theirs["total"][unit] or ours.get("total", {}).get(unit)):
                memory.append((pair, unit_error(pair, unit) <= 0.10))
        paths += [(pair, bound_error(pair, path)) for path in PATHS[1:] if theirs[path]]
        if theirs["work_registers"]:
            registers.append((pair, abs((ours.get("work_registers") or 0) / theirs["work_registers"] - 1)))
        properties += [(pair, ours.get("properties", {}).get(key) == it) for key, it in theirs["properties"].items()]
    return {
        "Estimated": share([(pair, pair.estimate is not None) for pair in pairs]),
        "Arithmetic error": quantile(arithmetic),
        "Worst tenth": quantile(arithmetic, 0.9),
        "Other units within 10%": share(memory),
        "Bound error": quantile([(pair, bound_error(pair, "total")) for pair in pairs]),
        "Same busiest unit": share([(pair, has_same_bound_unit(pair)) for pair in pairs]),
        "Path error": quantile(paths),
        "Register error": quantile(registers),
        "Properties agree": share(properties),
        "Edits move the same way": share(list(directions(pairs))),
    }


def percent(value: float | None) -> str:
    return "-" if value is None else f"{value:.0%}"


def measure(bench: Bench) -> dict[str, dict[str, float | None]]:
    """Give the figures of each set on each architecture."""
    commits: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for case in read_table(bench.tables / "accuracy.tsv"):
        if bench.only.lower() in case["set"]:
            commits[case["set"], case["commit"]].append(case)
    bench.checkouts.clones.require(REPOS[set_name] for set_name, _ in commits)
    scored: dict[str, list[Pair]] = defaultdict(list)
    for (set_name, commit), cases in commits.items():
        batch = load_batch(bench.checkouts, set_name, commit, cases)
        if batch.pairs:
            estimate(bench, batch)
        for pair in batch.pairs:
            scored[f"{set_name}, {pair.architecture}"].append(pair)
    totals = {name: figures(pairs) for name, pairs in sorted(scored.items())}
    for name, total in totals.items():
        print(f"{name}:", ", ".join(f"{figure.lower()} {percent(value)}" for figure, value in total.items()))
    return totals
