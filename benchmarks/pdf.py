"""CPU time and peak memory of ``railcase build --format pdf``. Needs Linux or macOS.

Usage: python benchmarks/pdf.py [ROWS]
"""

import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).parent.parent
ROW = """\
     - id: FM-{n}
       item: Lamp driver {item}
       mode: Output {n} stays off
       cause: A solder joint cracks under vibration
       effect: The road signal on side {n} stays dark
       detection: Test pulses on the lamp current
       severity: critical
       item-rate: {rate} FIT
       action: Replace board {item} within a day
       alpha: 0.5
       coverage: 90 %
"""


def write_worksheet(folder: Path, rows: int) -> Path:
    """A project of one FMECA, which prints 14 columns."""
    (folder / "conf.py").write_text('project = "Worksheet"\nextensions = ["railcase"]\n')
    head = "Worksheet\n=========\n\n.. rail:fmeca:: FMECA Lamp drivers\n"
    head += "   :operating-time: 25 years\n\n   rows:\n"
    body = "".join(ROW.format(n=n + 1, item=n // 2, rate=10 + n // 2 % 900) for n in range(rows))
    (folder / "index.rst").write_text(head + body)
    return folder


def measure(title: str, project: Path) -> None:
    """One clean build in a process of its own."""
    with TemporaryDirectory() as out:
        command = [sys.executable, "-m", "railcase", "build", project, "--format", "pdf"]
        start = time.perf_counter()
        process = subprocess.Popen([*command, "--out", out], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        elapsed = time.perf_counter() - start
    if status:
        sys.exit(f"{title}: the build failed")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9
    cpu = usage.ru_utime + usage.ru_stime
    print(f"{title}: {cpu:.1f} s CPU, {elapsed:.1f} s elapsed, {peak:.2f} GB")


if __name__ == "__main__":
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 5000
    measure("example", ROOT / "example_project")
    with TemporaryDirectory() as scratch:
        measure(f"{count} FMECA rows", write_worksheet(Path(scratch), count))
