"""CPU time to diff two snapshots of 5,000 items: python benchmarks/diff.py."""

import io
import time
from contextlib import redirect_stdout, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from railcase import cli
from railcase.cli.sphinx_run import evaluate_project
from railcase.evidence.snapshot import dumps, snapshot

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


def timed(old: Path, new: Path, form: str) -> float:
    """The whole command, from reading the files to printing, in this process."""
    start = time.process_time()
    with redirect_stdout(io.StringIO()), suppress(SystemExit):
        cli.main(["diff", str(old), str(new), "--format", form])
    return time.process_time() - start


def main() -> None:
    with TemporaryDirectory() as folder:
        old = freeze(Path(folder), "old", 0)
        for edited in (50, GROUPS):
            new = freeze(Path(folder), "new", edited)
            for form in ("json", "text"):
                seconds = sorted(timed(old, new, form) for _ in range(3))[1]
                print(
                    f"{4 * edited + 1} of {5 * GROUPS + 1} items changed, {form}: {seconds:.2f} s"
                )


if __name__ == "__main__":
    main()
