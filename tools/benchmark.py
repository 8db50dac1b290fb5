#!/usr/bin/env python3
"""Runs each benchmark beside its peer, checks that both gave the same answer, and prints the ratios.

    benchmark.py [CASE ...]     beam, derivatives, solve, tables, hours, scaling, startup; all by default

Peers: `ipopt` on PATH (peers/build.sh), Pyomo importable by this Python, and the SCIP inside OR-Tools.
The public problems are found through COLLUSIVE_PUBLIC_PROBLEMS. A case whose peer is absent is skipped by name.
"""
import csv
import functools
import importlib.util
import json
import math
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

sys.dont_write_bytecode = True
import check_game

ROOT = Path(__file__).resolve().parent.parent
WORK = tempfile.TemporaryDirectory(prefix="collusive-benchmark-")
BEAM_SIZE = 50_000
SOLVE_LIMIT = 60


class Absent(Exception):
    """A peer or data set that a case needs."""


@dataclass
class Run:
    output: str
    seconds: float
    megabytes: float


# A child inherits its parent's peak memory, so a small process starts and measures it.
LAUNCHER = """
import os, signal, sys, time
started = time.perf_counter()
child = os.posix_spawnp(sys.argv[2], sys.argv[2:], os.environ)
signal.signal(signal.SIGALRM, lambda *_: os.kill(child, signal.SIGKILL))
signal.alarm(int(sys.argv[1]))
_, status, usage = os.wait4(child, 0)
print("\\n", status, time.perf_counter() - started, usage.ru_maxrss / 1024, end="")
"""


def run(*command, given="", limit=None):
    """Times a whole process. One that passes the limit is ended, and counts as having taken the limit."""
    words = [str(word) for word in command]
    launched = subprocess.run([sys.executable, "-S", "-c", LAUNCHER, str(limit or 0), *words],
                              input=given, stdout=subprocess.PIPE, text=True, cwd=WORK.name, check=True)
    output, _, figures = launched.stdout.rpartition("\n")
    status, seconds, megabytes = map(float, figures.split())
    if status != 0 and not (limit and seconds >= limit):
        sys.exit(f"{' '.join(words)} failed:\n{output[-2000:]}")
    return Run(output, seconds, megabytes)


