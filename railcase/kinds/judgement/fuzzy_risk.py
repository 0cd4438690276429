"""The kind ``fuzzy-risk``."""

from __future__ import annotations

from typing import Any

from railcase.analysis.fuzzy.inference import Terms
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.judgement import _fuzzy_report, _judgements
from railcase.kinds.judgement._fuzzy_report import category
from railcase.kinds.judgement._judgements import SCALES, judgement
from railcase.kinds.judgement._scoring import Score, Scoring, scoring_of
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import specialist
from railcase.model.item import Item
from railcase.model.numeric import POSITIVE
from railcase.model.precision import Rounding
from railcase.model.schema import Field, Group, Link, ListOf, MapOf, Text
from railcase.model.verdict import Carry
from railcase.report.blocks import Block

_MEANINGS = {
    "frequency": "How often the failure occurs.",
    "probability": "That it leads to the consequence.",
    "severity": "Of the consequence, in equivalent fatalities.",
}
_HAZARD = Group(
    (
        Field("label", Text(), "What happens."),
        Field("hazard", Link(("hazard",), back="Scored in", many=False), "Its entry in the log."),
        *(Field(x, judgement(SCALES[x]), text, required=True) for x, text in _MEANINGS.items()),
    )
)
_GROUP = Group(
    (
        Field("members", ListOf(Text(), False), "Names under 'hazards' that matter equally."),
        Field("stated-score", SCALES["risk"], "Or a score from elsewhere."),
        Field(
            "assessment",
            Link(("fuzzy-risk",), Carry.VALUE, "Rolled up in", many=False),
            "Or a lower level of the risk tree.",
        ),
    )
)
_COMPARISON = Group(
    (
        Field("group", Text(), "The more important group.", required=True),
        Field("over", Text(), "The less important one.", required=True),
        Field("importance", judgement(POSITIVE), "By how much: up to 9, or a word.", required=True),
    )
)
_PLAIN = units.NUMBER


class FuzzyRisk(Model):
    """Ranks hazards by experts' judgements and a rule base. It shows no tolerable rate."""

    name = "fuzzy-risk"
    fields = (
        *_judgements.FIELDS,
        Field("hazards", MapOf(_HAZARD), "What is judged."),
        Field("groups", MapOf(_GROUP), "The branches of the risk tree."),
        Field("comparisons", ListOf(_COMPARISON, False), "One fewer than there are groups."),
        Field("target-score", SCALES["risk"], "No member may score more."),
    )
    results = (
        Result("score", _PLAIN, "All members combined. Low members dilute a high one."),
        Result("category", _PLAIN, "The terms of risk that this score belongs to."),
        Result("worst-score", _PLAIN, "The score of the worst member."),
        Result("worst-member", _PLAIN, "Its name."),
        Result("worst-category", _PLAIN, "The terms of risk that its score belongs to."),
        Result("hazards.*.score", _PLAIN, "The centroid.", formula=r"\sum\mu(x)\,x/\sum\mu(x)"),
        Result("hazards.*.category", _PLAIN, "As category."),
        Result("groups.*.score", _PLAIN, "By group."),
        Result("groups.*.worst-score", _PLAIN, "By group."),
        Result("groups.*.worst-member", _PLAIN, "By group."),
        Result("groups.*.weight", _PLAIN, "The fuzzy AHP weight.", Rounding.NEAREST),
        Result("groups.*.contribution", _PLAIN, "Its share of the score.", Rounding.NEAREST),
    )
    method = (
        "Max-min inference with a centroid, and fuzzy AHP weights (Mahboob and Zio, Handbook of "
        "RAMS, 25.5)."
    )
    assumptions = (
        "A score ranks hazards. It does not show that a risk is tolerable.",
        "A chain of comparisons is consistent by construction, so a poor judgement does not show.",
    )
    shown = ("terms", "rules", "hazards", "groups", "comparisons")
    table = "hazards"

    def evaluate(self, scope: Scope) -> Outcome:
        scoring = scoring_of(scope)
        whole, risks = scoring.whole, scoring.risks
        results: dict[str, Any] = _with_worst(whole) | {
            "category": _category_with_worst(risks, whole),
            "worst-category": category(risks, whole.worst_value),
            "hazards": {
                name: {"score": each.score, "category": category(risks, each.score)}
                for name, each in scoring.hazards.items()
            },
            "groups": {},
        }
        for name, group in scoring.groups.items():
            weight = scoring.weights[name]
            share = weight * group.value / whole.value if whole.value else None
            results["groups"][name] = _with_worst(group) | {"weight": weight, "contribution": share}
        return Outcome(results, scoring)

    def judge(self, scope: Scope) -> None:
        scoring: Scoring = scope.detail
        if "target-score" in scope:
            worst, target = scope.results["worst-score"], scope["target-score"]
            text = "worst-score <= target-score"
            scope.criterion(text, worst, "<=", target, "target-score", has_margin=False)
        if scoring.base and len(scoring.base.rules) < scoring.base.premise_count:
            message = (
                f"The rules cover {len(scoring.base.rules)} of {scoring.base.premise_count} "
                "combinations of terms. No judgement touches the others; add them before one does."
            )
            scope.report(specialist.RULES_INCOMPLETE, message, "rules")

    def report(self, item: Item, case: Case) -> list[Block]:
        return _fuzzy_report.report(item, case)


def _category_with_worst(risks: Terms, score: Score) -> str:
    own, worst = category(risks, score.value), category(risks, score.worst_value)
    return own if own == worst else f"{own} (worst member {score.worst_member}: {worst})"


def _with_worst(score: Score) -> dict[str, Any]:
    return {
        "score": score.with_worst,
        "worst-score": score.worst_value,
        "worst-member": score.worst_member,
    }


KIND = FuzzyRisk()
