"""The view ``gsn-modules``."""

from __future__ import annotations

from railcase.evaluation.argument import DOWNWARD, marked, modules_of, top_goals
from railcase.model.case import Case
from railcase.model.verdict import Verdict, worst
from railcase.report.blocks import Block, Cell, Figure, Inline, Paragraph, Table
from railcase.report.graph_picture import Edge, GraphPicture, Node
from railcase.report.parts import links, ref, titled, verdict_cell
from railcase.views._argument import MAIN
from railcase.views._view import Request, View

_KEY = "The modules of the argument. An arrow leads to support; a dashed one to context."


class GsnModules(View):
    """The modules, contracts and related cases of the argument, and their interfaces."""

    def blocks(self, request: Request) -> list[Block]:
        case = request.case
        home = modules_of(case)
        needs: dict[str, dict[str, None]] = {}
        edges: dict[Edge, None] = {}
        for name, module in home.items():
            for field in DOWNWARD:
                for target in case.existing(case.items[name].targets(field)):
                    other = target.parent if target.kind == "related-item" else target.id
                    other = home.get(target.id, other)
                    if other != module:
                        needs.setdefault(module, {})[target.id] = None
                        edges[Edge(module or MAIN, other or MAIN, dashed=field != DOWNWARD[0])] = (
                            None
                        )
        named = [name for edge in edges for name in (edge.source, edge.target)]
        declared = [each.id for each in case.of_kind("module", "contract")]
        names = list(dict.fromkeys([MAIN] * ("" in home.values()) + declared + named))
        names = [name for name in names if name == MAIN or name in case.items]
        if not names:
            return [Paragraph("The case has no argument yet.")]
        picture = GraphPicture(
            tuple(_node(name, home, case) for name in names),
            tuple(edge for edge in edges if {edge.source, edge.target} <= {*names}),
            left_to_right=False,
            engine=case.settings.dot,
        )
        rows = [_row(name, home, list(needs.get(_key(name), ())), case) for name in names]
        table = Table(["Module", "Offers", "Needs", "Verdict"], rows, "Interfaces")
        return [Figure(picture, _KEY), table] if picture.is_legible else [table]


def _key(name: str) -> str:
    return "" if name == MAIN else name


def _verdict(name: str, home: dict[str, str], case: Case) -> Verdict:
    if name != MAIN:
        return case.items[name].verdict
    return worst(goal.verdict for goal in top_goals(case) if not home[goal.id])


def _node(name: str, home: dict[str, str], case: Case) -> Node:
    verdict = _verdict(name, home, case)
    state = verdict.value
    if name == MAIN:
        return Node(name, lines=(state,), tone=verdict.value)
    item = case.items[name]
    lines = (item.title, f"{item.kind.replace('-', ' ')}: {state}")
    return Node(
        name, "box" if item.kind == "module" else "rounded", lines, verdict.value, ref(item)
    )


def _row(name: str, home: dict[str, str], needs: list[str], case: Case) -> list[Cell | Inline]:
    own = [each for each, module in home.items() if module == _key(name)]
    offers = [each for each in own if marked(case.items[each], "public")]
    if name in case.items:
        offers += [x.id for x in case.existing(case.items[name].children) if x.sources(*DOWNWARD)]
    return [
        titled(case.items[name]) if name != MAIN else MAIN,
        links(case, offers),
        links(case, needs),
        verdict_cell(_verdict(name, home, case)),
    ]


VIEW = GsnModules()
