"""The kind ``monte-carlo``."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from railcase.analysis import monte_carlo
from railcase.analysis.distributions import Distribution
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import blaming, check_connected, check_names
from railcase.kinds._distributions import DISTRIBUTION, SEED, Uncertain, distribution_of
from railcase.kinds.ram._estimates import check_bounds
from railcase.kinds.ram._pictures import curve
from railcase.model import expression, units
from railcase.model.cache import cached
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.expression import ExpressionError, Term
from railcase.model.item import Item
from railcase.model.numeric import ANY_NUMBER, Comparing, Number
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.schema import Either, Field, ListOf, MapOf, Reading, Text
from railcase.report.blocks import Block, Facts, Figure
from railcase.report.parts import given
from railcase.report.plot import Guide, Plot

#: The samples of all variables together.
MAX_NUMBERS = 50_000_000


class _Formula(Text):
    def describe(self) -> str:
        return "arithmetic on the variables"

    def from_text(self, text: str, reading: Reading) -> str:
        expression.parse(text, reading.units, True)
        return super().from_text(text, reading)


class _Condition(Comparing):
    def describe(self) -> str:
        return "a comparison such as strength <= load"


@dataclass(frozen=True)
class Drawn:
    """A histogram, and what it shows."""

    label: str
    unit: str
    histogram: monte_carlo.Histogram
    is_margin: bool = False


class MonteCarlo(Model):
    """The probability of a failure condition, or the spread of a value, from random samples."""

    name = "monte-carlo"
    label = "Monte Carlo"
    fields = (
        Field(
            "variables",
            MapOf(Either(ANY_NUMBER, DISTRIBUTION)),
            "Each a distribution, or a fixed value, which may be a reference.",
            required=True,
        ),
        Field("failure", ListOf(_Condition(), False), "A sample fails if any of these holds."),
        Field("expression", _Formula(), "A value whose distribution is wanted."),
        Field(
            "samples",
            Number(at_least=1000, at_most=10_000_000, whole=True),
            "How many are drawn.",
            default="100000",
        ),
        Field("confidence", Number(at_least=0.5, below=1), "Two-sided.", default="95 %"),
        SEED,
    )
    results = (
        Result("probability", "", "The estimate: failed samples over all.", formula="k/n"),
        Result("lower-probability", "", "Its exact binomial bound.", Rounding.DOWN),
        Result("upper-probability", "", "The same, from above. Cite this one."),
        Result("failures", "", "The failed samples."),
        Result("mean", None, "The estimated mean of the expression.", Rounding.NEAREST),
        Result("lower-mean", None, "Its bound.", Rounding.DOWN, r"\bar{y}-z\,s/\sqrt{n}"),
        Result("upper-mean", None, "Its bound.", formula=r"\bar{y}+z\,s/\sqrt{n}"),
        Result("standard-deviation", None, "Of the expression; an estimate.", formula="s"),
        Result("percentile-5", None, "An estimate.", Rounding.DOWN),
        Result("percentile-50", None, "An estimate.", Rounding.NEAREST),
        Result("percentile-95", None, "An estimate."),
    )
    method = "Plain sampling by inversion (Mahboob and Zio, Handbook of RAMS, 3.3)."
    assumptions = ("The variables are independent. The bounds cover only the error of sampling.",)
    shown = ("variables",)

    def evaluate(self, scope: Scope) -> Outcome:
        if not scope.get("failure"):
            scope.need("expression", because="it, or 'failure', says what is wanted.")
        count, seed = int(scope["samples"]), int(scope["seed"])
        variables, typical = _variables(scope)
        if count * len(variables) > MAX_NUMBERS:
            message = f"Samples times variables may be at most {MAX_NUMBERS}. Draw fewer samples."
            scope.refuse(general.TOO_LARGE, message, "samples")
        results: dict[str, Any] = {}
        terms, drawn = list[Term](), []
        if conditions := [(x.left, x.operator, x.right) for x in scope.get("failure", [])]:
            terms += (term for left, _, right in conditions for term in (left, right))
            unit, *_ = [_unit_of_condition(scope, each, typical) for each in conditions]
            with blaming(scope, "failure"):
                hits, margins = cached(monte_carlo.count_hits, conditions, variables, seed, count)
            bounds = monte_carlo.probability_bounds(hits, count, scope["confidence"])
            results |= dict(zip(("lower-probability", "upper-probability"), bounds, strict=True))
            results |= {"probability": hits / count or None, "failures": hits}
            drawn.append(
                Drawn(f"Left minus right in {scope['failure'][0].text}", unit, margins, True)
            )
        if "expression" in scope:
            terms.append(term := expression.parse(scope["expression"], scope.case.units, True))
            unit, level = _unit(scope, term, typical, "expression"), float(scope["confidence"])
            with blaming(scope, "expression"):
                summary = cached(monte_carlo.summarise, term, variables, seed, count, level)
            results |= {name: Quantity(x, unit) for name, x in _statistics(summary).items()}
            drawn.append(Drawn(scope["expression"], unit, summary.histogram))
        check_connected(
            scope, (x for term in terms for x in expression.references(term)), {}, "variables"
        )
        reason = "No sample failed, so there is no estimate. Cite upper-probability."
        return Outcome(results, drawn, {"probability": reason} if conditions else {})

    def conclude(self, scope: Scope) -> None:
        check_bounds(scope, "probability", "mean")

    def report(self, item: Item, case: Case) -> list[Block]:
        names = item.inputs["variables"]
        blocks: list[Block] = [Facts([(x, given(item, case, f"variables.{x}")) for x in names])]
        for each in item.detail:
            axis = f"{each.label} ({units.suffix(each.unit)})" if each.unit else each.label
            bars = curve("", each.histogram.centres, each.histogram.shares, "bars")
            guides = (Guide("Failure limit", 0.0, colour="fail"),) * each.is_margin
            plot = Plot(axis, "Share of the samples", (bars,), guides)
            blocks.append(Figure(plot, f"The samples of {item.id}, but for 0.1 % at each end."))
        return blocks


def _variables(scope: Scope) -> tuple[dict[str, Distribution | float], dict[str, Quantity]]:
    variables: dict[str, Distribution | float] = {}
    typical, cited = {}, set[str]()
    for name, written in scope["variables"].items():
        stated = isinstance(written, dict)
        uncertain = (
            distribution_of(scope, f"variables.{name}") if stated else _cited(scope, name, cited)
        )
        if uncertain:
            variables[name] = uncertain.distribution
            typical[name] = Quantity(float(uncertain.distribution.quantile(0.6)), uncertain.unit)
        else:
            variables[name], typical[name] = float(written), written
    return variables, typical


def _cited(scope: Scope, name: str, cited: set[str]) -> Uncertain | None:
    """The distribution of the parameter that a variable cites. Its point value would hide it."""
    term = scope.item.fields["variables"][name].term
    for reference in expression.references(term):
        source = scope.case.items.get(reference.removesuffix(".value"))
        if source and isinstance(uncertain := scope.use(source.id).detail, Uncertain):
            if term != reference or reference in cited:
                message = (
                    f"{source.id} has a distribution. Make {reference} a variable of its own, "
                    "once, and do the arithmetic in 'failure' or 'expression'."
                )
                scope.refuse(general.BAD_MODEL, message, f"variables.{name}")
            cited.add(reference)
            return uncertain
    return None


def _unit(scope: Scope, term: Term, typical: dict[str, Quantity], path: str) -> str:
    check_names(scope, dict.fromkeys(expression.references(term)), typical, "variable", path)
    try:
        return expression.compute(term, typical.__getitem__).unit
    except ExpressionError as error:
        scope.refuse(general.BAD_VALUE, str(error), path)


def _unit_of_condition(
    scope: Scope, condition: tuple[Term, str, Term], typical: dict[str, Quantity]
) -> str:
    left, operator, right = condition
    if operator in ("==", "!="):
        message = "Samples are never exactly equal. Compare with <, <=, > or >=."
        scope.refuse(general.BAD_MODEL, message, "failure")
    first, second = (_unit(scope, side, typical, "failure") for side in (left, right))
    if first != second:
        message = f"It compares {units.describe(first)} with {units.describe(second)}."
        scope.refuse(general.BAD_UNIT, f"{message} Give both sides the same unit.", "failure")
    return first


def _statistics(summary: monte_carlo.Summary) -> dict[str, float]:
    return {
        "mean": summary.mean,
        "lower-mean": summary.mean - summary.mean_error,
        "upper-mean": summary.mean + summary.mean_error,
        "standard-deviation": summary.standard_deviation,
    } | dict(
        zip(("percentile-5", "percentile-50", "percentile-95"), summary.percentiles, strict=True)
    )


KIND = MonteCarlo()
