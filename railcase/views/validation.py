"""The view ``validation``."""

from __future__ import annotations

import json
import os
import subprocess
import sys
from functools import cache
from importlib.resources import files
from typing import Any

from railcase.model.cache import cached
from railcase.model.installation import installation
from railcase.model.schema import Field, Flag
from railcase.model.wording import listing
from railcase.report.blocks import Block, Paragraph
from railcase.views._validation_report import validation_report
from railcase.views._view import Request, View


class Validation(View):
    """The self-test of this installation, for the kinds that the case uses."""

    fields = (Field("values", Flag(), "List every expected and obtained value too."),)

    def blocks(self, request: Request) -> list[Block]:
        used = {item.kind for item in request.case.items.values()}
        folder = files("railcase").joinpath("validation/cases")
        sources = [(kind, folder.joinpath(f"{kind}.yaml")) for kind in sorted(used)]
        cases = tuple((kind, file.read_bytes()) for kind, file in sources if file.is_file())
        blocks: list[Block] = [Paragraph("The case uses no kind that has reference cases.")]
        if cases:
            try:
                report = cached(_selftest, cases, f"{sys.executable} {installation()}")
            except ChildProcessError as error:
                message = f"The self-test broke off ({error}). Run railcase selftest to see why."
                request.refuse("internal-error", message)
            if failed := [each["name"] for each in report["cases"] if not each["passed"]]:
                message = (
                    f"This installation fails its self-test ({listing(failed)}). Do not rely on "
                    "its results: run railcase selftest, and install railcase again."
                )
                request.refuse("internal-error", message)
            blocks = validation_report(report, with_values=request.options.get("values", False))
        computing = [name for name in sorted(used) if request.kinds[name].results]
        if untested := [name for name in computing if name not in dict(cases)]:
            blocks.append(Paragraph(f"No reference case covers: {', '.join(untested)}.", "open"))
        return blocks


@cache
def _selftest(cases: tuple[tuple[str, bytes], ...], installed: str) -> Any:
    """The report. The cases' text and what is *installed* are there to key the caches."""
    # Sphinx cannot run inside Sphinx. The search path makes sure that this railcase is tested.
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    options = [word for kind, _ in cases for word in ("--kind", kind)]
    command = [sys.executable, "-P", "-m", "railcase", "selftest", "--json", *options]
    done = subprocess.run(command, capture_output=True, env=environment, check=False)
    try:
        return json.loads(done.stdout)
    except ValueError:
        last_words = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise ChildProcessError(last_words or f"exit code {done.returncode}") from None


VIEW = Validation()
