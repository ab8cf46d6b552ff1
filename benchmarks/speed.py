#!/usr/bin/env python3
"""Checks the speed targets with `sufbench run`, and prints the tables of docs/speed.md.

Exits 1 if a target is missed, and 2 if a run fails. It needs the sets paper, standins and gauntlet,
and a quiet machine.
"""

import argparse
import json
import subprocess
import sys
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from statistics import geometric_mean, median
from typing import Callable

PAPER = ["paper/world192.txt", "paper/bible.txt", "paper/E.coli"]
SPEED_SET = [*PAPER, "standins"]
OURS = "sais-fast"

Lane = tuple[str, int]  # an algorithm and its threads
Column = dict[str, float]  # a figure for each input


@dataclass
class Sweep:
    """One interleaved run: for each input and lane, the time of each round."""

    times: dict[str, dict[Lane, dict[int, float]]]
    rows: list[dict]

    def ratio(self, lane: Lane, others: list[Lane]) -> Column:
        """The median over the rounds, against whichever of the others is fastest on the input."""
        return {
            name: max(
                median(time / lanes[other][turn] for turn, time in lanes[lane].items())
                for other in others
            )
            for name, lanes in self.times.items()
        }

    def nanoseconds_a_symbol(self, lane: Lane) -> Column:
        symbols = {row["input"]: row["symbols"] for row in self.rows}
        return {
            name: median(lanes[lane].values()) / symbols[name] for name, lanes in self.times.items()
        }


@dataclass
class Bench:
    arguments: argparse.Namespace
    missed: list[str] = field(default_factory=list)

    def sweep(self, *options: str, rounds: int = 0) -> Sweep:
        sufbench = str(self.arguments.build / "sufbench")
        rounds = rounds or self.arguments.rounds
        command = [sufbench, "run", "--format=json", "-r", str(rounds), *options]
        done = subprocess.run(command, stdout=subprocess.PIPE, check=False)
        if done.returncode != 0:
            print("speed.py: sufbench failed; see its messages above", file=sys.stderr)
            sys.exit(2)
        rows = json.loads(done.stdout)["benchmarks"]
        times: dict[str, dict[Lane, dict[int, float]]] = defaultdict(lambda: defaultdict(dict))
        for row in rows:
            scale = {"ns": 1, "us": 1e3, "ms": 1e6, "s": 1e9}[row["time_unit"]]
            lane = row["algorithm"], row["threads"]
            times[row["input"]][lane][row["repetition_index"]] = row["real_time"] * scale
        return Sweep(times, rows)

    def peers(self, threads: int = 1) -> tuple[list[str], list[Lane]]:
        """The --plugin options for each build of libsais, and their lanes."""
        files = self.arguments.libsais if threads == 1 else self.arguments.libsais_omp
        if not files:
            print("speed.py: this part needs --libsais or --libsais-omp", file=sys.stderr)
            sys.exit(2)
        function = "libsais:libsais" if threads == 1 else "libsais_omp:libsais-omp"
        options = [f"--plugin=libsais{i}={file}:{function}" for i, file in enumerate(files)]
        return options, [(f"libsais{i}", threads) for i in range(len(files))]

    def target(self, what: str, figure: float, limit: float, least: bool = False) -> None:
        met = figure >= limit if least else figure <= limit
        bound = "at least" if least else "at most"
        print(f"{'met' if met else 'MISSED'}: {what} {figure:.2f}, {bound} {limit}", flush=True)
        if not met:
            self.missed.append(what)


def print_table(columns: dict[str, Column]) -> None:
    print(f"\n| Input | {' | '.join(columns)} |\n|---|{'--:|' * len(columns)}")
    for name in next(iter(columns.values())):
        print(f"| {name} | {' | '.join(f'{c[name]:.2f}' for c in columns.values())} |")
    means = (f"{geometric_mean(column.values()):.2f}" for column in columns.values())
    print(f"| Geometric mean | {' | '.join(means)} |\n")


def one_thread(bench: Bench) -> None:
    plugins, peers = bench.peers()
    library = bench.arguments.build / "benchmarks" / "libfast_kernels_plugin.so"
    paths = [f"--plugin={name}={library}:{name}" for name in bench.arguments.kernels.split(",")]
    small = bench.sweep("-a", OURS, *plugins, *paths, *SPEED_SET)
    huge = bench.sweep("-a", OURS, "--huge-pages", *plugins, *SPEED_SET)
    sweeps = {"Small pages": small, "Huge pages": huge}
    ratios = {pages: sweep.ratio((OURS, 1), peers) for pages, sweep in sweeps.items()}
    by_path = {name: small.ratio((name, 1), peers) for name in bench.arguments.kernels.split(",")}
    print_table({"ns a symbol": small.nanoseconds_a_symbol((OURS, 1)), **ratios, **by_path})
    for pages, column in ratios.items():
        bench.target(f"{pages}: geometric mean", geometric_mean(column.values()), 0.75)
        bench.target(f"{pages}: worst file", max(column.values()), 0.95)
    check_workspace(bench, small)


