"""The scores of hazards, of their groups and of the whole."""

from __future__ import annotations

from dataclasses import dataclass, field

from railcase.analysis.errors import ModelError
from railcase.analysis.fuzzy.inference import Firing, RuleBase, Terms, span
from railcase.analysis.fuzzy.trapezoid import Trapezoid
from railcase.analysis.fuzzy.weights import HIGHEST, SCALE, ahp_weights
from railcase.kinds import Scope
from railcase.kinds._checks import blaming, check_name
from railcase.kinds.judgement._judgements import hazard_judgements, judged, rule_base, terms_of
from railcase.model.codes import general
from railcase.model.precision import holds
from railcase.model.quantity import Quantity
from railcase.model.wording import listing

_SOURCES = ("members", "stated-score", "assessment")


@dataclass(frozen=True)
class Score:
    """A score never travels without the worst of what it combines."""

    value: float
    worst_value: float
    worst_member: str

    @property
    def with_worst(self) -> Quantity:
        """The score, which names its worst member wherever it is printed or judged."""
        if holds(self.worst_value, "<=", self.value):
            return Quantity(self.value)
        caveat = f"worst member {self.worst_member}"
        return Quantity(self.value, twin=self.worst_value, caveat=caveat)


@dataclass(frozen=True)
class Assessed:
    """One hazard: its pooled judgements, the rules that they fire, and its score."""

    judgements: list[Trapezoid]
    firings: tuple[Firing, ...]
    score: float


@dataclass
class Scoring:
    """All that the item computes."""

    risks: Terms
    base: RuleBase | None = None
    hazards: dict[str, Assessed] = field(default_factory=dict)
    groups: dict[str, Score] = field(default_factory=dict)
    comparisons: list[tuple[str, str, Trapezoid]] = field(default_factory=list)
    weights: dict[str, float] = field(default_factory=dict)

    def combined(self, members: list[str]) -> Score:
        """Of hazards that matter equally."""
        assert self.base
        firings = [each for name in members for each in self.hazards[name].firings]
        worst = max(members, key=lambda name: self.hazards[name].score)
        return Score(self.base.score(firings), self.hazards[worst].score, worst)

    @property
    def whole(self) -> Score:
        """Of the groups by their weights or, with no groups, of all hazards."""
        if not self.groups:
            return self.combined(list(self.hazards))
        worst = max(self.groups.values(), key=lambda group: group.worst_value)
        value = sum(self.weights[name] * group.value for name, group in self.groups.items())
        return Score(value, worst.worst_value, worst.worst_member)


def scoring_of(scope: Scope) -> Scoring:
    """Evaluate the item."""
    scoring = Scoring(terms_of(scope, "risk"))
    if scope.get("hazards"):
        scoring.base = base = rule_base(scope)
        scoring.hazards = {name: _assessed(scope, name, base) for name in scope["hazards"]}
    else:
        unused = ("rules", "points", "terms.frequency", "terms.probability", "terms.severity")
        scope.forbid(*unused, because="without 'hazards'")
    if scope.get("groups"):
        _check_members(scope)
        scoring.groups = {name: _group(scope, name, scoring) for name in scope["groups"]}
        _weigh(scope, scoring)
    elif scoring.hazards:
        scope.forbid("comparisons", because="without 'groups'")
    else:
        scope.refuse(general.MISSING_FIELD, "There is nothing to score. Add 'hazards' or 'groups'.")
    return scoring


def _assessed(scope: Scope, name: str, base: RuleBase) -> Assessed:
    judgements = hazard_judgements(scope, f"hazards.{name}", base)
    try:
        firings = base.fire(judgements)
        return Assessed(judgements, firings, base.score(firings))
    except ModelError as error:
        scope.refuse(general.BAD_MODEL, f"'{name}': {error}", f"hazards.{name}")


def _check_members(scope: Scope) -> None:
    hazards, grouped = scope.get("hazards", {}), set()
    for group, entry in scope["groups"].items():
        path = f"groups.{group}.members"
        for name in entry.get("members", ()):
            check_name(scope, name, hazards, "entry of 'hazards'", path)
            if name in grouped:
                scope.refuse(general.BAD_MODEL, f"'{name}' is grouped twice. Keep one.", path)
            grouped.add(name)
    if left := [name for name in hazards if name not in grouped]:
        message = f"In no group, so missing from the score: {listing(left)}. Add each to one."
        scope.refuse(general.BAD_MODEL, message, "groups")


def _group(scope: Scope, name: str, scoring: Scoring) -> Score:
    path = f"groups.{name}"
    group = scope[path]
    if sum(group.get(each, []) != [] for each in _SOURCES) != 1:
        message = "Give the group one of 'members', 'stated-score' and 'assessment'."
        scope.refuse(general.BAD_MODEL, message, path)
    if "assessment" in group:
        other: Scoring = scope.use(group["assessment"]).detail
        if other.risks != scoring.risks:
            message = f"{group['assessment']} has other terms of risk. Use the same in both."
            scope.refuse(general.BAD_MODEL, message, f"{path}.assessment")
        whole = other.whole
        return Score(
            whole.value, whole.worst_value, f"{whole.worst_member} ({group['assessment']})"
        )
    if "stated-score" in group:
        score, (low, high) = float(group["stated-score"]), span(scoring.risks)
        if not low <= score <= high:
            message = f"The score {score:g} is off the scale. Give one from {low:g} to {high:g}."
            scope.refuse(general.BAD_VALUE, message, f"{path}.stated-score")
        # A score that is cited from another assessment brings its worst value along.
        return Score(score, group["stated-score"].twin or score, name)
    return scoring.combined(group["members"])


def _weigh(scope: Scope, scoring: Scoring) -> None:
    groups = list(scoring.groups)
    for place, entry in enumerate(scope.get("comparisons", []), 1):
        path = f"comparisons.{place}"
        for side in ("group", "over"):
            check_name(scope, entry[side], groups, "group", f"{path}.{side}")
        ratio = judged(scope, f"{path}.importance", SCALE, (1 / HIGHEST, HIGHEST))
        scoring.comparisons.append((entry["group"], entry["over"], ratio))
    with blaming(scope, "comparisons"):
        scoring.weights = ahp_weights(groups, scoring.comparisons).weights
