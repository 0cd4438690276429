"""From the items of an argument to its diagrams."""

from __future__ import annotations

from collections import deque
from dataclasses import replace

from railcase.evaluation import argument as structure
from railcase.evaluation.argument import DOWNWARD, ELEMENT_KINDS, marked
from railcase.kinds.argument._pattern import support_in_order
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.verdict import Verdict
from railcase.report.gsn_picture import Element, GsnPicture
from railcase.report.parts import ref

_DRAWN = (*ELEMENT_KINDS, "module", "contract", "related-item")
_CLAIMS = ("goal", "strategy", "contract")
MAIN = "Main argument"


class Diagram:
    """All that lies under *top* in its own module, down to *depth*."""

    def __init__(self, top: Item, case: Case, home: dict[str, str], depth: int | None) -> None:
        self._top, self._case, self._home = top, case, home
        #: The tops of the arguments to which it refers: other modules, challenges, confidence.
        self.further: list[Item] = []
        elements: dict[str, Element] = {}
        queue = deque([(top, 0)])
        while queue:
            item, level = queue.popleft()
            if item.id not in elements:
                element = elements[item.id] = self._element(item, developed=level != depth)
                near = [*element.support, *element.context, *dict(element.challengers)]
                queue += [(case.items[name], level + 1) for name in near]
        self.picture = GsnPicture(top.id, tuple(elements.values()))
        self.drawn = {top.id} | {
            name
            for element in elements.values()
            for name in element.support
            if elements[name].support
        }

    def _element(self, item: Item, *, developed: bool) -> Element:
        case, shape = self._case, item.fields.get("original-kind", item.kind)
        element = Element(
            item.id, shape if shape in _DRAWN else "goal", item.title, item.verdict, ref=ref(item)
        )
        if item.kind == "related-item":
            return replace(element, away=item.parent)
        if item.kind == "module":
            self.further += structure.module_tops(item, case)
            return element
        if self._home.get(item.id) != self._home.get(self._top.id):
            self.further += [item] if _has_argument(item, case) else []
            away = "" if item.kind == "contract" else self._home[item.id] or MAIN
            return replace(element, away=away)
        element = _decorated(element, item, case)
        self.further += [
            goal
            for point in case.existing(item.sources("element"))
            for goal in case.existing(point.targets(*DOWNWARD))
            if goal.kind == "goal"
        ]
        support = [x.id for x in support_in_order(item, case) if x.kind in _DRAWN]
        context = [x.id for x in case.existing(item.targets("in-context-of")) if x.kind in _DRAWN]
        if item is not self._top and not item.sources("supported-by") and _has_argument(item, case):
            # It stands beside another element, where there is no room for its own argument.
            self.further.append(item)
            element = replace(element, remark=f"{element.remark} (see its diagram)".strip())
        return replace(element, support=(*support,) if developed else (), context=(*context,))


def _has_argument(item: Item, case: Case) -> bool:
    return bool(item.targets(*DOWNWARD) or structure.challenges_to(item, case))


def _decorated(element: Element, item: Item, case: Case) -> Element:
    bare = not item.targets("supported-by")
    ends = case.existing(item.targets(*DOWNWARD, "challenges"))
    points = [
        (point.id, end)
        for point in case.existing(item.sources("element"))
        for end in point.targets("towards") or [item.id]
    ]
    link = " – ".join(item.targets("challenges-link"))
    challenged = ", ".join(item.targets("challenges")) or (link and f"the link {link}")
    # A written goal may be worse than all that is drawn under it, so it names the reason.
    addressed = "" if item.parent else ", ".join(item.targets("addresses"))
    remarks = {"challenges": challenged, "addresses": addressed}
    remarks["only where"] = str(item.fields.get("filter", ""))
    return replace(
        element,
        undeveloped=bare and item.verdict is not Verdict.NONE and item.kind in _CLAIMS,
        public=marked(item, "public"),
        uninstantiated=marked(item, "uninstantiated"),
        by_contract=bare and marked(item, "by-contract"),
        defeated=marked(item, "defeated"),
        challengers=tuple((each.id, end.id) for each, end in structure.challenges_to(item, case)),
        defeated_links=tuple(end.id for end in ends if structure.link_is_defeated(item, end)),
        claim_points=tuple(points),
        remark="; ".join(f"{verb} {names}" for verb, names in remarks.items() if names),
    )
