"""The fields that state a distribution: ``{distribution: gamma, mean: 2 h, shape: 3}``."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from railcase.analysis import distributions as laws
from railcase.analysis.distributions import Distribution
from railcase.analysis.errors import ModelError
from railcase.kinds import Scope
from railcase.model import paths, units
from railcase.model.codes import general
from railcase.model.numeric import ANY_NUMBER, COUNT, POSITIVE, Number
from railcase.model.precision import holds
from railcase.model.quantity import Quantity
from railcase.model.schema import Choice, Field, Group

_MOMENTS = ("mean", "standard-deviation")
#: For each distribution: the sets of fields that fix it, each with what builds it from them.
FORMS: dict[str, dict[tuple[str, ...], Callable[..., Distribution]]] = {
    "lognormal": {
        ("mean", "error-factor"): laws.Lognormal.by_mean,
        ("median", "error-factor"): laws.Lognormal.by_median,
        _MOMENTS: laws.Lognormal.by_moments,
    },
    "normal": {_MOMENTS: laws.Normal},
    "gamma": {
        ("shape", "scale"): laws.Gamma,
        ("mean", "shape"): lambda mean, shape: laws.Gamma(shape, mean / shape),
        _MOMENTS: laws.Gamma.by_moments,
    },
    "beta": {("alpha", "beta"): laws.Beta, _MOMENTS: laws.Beta.by_moments},
    "uniform": {("lower", "upper"): laws.Uniform},
    "triangular": {("lower", "mode", "upper"): laws.Triangular},
    "weibull": {("shape", "scale"): laws.Weibull},
    "gumbel": {_MOMENTS: laws.Gumbel.by_moments, ("mode", "scale"): laws.Gumbel},
    "exponential": {("mean",): laws.Exponential},
}
_NAME = Field("distribution", Choice(*FORMS), "The distribution of an uncertain value.")
_VARIATION = "coefficient-of-variation"
_PARAMETERS = (
    Field("mean", ANY_NUMBER, "The distribution's mean."),
    Field("median", ANY_NUMBER, "Its median (lognormal)."),
    Field("error-factor", Number(above=1), "Its 95th percentile over its median (lognormal)."),
    Field("standard-deviation", Number(None, above=0), "Its standard deviation."),
    Field(_VARIATION, POSITIVE, "Its standard deviation over its mean."),
    Field("shape", POSITIVE, "Its shape (gamma, Weibull)."),
    Field("scale", Number(None, above=0), "Its scale (gamma, Weibull, Gumbel)."),
    Field("alpha", POSITIVE, "Its first shape (beta)."),
    Field("beta", POSITIVE, "Its second shape (beta)."),
    Field("lower", ANY_NUMBER, "Its least value (uniform, triangular)."),
    Field("mode", ANY_NUMBER, "Its most likely value (triangular, Gumbel)."),
    Field("upper", ANY_NUMBER, "Its greatest value (uniform, triangular)."),
)
#: To splice into a kind or a group in which a distribution is optional.
DISTRIBUTION_FIELDS = (_NAME, *_PARAMETERS)
#: The type of a field that is one distribution.
DISTRIBUTION = Group((replace(_NAME, required=True), *_PARAMETERS))
SEED = Field("seed", COUNT, "Fixes the random numbers, so that builds repeat.", default="1")


@dataclass(frozen=True)
class Uncertain:
    """A distribution in base units, and the unit of its values."""

    distribution: Distribution
    unit: str


def distribution_of(scope: Scope, path: str = "", mean: Quantity | None = None) -> Uncertain:
    """The distribution whose fields stand at *path*. *mean* serves if they fix none without it."""
    name = scope[paths.join(path, "distribution")]
    written = (each.name for each in _PARAMETERS if paths.join(path, each.name) in scope)
    given = {key: scope[paths.join(path, key)] for key in written}
    for values in [given] if mean is None else [given, {"mean": mean} | given]:
        if _VARIATION in values and "mean" in values and "standard-deviation" not in values:
            spread = Quantity(values[_VARIATION] * abs(values["mean"]), values["mean"].unit)
            values = {key: values[key] for key in values if key != _VARIATION}
            values["standard-deviation"] = spread
        for form, build in FORMS[name].items():
            if set(form) == set(values):
                unit = _common_unit(scope, path, name, values)
                try:
                    return Uncertain(build(*(float(values[key]) for key in form)), unit)
                except ModelError as error:
                    scope.refuse(general.BAD_VALUE, str(error), path)
    choices = "; or ".join(" and ".join(form) for form in FORMS[name])
    message = f"The {name} distribution has {', '.join(given) or 'no values'}. Give {choices}."
    scope.refuse(general.BAD_MODEL, message, path)


def spread_of(scope: Scope, path: str, value: Quantity) -> Uncertain:
    """The distribution at *path* of a point *value*, which is its mean unless it has another."""
    found = distribution_of(scope, path, value)
    if found.unit != value.unit:
        message = f"The distribution differs in unit from its value, {value}. Give both the same."
        scope.refuse(general.BAD_UNIT, message, path)
    least, most = found.distribution.quantile([0, 1]).tolist()
    if not (holds(value, ">=", least) and holds(value, "<=", most)):
        message = f"The value {value} lies outside its own distribution. Correct one of them."
        scope.refuse(general.BAD_VALUE, message, path)
    return found


def point_and_spread(scope: Scope, path: str = "") -> Uncertain | None:
    """The distribution of the parameter at *path*, whose fields stand beside its ``value``."""
    if paths.join(path, "distribution") in scope:
        return spread_of(scope, path, scope[paths.join(path, "value")])
    scope.forbid(*(paths.join(path, x.name) for x in _PARAMETERS), because="with no distribution")
    return None


def _common_unit(scope: Scope, path: str, name: str, values: dict[str, Quantity]) -> str:
    plain = ("error-factor", "shape", "alpha", "beta")
    found = {value.unit for key, value in values.items() if key not in plain}
    if name == "beta" and found - {units.NUMBER}:
        message = "A beta distribution lies between 0 and 1, and has no unit. Use gamma instead."
        scope.refuse(general.BAD_UNIT, message, path)
    if len(found) > 1:
        message = "The values of the distribution differ in unit. Give all the same kind of unit."
        scope.refuse(general.BAD_UNIT, message, path)
    return found.pop() if found else units.NUMBER
