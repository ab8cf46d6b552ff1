#!/usr/bin/env python3
"""Writes the tables of the README and the docs from the files in results/.

A table stands between the lines <!-- figures: NAME --> and <!-- end -->, where NAME is one of the
functions here. With --check nothing is written, and the exit status is 1 if a page is out of date.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import median
from typing import Callable

from figures import Column, Figures, large, mean, report

ROOT = Path(__file__).resolve().parents[1]
BLOCK = re.compile(r"(<!-- figures: (\w+) -->\n).*?(<!-- end -->)", re.S)
FAST = "sais-fast"
JOBS = {"lcp": "lcp-fast", "bwt": FAST, "unbwt": "unbwt-fast"}

Load = Callable[[str], Figures]


def table(heading: list[str], rows: list[list[str]]) -> str:
    rule = "|---|" + "--:|" * (len(heading) - 1) + "\n"
    lines = [f"| {' | '.join(cells)} |\n" for cells in (heading, *rows)]
    return lines[0] + rule + "".join(lines[1:])


def number(figure: float) -> str:
    return f"{figure:.{2 if figure < 3 else 1 if figure < 100 else 0}f}"


def by_input(columns: dict[str, Column]) -> str:
    """A column that lacks an input has no mean, which would not be comparable with the others."""
    names = list(next(iter(columns.values())))
    rows = [[n, *(number(c[n]) if n in c else "" for c in columns.values())] for n in names]
    means = (number(mean(c)) if len(c) == len(names) else "" for c in columns.values())
    return table(["Input", *columns], [*rows, ["Geometric mean", *means]])


def span(column: Column) -> str:
    low, high = number(min(column.values())), number(max(column.values()))
    return low if len(column) == 1 else f"{number(mean(column))} ({low} to {high})"


def peer(load: Load) -> str:
    (libsais,) = (a for a in load("sa").context["algorithms"] if a["name"] == "libsais")
    return f"libsais {libsais['version']}"


def headline(load: Load) -> str:
    calls = {
        "sa": "Suffix array, `saca_sort`",
        "lcp": "LCP array, `saca_lcp`",
        "bwt": "Burrows-Wheeler transform, `saca_bwt`",
        "unbwt": "Its inverse, `saca_unbwt`",
    }
    rows = [[what, span(load(job).ratio(JOBS.get(job, FAST)))] for job, what in calls.items()]
    return table(["One thread, eight real files", f"Time over that of {peer(load)}"], rows)


def sample(load: Load) -> str:
    figures = load("sample")
    command = [str(figures.sufbench), "report", str(figures.file)]
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    first = report(figures.sufbench, figures.file)[0]
    names = ",".join(figures.algorithms())
    shown = f"sufbench run -r {first['rounds']} -a {names} {first['input']}"
    return f"```text\n$ {shown}\n{output}```\n"


def sorting(load: Load) -> str:
    figures = load("sa")
    return by_input(
        {
            "`sais-fast`, ns": figures.nanoseconds(FAST),
            f"{peer(load)}, ns": figures.nanoseconds("libsais"),
            "`divsufsort`, ns": figures.nanoseconds("divsufsort"),
            "`sais-fast` over libsais": figures.ratio(FAST),
            "Speed-up on two threads": figures.speed_up(FAST),
        }
    )


def settings(load: Load) -> str:
    return by_input(
        {
            "Both on two threads": load("sa-two-threads").ratio(FAST, threads=2),
            "Both with 64-bit indices": load("sa-64").ratio(FAST),
        }
    )


def switching(load: Load) -> str:
    speed_up = load("switching").speed_up(FAST)
    rows = []
    for millions in 4, 8:
        prefixes = {name: gain for name, gain in speed_up.items() if name.endswith(f"@{millions}M")}
        rows.append([f"{millions} million", span(prefixes)])
    return table(["Symbols", "Speed-up on two threads"], rows)


def kernels(load: Load) -> str:
    figures = load("kernels")
    names = {"AVX2": "avx2", "Plain C": "portable"}
    rows = [[what, span(figures.ratio(name, FAST))] for what, name in names.items()]
    return table(["Instruction set", "Time over that with AVX-512"], rows)


def other_texts(load: Load) -> str:
    short = load("short").ratio(FAST)
    kinds = {
        "16-bit tokens": load("u16").ratio(FAST),
        "32-bit word numbers": load("u32").ratio(FAST),
        "The Gauntlet, random bytes, one run and the skyline": load("odd").ratio(FAST),
        "Prefixes of 1,000 and 30,000 symbols": short,
    }
    rows = [[what, span(c), max(c, key=c.__getitem__)] for what, c in kinds.items()]
    return table(["Texts", f"Time over that of {peer(load)}", "Highest on"], rows)


def jobs(load: Load) -> str:
    columns = {}
    for job, algorithm in JOBS.items():
        columns[f"`{job}`, ns"] = load(job).nanoseconds(algorithm)
        columns[f"`{job}` over {peer(load)}"] = load(job).ratio(algorithm)
    return by_input(columns)


def job_threads(load: Load) -> str:
    rows = [[f"`{job}`", span(large(load(job).speed_up(name)))] for job, name in JOBS.items()]
    return table(["Job", "Speed-up on two threads, on the five large files"], rows)


def collections(load: Load) -> str:
    figures = load("gsa")
    return by_input(
        {
            "`sais-fast`, ns": figures.nanoseconds(FAST),
            f"Over {peer(load)}": figures.ratio(FAST),
            "Speed-up on two threads": figures.speed_up(FAST),
        }
    )


def other_calls(load: Load) -> str:
    lcp, check = load("lcp-odd").ratio("lcp-fast"), load("check").ratio("check-only", FAST)
    permuted = load("plcp").ratio("plcp-only", "libsais-plcp-only")
    rows = [
        [f"`saca_lcp` over {peer(load)}, on the Gauntlet", span(lcp)],
        [f"`saca_permuted_lcp` over {peer(load)}, on the eight files", span(permuted)],
        ["`saca_check` over `saca_sort`, on the eight files", span(check)],
    ]
    return table(["Time of", "Ratio"], rows)


def algorithms(load: Load) -> str:
    figures = load("reference")
    names = sorted(figures.algorithms(), key=lambda name: mean(figures.ratio(name, "sais")))
    rows = [
        [
            peer(load) if name == "libsais" else f"`{name}`",
            number(mean(figures.ratio(name, "sais"))),
            f"{mean(figures.per_symbol(name, 'peak_heap_bytes')):.2f}",
        ]
        for name in names
    ]
    return table(["Algorithm", "Time over that of `sais`", "Peak heap, bytes per symbol"], rows)


def files(load: Load) -> str:
    rows = []
    for path in sorted((ROOT / "results").glob("*.json")):
        figures = load(path.stem)
        measured = report(figures.sufbench, path)
        spread = median(float(row["spread"]) for row in measured)
        link = f"[{path.name}](../results/{path.name})"
        rows.append([link, measured[0]["rounds"], f"{spread:.1%}", figures.context["commit"][:7]])
    return table(["Results file", "Rounds", "Median spread", "Commit"], rows)


TABLES = [headline, sample, sorting, settings, switching, kernels, other_texts, jobs, job_threads]
TABLES += [other_calls, collections, algorithms, files]


def draw_chart(sufbench: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        command = [str(sufbench), "report", str(ROOT / "results/reference.json"), "-o", folder]
        subprocess.run(command, check=True, capture_output=True)
        (ROOT / "results/time.png").write_bytes(Path(folder, "time.png").read_bytes())


def load_results(sufbench: Path, name: str) -> Figures:
    return Figures(sufbench, ROOT / f"results/{name}.json")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the folder that holds sufbench")
    parser.add_argument("--check", action="store_true")
    arguments = parser.parse_args()
    sufbench = arguments.build.resolve() / "sufbench"
    texts = {make.__name__: make(partial(load_results, sufbench)) for make in TABLES}
    stale = False
    for page in ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")):
        old = page.read_text()
        new = BLOCK.sub(lambda block: block[1] + texts[block[2]] + block[3], old)
        if new != old and arguments.check:
            print(f"{page} differs from results/; run benchmarks/tables.py", file=sys.stderr)
            stale = True
        elif new != old:
            page.write_text(new)
    if not arguments.check:
        draw_chart(sufbench)
    return int(stale)


if __name__ == "__main__":
    sys.exit(main())