def typical(*command, key=lambda result: result.seconds, **options):
    """The median of five runs; of one, where a run takes over three seconds."""
    runs = [run(*command, **options)]
    runs += [run(*command, **options) for _ in range(4 if runs[0].seconds < 3 else 0)]
    return sorted(runs, key=key)[len(runs) // 2]


@functools.cache
def built(source, name):
    folder = Path(WORK.name, name)
    run("dotnet", "build" if source.endswith(".cs") else "publish", ROOT / source, "-c", "Release", "-o", folder,
        "-p:RunAnalyzers=false")
    return folder / name


def collusive():
    return built("src/CollusiveModels.Cli", "collusive")


def need(*peers):
    present = {"ipopt": shutil.which("ipopt"), "Pyomo": importlib.util.find_spec("pyomo"),
               "COLLUSIVE_PUBLIC_PROBLEMS": os.environ.get("COLLUSIVE_PUBLIC_PROBLEMS")}
    if missing := [peer for peer in peers if not present[peer]]:
        raise Absent(" and ".join(missing))


def agree(what, ours, theirs, tolerance):
    if not all(math.isclose(a, b, rel_tol=tolerance, abs_tol=tolerance) for a, b in zip(ours, theirs, strict=True)):
        sys.exit(f"{what}: the answers differ: {ours} and {theirs}")


def report(work, ours, peer, ratio, target, met):
    print(f"| {work} | {ours} | {peer} | {ratio} | {target}{'' if met else ' (missed)'} |", flush=True)


def last_number(result):
    return float(result.output.split()[-1])


def magnitudes(path):
    """AMPL's library's sums of absolute values, which do not depend on the order of variables and rows."""
    sums = dict.fromkeys(["f", "grad", "g", "jac", "hess"], 0.0)
    for words in map(str.split, run("ipopt", path, "--eval").output.splitlines()):
        if words[0] in sums:
            sums[words[0]] += abs(float(words[-1]))
    return list(sums.values())


@functools.cache
def our_beam(size):
    return typical(built("models/beam.cs", "beam"), size, f"beam{size}.nl", key=last_number)


def public_problems(keep):
    root = Path(os.environ["COLLUSIVE_PUBLIC_PROBLEMS"])
    with open(root / "index.tsv", encoding="utf-8") as file:
        return [root / row["path"] for row in csv.DictReader(file, delimiter="\t")
                if row["kind"] == "nlp" and keep(int(row["variables"]))]


@functools.cache
def proof(name, gap):
    path = ROOT / "models" / "games" / f"{name}.json"
    result = typical(collusive(), "solve", path, "--json", "--gap", gap, "--critical-delta", "skip")
    answer = json.loads(result.output)
    faults, value = check_game.check(check_game.Game(json.loads(path.read_text())), answer)
    if faults or answer["status"] != "globally-optimal":
        sys.exit(f"{name} was not proved: {faults or answer['status']}")
    return path, result, value


def beam():
    need("Pyomo", "ipopt")
    peers = [run(sys.executable, ROOT / "tools/peers/pyomo_beam.py", BEAM_SIZE, "pyomo.nl") for _ in range(3)]
    ours, peer = our_beam(BEAM_SIZE), sorted(peers, key=last_number)[1]
    agree("beam", magnitudes(f"beam{BEAM_SIZE}.nl"), magnitudes("pyomo.nl"), 1e-8)
    speed, memory = last_number(peer) / last_number(ours), ours.megabytes / peer.megabytes
    report("Build the beam and write its .nl", f"{last_number(ours):.2f} s", f"Pyomo {last_number(peer):.1f} s",
           f"{speed:.0f} times faster", "25", speed >= 25)
    report("The same, peak memory", f"{ours.megabytes:.0f} MB", f"Pyomo {peer.megabytes:.0f} MB", f"{memory:.2f} of it", "0.5",
           memory <= 0.5)


def derivatives():
    def compare(work, paths, target):
        lines = run(built("tools/time_derivatives.cs", "time_derivatives"), *paths).output.splitlines()
        ours, theirs = [], []
        for path, line in zip(paths, lines, strict=True):
            microseconds, *sums = map(float, line.split())
            agree(path, sums, magnitudes(path), 1e-7)
            ours.append(microseconds)
            theirs.append(last_number(run("ipopt", path, "--time")))
        ours, theirs = statistics.geometric_mean(ours), statistics.geometric_mean(theirs)
        report(work, f"{ours:,.0f} µs", f"AMPL's library {theirs:,.0f} µs", f"{theirs / ours:.1f} times faster", target,
               theirs / ours >= target)

    need("ipopt")
    our_beam(BEAM_SIZE)
    compare("All derivatives of the beam", [f"beam{BEAM_SIZE}.nl"], 5)
    need("COLLUSIVE_PUBLIC_PROBLEMS")
    paths = public_problems(lambda size: size >= 1000)
    compare(f"The same on {len(paths)} large public NLPs, geometric mean", paths, 1.5)


def solve_beside_ipopt(paths):
    """Geometric means of the whole-process times.
    Local optima may differ, so each answer is checked, and worse ones are named."""
    times, worse = {"ours": [], "ipopt": []}, []
    for path in paths:
        shutil.copyfile(path, Path(WORK.name, "problem.nl"))
        costs = {}
        for name, executable in (("ours", collusive()), ("ipopt", "ipopt")):
            Path(WORK.name, "problem.sol").unlink(missing_ok=True)
            times[name].append(typical(executable, "problem", "-AMPL", limit=SOLVE_LIMIT).seconds)
            if Path(WORK.name, "problem.sol").exists():
                code, objective, violation, _, stationarity = map(float, run("ipopt", "problem", "--check").output.split()[-5:])
                if code < 100 and violation <= 1e-4 and stationarity <= 1e-3:
                    costs[name] = -objective if re.search(rb"\nO0 1", path.read_bytes()) else objective
        if "ipopt" in costs and not costs.get("ours", math.inf) <= costs["ipopt"] + 1e-4 * max(1, abs(costs["ipopt"])):
            worse.append(path.stem)
        print(f"{path.stem}: {times['ours'][-1]:.3f} s, Ipopt {times['ipopt'][-1]:.3f} s, {costs}", file=sys.stderr)
    note = f"; a worse answer on {', '.join(worse)}" if worse else ""
    return statistics.geometric_mean(times["ours"]), statistics.geometric_mean(times["ipopt"]), note


def solve():
    need("ipopt", "COLLUSIVE_PUBLIC_PROBLEMS")
    paths = public_problems(lambda size: size >= 1000)
    ours, peer, note = solve_beside_ipopt(paths)
    report(f"Solve those {len(paths)}, whole process, geometric mean", f"{ours:.2f} s", f"Ipopt {peer:.2f} s",
           f"{peer / ours:.2f} times faster{note}", "1", ours <= peer)


def startup():
    need("ipopt", "COLLUSIVE_PUBLIC_PROBLEMS")
    ours, peer, note = solve_beside_ipopt(public_problems(lambda size: size == 4)[:5])
    report("Solve a four-variable .nl, whole process", f"{ours:.3f} s", f"Ipopt {peer:.3f} s", note.lstrip("; "),
           "about 0.15 s", ours <= 0.165)


def tables():
    if not any(Path.home().glob(".nuget/packages/google.ortools.runtime.linux-x64/*/runtimes/linux-x64/native/libscip.so*")):
        raise Absent("SCIP")
    for name in ("table3", "table4"):
        path, ours, value = proof(name, 1e-6)
        allowed = math.ceil(60 * ours.seconds)
        log = run(sys.executable, ROOT / "tools/peers/scip_game.py", path, allowed, given=ours.output).output
        bound, unfinished = float(re.findall(r"Dual Bound\s*:\s*(\S+)", log)[-1]), "time limit reached" in log
        if unfinished and bound < value - 1e-6:
            sys.exit(f"{name}: SCIP's bound {bound} lies below our plan's value {value}")
        peer = f"SCIP, given the optimum, has a gap of {bound - value:.3f} after {allowed} s"
        if not unfinished:
            peer = f"SCIP finishes within {allowed} s"
        report(f"Prove {name} to 1e-6, whole process", f"{ours.seconds:.2f} s", peer,
               f"{'over' if unfinished else 'under'} 60 times faster", "60", unfinished)


def hours():
    need("Pyomo", "ipopt")
    path, ours, value = proof("hours-10x168", 1e-4)
    peer = run(sys.executable, ROOT / "tools/peers/pyomo_game.py", path, given=ours.output)
    agree("hours-10x168", [value - last_number(peer)], [0], 1e-3)
    ratio = peer.seconds / ours.seconds
    report("Prove hours-10x168 to 1e-4, whole process", f"{ours.seconds:.2f} s",
           f"Pyomo and Ipopt, local only, {peer.seconds:.1f} s", f"{ratio:.0f} times faster", "20", ratio >= 20)


def scaling():
    def grow(work, small, large, seconds):
        time_ratio, memory_ratio = seconds(large) / seconds(small), large.megabytes / small.megabytes
        report(work, f"{seconds(large):.1f} s, {large.megabytes:.0f} MB",
               f"the small one, {seconds(small):.2f} s, {small.megabytes:.0f} MB",
               f"{time_ratio:.1f} times the time, {memory_ratio:.1f} the memory", "15", max(time_ratio, memory_ratio) <= 15)

    grow("A beam ten times the size", our_beam(BEAM_SIZE), our_beam(10 * BEAM_SIZE), last_number)
    grow("Prove hours-10x8760, against hours-10x720", proof("hours-10x720", 1e-4)[1], proof("hours-10x8760", 1e-4)[1],
         lambda result: result.seconds)


def main():
    cases = {case.__name__: case for case in (beam, derivatives, solve, startup, tables, hours, scaling)}
    if unknown := [name for name in sys.argv[1:] if name not in cases]:
        sys.exit(f"There is no case {unknown[0]}.\n\n{__doc__}")
    print("| Work | Ours | Peer | Ratio | Target |\n|---|---|---|---|---|")
    for name in sys.argv[1:] or cases:
        try:
            cases[name]()
        except Absent as peer:
            print(f"| {name} | skipped | {peer} not found | | |")


if __name__ == "__main__":
    with WORK:
        main()
