"""CPU time to diff two snapshots of 5,000 items: python benchmarks/diff.py."""

import time
from pathlib import Path
from tempfile import TemporaryDirectory

from railcase.cli.sphinx_run import evaluate_project
from railcase.evidence.diff import compare
from railcase.evidence.diff.data import diff_data
from railcase.evidence.diff.report import diff_blocks
from railcase.evidence.loading import load_evidence
from railcase.evidence.snapshot import dumps, snapshot
from railcase.report.text import as_text

GROUPS = 1000
GROUP = """
.. rail:failure-mode:: FM-{n} Fails
   :item-rate: {rate} FIT
   :coverage: 0.9

.. rail:fault-tree:: FT-{n} Is not detected
   :require: probability <= 1e-3

   top: TOP
   gates:
     TOP: {{or: [A, B]}}
   events:
     A: {{probability: FM-{n}.undetected-rate * 1000 h}}
     B: {{probability: 1e-6}}

.. rail:evidence:: EV-{n} Report
   :status: accepted

.. rail:solution:: Sn{n} Analysis
   :evidence: FT-{n}, EV-{n}

.. rail:goal:: G{n} Part {n} is safe
   :supported-by: Sn{n}
"""


def freeze(folder: Path, name: str, edited: int) -> Path:
    """A case in which the first *edited* groups have a rate that fails their goal."""
    groups = (GROUP.format(n=n, rate=20000 if n < edited else 100) for n in range(GROUPS))
    goals = ", ".join(f"G{n}" for n in range(GROUPS))
    top = f".. rail:goal:: TOP All is safe\n   :supported-by: {goals}\n"
    (folder / "conf.py").write_text('extensions = ["railcase"]\n')
    (folder / "index.rst").write_text(top + "".join(groups))
    path = folder / f"{name}.json"
    path.write_text(dumps(snapshot(evaluate_project(folder))))
    return path


def main() -> None:
    with TemporaryDirectory() as folder:
        old = freeze(Path(folder), "old", 0)
        for edited in (50, GROUPS):
            new = freeze(Path(folder), "new", edited)
            for form in ("json", "text"):
                start = time.process_time()
                diff = compare(load_evidence(old), load_evidence(new))
                if form == "json":
                    dumps(diff_data(diff))
                else:
                    as_text(diff_blocks(diff, ("old", "new")))
                seconds = time.process_time() - start
                size = len(diff.new["items"])
                print(f"{size} items, {len(diff.changes)} changed, {form}: {seconds:.2f} s")


if __name__ == "__main__":
    main()
