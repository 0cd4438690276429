"""What each state of a hazard needs: Mahboob and Zio, Handbook of RAMS, sections 13.6 to 13.11."""

from __future__ import annotations

from railcase.evaluation.hazard_log import RETIRED
from railcase.kinds import Scope
from railcase.kinds._support import cites_judged
from railcase.model.item import Item
from railcase.model.verdict import Carry, Verdict

_MITIGATIONS = ("mitigations", "existing-mitigations")
_WORDS = {"verified-by": "verified", "validated-by": "validated"}


def transfers_of(scope: Scope) -> list[Item]:
    """The transfers of the item that have not been rejected."""
    sent = scope.case.existing(scope.item.sources("origin"))
    return [x for x in sent if x.kind == "transfer" and x.fields.get("acceptance") != "rejected"]


def rest_on_transfers(scope: Scope) -> None:
    """An item that was handed over is as good as its transfer."""
    for transfer in transfers_of(scope):
        scope.use(transfer.id, Carry.SUPPORT)


def lacks_for_transfer(scope: Scope) -> list[str]:
    """Why the hazard or mitigation cannot count as transferred."""
    accepted = [x for x in transfers_of(scope) if x.fields.get("acceptance") == "accepted"]
    return [] if accepted else ["no transfer of it has been accepted"]


def lacks_for_resolution(scope: Scope) -> list[str]:
    """Why the hazard cannot count as resolved."""
    lacks = _unshown(scope, "verified-by")
    if "residual-risk" not in scope.results and not ("thr" in scope and "rate" in scope):
        lacks.insert(0, "its residual risk is not assessed")
    return lacks + [
        f"its subsystem hazard {each.id} is only identified"
        for each in _parts(scope)
        if each.fields.get("status") == "identified"
    ]


def lacks_for_closure(scope: Scope) -> list[str]:
    """Why the hazard cannot count as closed."""
    lacks = [] if "residual-risk" in scope.results else ["its residual risk is not assessed"]
    if ("thr" in scope) != ("rate" in scope):
        lacks.append("its rate is not judged against a THR")
    acceptance = scope.results.get("residual-acceptance")
    if acceptance == "needs-justification" and "alarp" not in scope:
        lacks.append("its residual risk needs an argument in 'alarp'")
    needs_agreement = acceptance in ("needs-agreement", "needs-justification")
    if needs_agreement and "agreed-by" not in scope and scope.case.of_kind("case"):
        lacks.append("its residual risk needs an agreement in 'agreed-by'")
    lacks += _unshown(scope, *_WORDS)
    below = scope.case.existing(scope.item.targets(*_MITIGATIONS)) + _parts(scope)
    return lacks + [f"{each.id} is still open" for each in below if each.verdict is Verdict.OPEN]


def _parts(scope: Scope) -> list[Item]:
    parts = scope.case.existing(scope.item.targets("subsystem-hazards"))
    return [each for each in parts if each.fields.get("status") not in RETIRED]


def _unshown(scope: Scope, *fields: str) -> list[str]:
    return [
        f"{each.id} is not {_WORDS[field]}"
        for each in scope.case.existing(scope.item.targets(*_MITIGATIONS))
        if each.fields.get("status") != "transferred"
        for field in fields
        if not cites_judged(scope.use(each.id, Carry.SUPPORT), field)
    ]
