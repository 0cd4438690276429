"""The pictures and tables of a functional FMECA."""

from __future__ import annotations

from railcase.kinds.risk._common import LIMITS
from railcase.kinds.risk._dot_plot import Marks, dot_figure
from railcase.kinds.risk._tables import Rows, basis, named, table
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.wording import label_of
from railcase.report.blocks import Block, Cell, Figure, Formula, Section
from railcase.report.graph_picture import Edge, GraphPicture, Node
from railcase.report.parts import cell, given, given_cell

#: The scales of availability and of safety.
CLASSES = {
    "A1": "Partial loss of operation, for minutes",
    "A2": "Partial loss, for hours",
    "A3": "Total loss for minutes, or partial for days",
    "A4": "Total loss, for hours",
    "A5": "Total loss, for days",
    "S2": "Minor loss of comfort for many",
    "S3": "Reversible harm to one person",
    "S4": "Reversible harm, or major loss of comfort, for many",
    "S5": "Irreversible harm to one person",
    "S6": "Irreversible harm to many",
}
_TONES = {"acceptable": "pass", "tolerable": "pass", "alarp": "open", "intolerable": "fail"}


def functional_report(item: Item, case: Case) -> list[Block]:
    """The classes, then the hierarchy and the paths through it."""
    formula = Formula(
        r"C_{\text{class}}=\sum_{\text{paths}}\lambda\,t\prod_i\alpha_i\prod_j\beta_j"
    )
    classes = [_classes(item, case), *_plot(item)] if item.results["classes"] else []
    working = [_functions(item, case), _effects(item, case)]
    return [*classes, formula, *_hierarchy(item, case), *working, _paths(item)]


def _classes(item: Item, case: Case) -> Block:
    rows: Rows = []
    for name, found in item.results["classes"].items():
        region = found.get("region", "")
        limits = (given_cell(item, case, f"limits.{name}.{x}") for x in (*LIMITS, "evidence"))
        sums = [named(name, {"label": CLASSES[name]}), cell(found["criticality"])]
        rows.append([*sums, Cell(region, _TONES.get(region, "")), *limits])
    columns = ["Class", "Criticality", "Region", "Tolerable", "Acceptable", "Evidence"]
    return table(columns, rows, "Consequences")


def _plot(item: Item) -> list[Block]:
    classes, limits = item.results["classes"], item.inputs.get("limits", {})
    pairs = zip(item.detail, item.results["paths"], strict=True)
    points = tuple((x, float(row["criticality"])) for path, row in pairs for x in path.classes)
    sums = tuple((name, float(each["criticality"])) for name, each in classes.items())
    marks = [Marks("Sum", sums, "D", "second"), Marks("Path", points, ".")]
    for field, colour in zip(LIMITS, ("fail", "pass"), strict=True):
        edges = tuple((name, float(each[field])) for name, each in limits.items() if field in each)
        marks.append(Marks(field.title(), edges, "|", colour))
    caption = f"The criticality in {item.id}, for availability (A) and safety (S)."
    return dot_figure("Expected occurrences", list(classes), marks, caption)


def _hierarchy(item: Item, case: Case) -> list[Block]:
    functions = item.inputs["functions"]
    nodes = tuple(
        Node(name, "box", tuple(str(each[x]) for x in ("label", "rate") if x in each))
        for name, each in functions.items()
    )
    edges = tuple(
        Edge(x["parent"], name, head="none") for name, x in functions.items() if "parent" in x
    )
    picture = GraphPicture(nodes, edges, engine=case.settings.dot)
    return [Figure(picture, f"The functions of {item.id}.")] if edges and picture.is_legible else []


def _functions(item: Item, case: Case) -> Block:
    keys = ("parent", "rate", "operating-time", "round")
    rows: Rows = [
        [named(name, each), *(given_cell(item, case, f"functions.{name}.{x}") for x in keys)]
        for name, each in item.inputs["functions"].items()
    ]
    return table(["Function", *map(label_of, keys)], rows, "Functions")


def _effects(item: Item, case: Case) -> Block:
    keys, rows = ("alpha", "beta", "provision", "then", "classes"), Rows()
    for name, mode in item.inputs["modes"].items():
        is_basic = "rate" in item.inputs["functions"][mode["function"]]
        share = given(item, case, f"modes.{name}.alpha") if is_basic else ""
        start = [mode["function"], named(name, mode), mode.get("interface", ""), share]
        for key, effect in mode["effects"].items():
            path = f"modes.{name}.effects.{key}"
            stated = (given(item, case, f"{path}.{each}") for each in keys)
            rows.append([*start, named(key, effect), *stated, basis(item, case, path)])
            start = [mode["function"], name, "", ""]
    columns = ["Function", "Mode", "Interface", "Share", "Effect", *map(label_of, keys)]
    return table([*columns, "Justification"], rows, "Modes and effects")


def _paths(item: Item) -> Block:
    rows: Rows = []
    for number, (path, row) in enumerate(zip(item.detail, item.results["paths"], strict=True), 1):
        steps = " → ".join(f"{mode} ({effect.name})" for mode, effect in path.steps)
        ends = ", ".join(path.classes) or "none"
        rows.append([cell(number), steps, ends, cell(row["share"]), cell(row["criticality"])])
    listed = table(["No.", "Path", "Classes", "Share of the rate", "Criticality"], rows)
    return Section("Paths", [listed], folded=True)