def check_workspace(bench: Bench, sweep: Sweep) -> None:
    rows = [row for row in sweep.rows if row["algorithm"] == OURS]
    print(f"Largest workspace: {max(row['workspace_bytes'] for row in rows)} bytes")
    shares = (r["workspace_bytes"] / (0.05 * r["symbols"] + r["threads"] * 2**21) for r in rows)
    bench.target("workspace over 0.05 bytes a symbol + 2 MiB a thread", max(shares), 1)


def two_threads(bench: Bench) -> None:
    plugins, peers = bench.peers(threads=2)
    sweep = bench.sweep("-a", OURS, "--threads=1,2", *plugins, "standins")
    to_peer, gain = sweep.ratio((OURS, 2), peers), sweep.ratio((OURS, 1), [(OURS, 2)])
    times = sweep.nanoseconds_a_symbol((OURS, 2))
    print_table({"ns a symbol": times, "To libsais": to_peer, "Speed-up": gain})
    bench.target("two threads: worst stand-in", max(to_peer.values()), 0.70)
    bench.target("speed-up: worst stand-in", min(gain.values()), 1.4, least=True)
    check_workspace(bench, sweep)


def small_sizes(bench: Bench) -> None:
    """Around the size at which a second thread starts. Telling 5% from noise takes many rounds."""
    texts = ["standins/chrX.dna", "standins/gcide.txt", "gen:run:8M", "gen:fibonacci:8M"]
    sweep = bench.sweep("-a", OURS, "--threads=1,2", "--prefix=100K,2M,4M,8M", *texts, rounds=21)
    slowdown = sweep.ratio((OURS, 2), [(OURS, 1)])
    print_table({"Two threads over one": slowdown})
    bench.target("two threads over one: worst size", max(slowdown.values()), 1.05)


def weak_spots(bench: Bench) -> None:
    plugins, peers = bench.peers()
    odd = ["gauntlet", "gen:random:20M", "gen:run:20M", *bench.arguments.text]
    short = ["--prefix=1K,100K", *PAPER, "gauntlet", "gen:random:100K"]
    column = {}
    for inputs, rounds in (odd, 0), (short, 9):
        sweep = bench.sweep("-a", OURS, "--raw", *plugins, *inputs, rounds=rounds)
        column.update(sweep.ratio((OURS, 1), peers))
    print_table({"To libsais": column})
    bench.target("weak spots: worst input", max(column.values()), 1.10)


def classics(bench: Bench) -> None:
    """The other algorithms are no straw men."""
    limits = {
        "divsufsort": {"sais": 2.0, "ka": 2.5, "dc3": 6},
        "sais": {"saca-k": 1.3, "inplace-mutable": 2, "inplace": 4, "doubling-ls": 1.5},
    }
    names = ["divsufsort", *limits["divsufsort"], *limits["sais"]]
    sweep = bench.sweep("-a", ",".join(names), *PAPER)
    for baseline, algorithms in limits.items():
        for name, limit in algorithms.items():
            ratios = sweep.ratio((name, 1), [(baseline, 1)])
            bench.target(f"{name} over {baseline}", geometric_mean(ratios.values()), limit)


PARTS: dict[str, Callable[[Bench], None]] = {
    "one": one_thread,
    "two": two_threads,
    "sizes": small_sizes,
    "weak": weak_spots,
    "classics": classics,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a build folder with -DSUFBENCH_TESTS=ON")
    parser.add_argument("--part", action="append", choices=PARTS, help="default: all")
    parser.add_argument("--rounds", type=int, default=5, help="default: %(default)s")
    parser.add_argument("--kernels", default="avx2,portable", help="default: %(default)s")
    for option, what in (
        ("--libsais", "a build of libsais; the fastest counts, input by input"),
        ("--libsais-omp", "the same with OpenMP"),
        ("--text", "a further text for the part weak, such as an executable"),
    ):
        parser.add_argument(option, action="append", default=[], metavar="FILE", help=what)
    arguments = parser.parse_args()
    arguments.build = arguments.build.resolve()
    if not (arguments.build / "sufbench").exists():
        parser.error(f"{arguments.build} holds no sufbench")
    bench = Bench(arguments)
    for part in arguments.part or PARTS:
        PARTS[part](bench)
    return 1 if bench.missed else 0


if __name__ == "__main__":
    sys.exit(main())
