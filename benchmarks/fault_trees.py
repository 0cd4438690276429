"""Fault trees against SCRAM, in CPU seconds. Needs Linux and ``scram`` on the path.

    python benchmarks/fault_trees.py FOLDER [--scram-times FILE]

FOLDER holds Open-PSA trees and reference.csv (tree, coherent, top_probability, mcs_count).
SCRAM's times are kept in FILE, and read from it if it exists.
"""

import argparse
import csv
import json
import os
import re
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CPU_LIMIT, MEMORY_LIMIT = 60, 4 * 2**30
TINY = """<opsa-mef><define-fault-tree name="t"><define-gate name="top"><or><basic-event name="a"/>
<basic-event name="b"/></or></define-gate>
<define-basic-event name="a"><float value="0.1"/></define-basic-event>
<define-basic-event name="b"><float value="0.1"/></define-basic-event>
</define-fault-tree></opsa-mef>"""


def limited():
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_LIMIT, CPU_LIMIT))
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_LIMIT, MEMORY_LIMIT))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def scram(path, *flags):
    """CPU seconds until SCRAM states its result, so without listing cut sets; None if it fails."""
    command = ["scram", "--bdd", "--probability", "true", *flags, str(path)]
    process = subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, preexec_fn=limited
    )
    finished = any(re.search(rb"<sum-of-products .*probability=", x) for x in process.stdout)
    os.kill(process.pid, 9)
    usage = os.wait4(process.pid, 0)[2]
    return usage.ru_utime + usage.ru_stime if finished else None


def scram_times(paths, tiny):
    start_up = min(scram(tiny) for _ in range(5))
    times = {}
    for path in paths:
        pair = scram(path, "-l", "1"), scram(path)
        times[path.stem] = [None if each is None else max(each - start_up, 0) for each in pair]
    return times


def solve(path, *flags):
    """The first top gate's JSON or None, then the process's CPU seconds and peak megabytes."""
    command = [sys.executable, "-m", "railcase", "solve", "--json", *flags, str(path)]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    output = process.stdout.read()
    usage = os.wait4(process.pid, 0)[2]
    top = json.loads(output)[0] if output else None
    return top, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def compare(folder, rows, peer):
    totals = [[0.0, 0.0], [0.0, 0.0]]
    print(f"{'tree':10} probability  SCRAM  cut sets  SCRAM")
    for row in rows:
        path, line = folder / f"{row['tree']}.xml", f"{row['tree']:10}"
        for total, flags, theirs in zip(
            totals, (["--no-cut-sets"], []), peer[row["tree"]], strict=True
        ):
            if not flags and row["coherent"] == "no":
                continue
            top = solve(path, *flags)[0]
            assert abs(top["probability"] / float(row["top_probability"]) - 1) < 1e-9, row
            assert flags or top["cut-set-count"] == int(row["mcs_count"]), (row, top)
            line += f" {top['cpu-seconds']:9.3f} " + (
                "       -" if theirs is None else f"{theirs:8.3f}"
            )
            if theirs is not None:
                total[0] += top["cpu-seconds"]
                total[1] += theirs
        print(line, flush=True)
    for name, (ours, theirs) in zip(("probability", "with cut sets"), totals, strict=True):
        print(f"{name}: {ours:.2f} s against {theirs:.2f} s, ratio {ours / theirs:.2f}")


def sampling():
    """10,000 samples of 200 tested and repaired events, each with an uncertain rate."""
    import scipy.special  # noqa: F401

    from railcase.analysis.distributions import Lognormal
    from railcase.analysis.fault_tree import Gate, Repaired, Tested, Tree
    from railcase.analysis.fault_tree.formula import Formula
    from railcase.analysis.fault_tree.uncertainty import Sampling, propagate

    gates = {"top": Gate("or", tuple(f"vote{n}" for n in range(12)))}
    for n in range(36):
        # Each channel has five events of its own, and one of 20 that several channels share.
        own = (f"e{5 * n + k}" for k in range(5))
        gates[f"channel{n}"] = Gate("or", (*own, f"e{180 + n * 20 // 36}"))
    for n in range(12):
        gates[f"vote{n}"] = Gate("atleast", tuple(f"channel{3 * n + k}" for k in range(3)), 2)
    tree = Tree("top", gates)
    inputs = {name: (Lognormal.by_mean(1e-6, 3), 1e-6) for name in tree.events}
    laws = {}
    for n, name in enumerate(tree.events):
        rate = Formula("input", (name,))
        laws[name] = Tested(rate, (730, 8760)[n % 2]) if n % 3 else Repaired(rate, 8)
    started = time.process_time()
    propagate(tree, laws, 25 * 8760, Sampling(inputs, 10_000, 1))
    print(f"10,000 samples of {len(laws)} events: {time.process_time() - started:.2f} s")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--scram-times", type=Path)
    arguments = parser.parse_args()
    sampling()
    folder, kept = arguments.folder, arguments.scram_times
    rows = list(csv.DictReader((folder / "reference.csv").read_text("utf-8").splitlines()))
    solvable = [row for row in rows if row["top_probability"]]
    with tempfile.TemporaryDirectory() as scratch:
        tiny = Path(scratch, "tiny.xml")
        tiny.write_text(TINY, "utf-8")
        if kept and kept.exists():
            peer = json.loads(kept.read_text("utf-8"))
        else:
            peer = scram_times([folder / f"{row['tree']}.xml" for row in solvable], tiny)
            if kept:
                kept.write_text(json.dumps(peer), "utf-8")
        compare(folder, solvable, peer)
        started = time.perf_counter()
        cpu = solve(tiny)[1]
        print(
            f"a small tree, whole process: {cpu:.2f} s ({time.perf_counter() - started:.2f} wall)"
        )
    for row in rows:
        if row not in solvable:
            top, cpu, megabytes = solve(folder / f"{row['tree']}.xml", "--no-cut-sets")
            print(f"{row['tree']}: {top or 'refused'} after {cpu:.1f} s, {megabytes:.0f} MB")


if __name__ == "__main__":
    main()
