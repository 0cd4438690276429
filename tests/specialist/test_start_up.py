"""A project pays for a specialist kind only if it uses one."""

import json
import subprocess
import sys

from support import SAMPLE, copy_of

_SUBJECTS = "software security mechanics structures maintenance judgement fuzzy performance_level"
_SCRIPT = """
import json, sys
from pathlib import Path
from railcase.cli.sphinx_run import evaluate_project

project = Path(sys.argv[1])
evaluate_project(project)
before = sorted(sys.modules)
with (project / "index.rst").open("a", encoding="utf-8") as page:
    page.write("\\n.. rail:performance-level:: PL-NEW Valve\\n   :target-level: c\\n")
evaluate_project(project)
print(json.dumps([before, sorted(sys.modules)]))
"""


def specialist(modules):
    parts = (name.split(".") for name in modules)
    return {
        ".".join(each[1:])
        for each in parts
        if each[0] == "railcase" and len(each) > 2 and each[2].startswith(tuple(_SUBJECTS.split()))
    }


def test_only_the_kinds_in_use_are_imported(tmp_path):
    command = [sys.executable, "-c", _SCRIPT, copy_of(SAMPLE, tmp_path)]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    before, after = json.loads(done.stdout.splitlines()[-1])
    assert specialist(before) == set()
    assert specialist(after) == {
        "kinds.mechanics",
        "kinds.mechanics.performance_level",
        "analysis.performance_level",
    }
