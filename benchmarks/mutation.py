"""Mutation testing of the mathematics and the verdict logic, on a seeded sample.

    python benchmarks/mutation.py [--seed N] [--analysis N] [--verdicts N] [--only ID...]

Each mutant changes one operator or constant in a temporary copy of the package, and meets the
tests and reference cases of its subject. It needs ``fork``, so Linux or macOS.
"""

import argparse
import ast
import compileall
import hashlib
import importlib
import os
import shutil
import signal
import sys
from collections import Counter
from dataclasses import dataclass
from importlib.machinery import SourceFileLoader
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import Phase, settings

ROOT = Path(__file__).parent.parent
TIMEOUT = 90
VERDICT_LOGIC = [
    *(f"model/{name}.py" for name in ("verdict", "criterion", "precision", "case")),
    *(f"evaluation/{name}.py" for name in ("verdicts", "scope", "engine")),
    "analysis/sil.py",
]
SPECIALIST = "specialist/test_specialist_methods specialist/test_specialist_kinds"
#: The start of a module's path: the kinds whose reference cases it meets, and its test files.
SUBJECTS = {
    "analysis/fault_tree": ("fault-tree", "analysis/test_fault_tree kinds/test_fault_trees"),
    "analysis/demonstration": (
        "demonstration",
        "analysis/test_demonstration analysis/test_stated_risks",
    ),
    "analysis/markov": ("markov", "analysis/test_markov"),
    "analysis/block_diagram": ("rbd", "kinds/test_ram"),
    "analysis/life": ("life-data reliability-growth fracas", "kinds/test_ram"),
    "analysis/maintenance": (
        "maintenance-plan life-cycle-cost condition-monitoring",
        f"kinds/test_ram {SPECIALIST}",
    ),
    "analysis/bayesian": ("bayesian-network influence-diagram", "analysis/test_bayesian"),
    "analysis/distributions": ("monte-carlo", "analysis/test_distributions"),
    "analysis/apportionment": ("sil-allocation", "analysis/test_apportionment kinds/test_models"),
    "analysis/failure_modes": ("fmeca failure-mode", "kinds/test_models"),
    "analysis/risk": (
        "event-tree bow-tie thr societal-risk cost-benefit crossing-risk on-demand human-error "
        "sil-combination safety-trend",
        "analysis/test_risk kinds/test_risk",
    ),
    "analysis/sil.py": ("sil-allocation", "model/test_numbers kinds/test_models"),
    "analysis/": (
        "software-growth fuzzy-risk structural-reliability petri-net monte-carlo delay-spectrum "
        "performance-level security-zone condition-monitoring iff-meca",
        SPECIALIST,
    ),
    "model/precision": ("", "model/test_numbers"),
    "": (
        "goal hazard",
        "model/test_numbers kinds/test_verdicts kinds/test_fault_trees test_bad_input",
    ),
}
SWAPS = {
    ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt,
    ast.Eq: ast.NotEq, ast.NotEq: ast.Eq, ast.In: ast.NotIn, ast.NotIn: ast.In,
    ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult,
    ast.And: ast.Or, ast.Or: ast.And,
}  # fmt: skip
OPPOSITES = {"min": "max", "max": "min", "any": "all", "all": "any"}


@dataclass(frozen=True)
class Mutant:
    module: str
    #: The node's place in ``ast.walk``.
    index: int
    line: int
    change: str
    #: Stays the same when other lines of the module change.
    id: str


def mutate(node):
    """Change *node* in place, and say whether there was something to change."""
    if isinstance(node, ast.Compare) and type(node.ops[-1]) in SWAPS:
        node.ops[-1] = SWAPS[type(node.ops[-1])]()
    elif isinstance(node, ast.BinOp | ast.BoolOp | ast.AugAssign) and type(node.op) in SWAPS:
        node.op = SWAPS[type(node.op)]()
    elif isinstance(node, ast.Call) and getattr(node.func, "id", "") in OPPOSITES:
        node.func.id = OPPOSITES[node.func.id]
    elif isinstance(node, ast.Constant) and type(node.value) in (int, float):
        node.value = node.value * 2 if type(node.value) is float and node.value else node.value + 1
    else:
        return False
    return True


def mutants_of(package, module):
    source = (package / module).read_text("utf-8")
    lines, seen = source.split("\n"), Counter()
    # The walk meets a node before its parts, so each is described while they are unchanged.
    for index, node in enumerate(ast.walk(ast.parse(source))):
        if mutate(node):
            change = f"{lines[node.lineno - 1].strip()}  =>  {ast.unparse(node)}"
            seen[change] += 1
            name = hashlib.sha256(f"{module}{change}{seen[change]}".encode()).hexdigest()[:8]
            yield Mutant(module, index, node.lineno, change, name)


