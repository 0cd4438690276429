"""How experts' judgements, terms and rules are written."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise, product
from typing import Any

from railcase.analysis.errors import ModelError
from railcase.analysis.fuzzy.inference import Premise, RuleBase, Terms, span
from railcase.analysis.fuzzy.trapezoid import Trapezoid, pooled
from railcase.kinds import Scope
from railcase.kinds._checks import check_name
from railcase.kinds.judgement._example_terms import EXAMPLE_TERMS
from railcase.model import units
from railcase.model.codes import general
from railcase.model.numeric import PROBABILITY, RATE, Number, WordOrNumber
from railcase.model.precision import holds
from railcase.model.quantity import Quantity
from railcase.model.schema import (
    Either,
    Field,
    FieldType,
    Group,
    ListOf,
    MapOf,
    Reading,
    Text,
    choose,
)
from railcase.model.source import Mapping, Node

INPUTS = ("frequency", "probability", "severity")
SCALES = {
    "frequency": RATE,
    "probability": PROBABILITY,
    "severity": Number(at_least=0),
    "risk": Number(at_least=0),
}
MAX_TERMS = 15


@dataclass(frozen=True)
class _ListOrPool(FieldType):
    """Two to four numbers, or a judgement from each expert."""

    number: Number

    def _form(self, *, pooled: bool) -> FieldType:
        numbers = ListOf(self.number)
        return MapOf(Either(WordOrNumber(self.number), numbers)) if pooled else numbers

    def describe(self) -> str:
        return "two to four numbers; or one of these from each expert"

    def read(self, node: Node, path: str, reading: Reading) -> Any:
        return self._form(pooled=isinstance(node, Mapping)).read(node, path, reading)

    def authored(self, value: Any, path: str, defaults: frozenset[str]) -> Any:
        return self._form(pooled=isinstance(value, dict)).authored(value, path, defaults)


def judgement(number: Number) -> FieldType:
    """A term, a number, two to four numbers, or one of those from each expert."""
    return Either(WordOrNumber(number), _ListOrPool(number))


_TERMS = Group(
    tuple(
        Field(name, MapOf(ListOf(number), True), "Each with its corners, from least to most.")
        for name, number in SCALES.items()
    )
)
_RULE = Group(
    (
        *(Field(x, ListOf(Text(), False), "One or more terms; if not given, any.") for x in INPUTS),
        Field("risk", Text(), "The term that follows.", required=True),
    )
)
FIELDS = (
    Field("experts", MapOf(Number(at_least=1, at_most=9)), "Each with an importance from 1 to 9."),
    Field("terms", _TERMS, "The project's terms; for a scale with none, a labelled example."),
    Field("rules", ListOf(_RULE, False), "The project's rule base."),
    Field(
        "points",
        Number(at_least=11, at_most=2001, whole=True),
        "The number of points of the risk scale at which the centroid is taken.",
        default="101",
    ),
)


def terms_of(scope: Scope, scale: str) -> Terms:
    """The project's terms of one of :data:`SCALES`, or else the example's."""
    path = f"terms.{scale}"
    if path not in scope:
        return EXAMPLE_TERMS[scale]
    terms = {name: _shape(scope, f"{path}.{name}", x) for name, x in scope[path].items()}
    if not 1 <= len(terms) <= MAX_TERMS:
        scope.refuse(general.BAD_VALUE, f"Give '{path}' 1 to {MAX_TERMS} terms.", path)
    for (_, lesser), (name, greater) in pairwise(terms.items()):
        if lesser == greater or any(x > y for x, y in zip(lesser, greater, strict=True)):
            message = f"'{name}' does not lie above the term before it. Go from least to most."
            scope.refuse(general.BAD_VALUE, message, f"{path}.{name}")
    return terms


def judged(scope: Scope, path: str, terms: Terms, limits: tuple[float, float]) -> Trapezoid:
    """The judgement at *path*, pooled over the experts who gave one."""
    value = scope[path]
    if not isinstance(value, dict):
        return _single(scope, path, value, terms, limits)
    experts = scope.get("experts", {})
    if not value:
        scope.refuse(general.BAD_VALUE, f"No expert has judged '{path}'. Give a judgement.", path)
    for name in value:
        check_name(scope, name, experts, "entry of 'experts'", f"{path}.{name}")
    shapes = [_single(scope, f"{path}.{x}", y, terms, limits) for x, y in value.items()]
    return pooled(shapes, [experts[name] for name in value])


def rule_base(scope: Scope) -> RuleBase:
    """Refuses rules that conflict, or that lower the risk as an input worsens."""
    scope.need("rules", because="railcase ships no rule base.")
    inputs, risks = [terms_of(scope, scale) for scale in INPUTS], terms_of(scope, "risk")
    rules: dict[Premise, str] = {}
    places: dict[Premise, int] = {}
    for place, rule in enumerate(scope["rules"], 1):
        path = f"rules.{place}"
        risk = _term(scope, f"{path}.risk", rule["risk"], risks)
        choices = [
            [_term(scope, f"{path}.{scale}", name, terms) for name in rule.get(scale, terms)]
            for scale, terms in zip(INPUTS, inputs, strict=True)
        ]
        if not all(choices):
            scope.refuse(general.BAD_VALUE, "A list of terms is empty. Fill or remove it.", path)
        for premise in product(*choices):
            if rules.setdefault(premise, risk) != risk:
                message = (
                    f"Rule {place} makes ({', '.join(premise)}) {risk}, but rule {places[premise]} "
                    f"makes it {rules[premise]}. Narrow one of them."
                )
                scope.refuse(general.BAD_MODEL, message, path)
            places.setdefault(premise, place)
    base = RuleBase(inputs, risks, rules, int(scope["points"]))
    if reversal := base.reversal():
        lesser, worse = (f"({', '.join(each)}) is {rules[each]}" for each in reversal)
        message = f"{lesser}, but the worse {worse}. Correct one of the two rules."
        scope.refuse(general.BAD_MODEL, message, f"rules.{places[reversal[1]]}")
    return base


def hazard_judgements(scope: Scope, path: str, base: RuleBase) -> list[Trapezoid]:
    """One for each of :data:`INPUTS`."""
    return [
        judged(scope, f"{path}.{scale}", terms, span(terms))
        for scale, terms in zip(INPUTS, base.inputs, strict=True)
    ]


def corners(shape: Trapezoid, scale: str = "") -> str:
    """A trapezoid in print; a frequency is per year."""
    factor, unit = (units.HOURS_PER_YEAR, " /year") if scale == "frequency" else (1, "")
    numbers = [f"{corner * factor:.4g}" for corner in shape]
    return (numbers[0] if len(set(numbers)) == 1 else f"({', '.join(numbers)})") + unit


def _single(
    scope: Scope, path: str, value: Any, terms: Terms, limits: tuple[float, float]
) -> Trapezoid:
    if isinstance(value, str):
        return terms[_term(scope, path, value, terms)]
    numbers: list[Quantity] = value if isinstance(value, list) else [value]
    for number in numbers:
        if holds(number, "<", limits[0]) or holds(number, ">", limits[1]):
            low, high = (Quantity(limit, number.unit) for limit in limits)
            message = (
                f"'{path}' has {number}, outside the terms, which run from {low} to {high}. No "
                "rule fires there. Correct it, or widen the terms."
            )
            scope.refuse(general.BAD_VALUE, message, path)
    return _shape(scope, path, numbers)


def _shape(scope: Scope, path: str, numbers: list[Quantity]) -> Trapezoid:
    try:
        return Trapezoid.of(numbers)
    except ModelError as error:
        scope.refuse(general.BAD_VALUE, f"'{path}': {error}", path)


def _term(scope: Scope, path: str, name: str, terms: Terms) -> str:
    try:
        return choose(name, terms)
    except ValueError as error:
        scope.refuse(general.BAD_VALUE, f"'{path}': {error}", path)