def sample(package, modules, count, seed):
    found = [mutant for module in modules for mutant in mutants_of(package, module)]
    return sorted(found, key=lambda x: hashlib.sha256(f"{seed}{x.id}".encode()).digest())[:count]


def plant(mutant, package):
    """Make the import of the mutant's module give the mutant."""
    path, original = package / mutant.module, SourceFileLoader.get_code
    tree = ast.parse(path.read_text("utf-8"))
    mutate(list(ast.walk(tree))[mutant.index])
    code = compile(tree, str(path), "exec")
    SourceFileLoader.get_code = lambda self, name: (
        code if self.path == str(path) else original(self, name)
    )


@dataclass(eq=False)
class CasesOf:
    """A pytest plug-in that keeps only the reference cases of some kinds."""

    kinds: list[str]

    def pytest_collection_modifyitems(self, items):
        items[:] = [
            item
            for item in items
            if item.path.name != "test_reference_cases.py"
            or any(item.name.startswith(f"test_reference_case[{kind}:") for kind in self.kinds)
        ]


def subject_of(mutant):
    return next(start for start in SUBJECTS if mutant.module.startswith(start))


def passes(subject, package, mutant=None):
    """Whether the subject's tests pass, in a child process. A hang counts as a failure."""
    if child := os.fork():
        return os.waitpid(child, 0)[1] == 0
    code = 1
    try:
        signal.alarm(TIMEOUT)
        for stream in (1, 2):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        if mutant:
            plant(mutant, package)
        kinds, files = (each.split() for each in SUBJECTS[subject])
        files = ["analysis/test_rare_branches"] + ["test_reference_cases"] * bool(kinds) + files
        options = ["-xq", "--tb=no", "--assert=plain", "-p", "no:cacheprovider"]
        code = pytest.main([*options, *(f"tests/{x}.py" for x in files)], [CasesOf(kinds)])
    finally:
        os._exit(code)


def prepare(folder):
    """Copy the package and its tests, and load the slow libraries once for every child."""
    package = folder / "railcase"
    shutil.copytree(ROOT / "railcase", package)
    for name in ("sphinx_ext", "templates"):
        shutil.copytree(ROOT / name, package / name)
    for name in ("tests", "example_project"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("_build"))
    shutil.copy(ROOT / "pyproject.toml", folder)
    compileall.compile_dir(package, quiet=1)
    os.chdir(folder)
    sys.path.insert(0, str(folder))
    os.environ |= {"OPENBLAS_NUM_THREADS": "1", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    for name in ("scipy.stats", "matplotlib.figure", "typer", "sphinx.builders.html"):
        importlib.import_module(name)
    for name in importlib.import_module("sphinx.application").builtin_extensions:
        importlib.import_module(name)
    settings.register_profile("no shrinking", phases=[Phase.explicit, Phase.generate])
    settings.load_profile("no shrinking")
    return package


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--analysis", type=int, default=70, help="mutants of the mathematics")
    parser.add_argument("--verdicts", type=int, default=50, help="mutants of the verdict logic")
    parser.add_argument("--only", nargs="+", metavar="ID", help="these mutants of the sample")
    options = parser.parse_args()
    with TemporaryDirectory() as folder:
        package = prepare(Path(folder).resolve())
        modules = {x.relative_to(package).as_posix() for x in package.glob("analysis/**/*.py")}
        mutants = sample(package, VERDICT_LOGIC, options.verdicts, options.seed)
        mutants += sample(package, modules - {*VERDICT_LOGIC}, options.analysis, options.seed)
        mutants = [each for each in mutants if not options.only or each.id in options.only]
        killed, sound = 0, set()
        for mutant in mutants:
            survived = passes(subject_of(mutant), package, mutant)
            killed += not survived
            if survived:
                sound.add(subject_of(mutant))
            state = "SURVIVED" if survived else "killed  "
            print(state, mutant.id, f"{mutant.module}:{mutant.line}", mutant.change, flush=True)
        # Tests that fail anyway would kill every mutant. A survivor shows that they do not.
        for subject in {subject_of(mutant) for mutant in mutants} - sound:
            if not passes(subject, package):
                sys.exit(f"The tests of '{subject}' fail without a mutant, so there is no score.")
        print(f"{killed} of {len(mutants)} mutants killed")


if __name__ == "__main__":
    main()
