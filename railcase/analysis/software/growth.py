"""Fit and compare growth models: Mahboob and Zio, Handbook of RAMS, chapter 16."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from railcase.analysis.software import poisson, stepwise
from railcase.analysis.software.failure_record import FailureRecord
from railcase.analysis.software.fit import Fit, NoFitError

MODELS: dict[str, Callable[[FailureRecord], Fit]] = {
    "jelinski-moranda": stepwise.fit_jelinski_moranda,
    "geometric": stepwise.fit_geometric,
    "goel-okumoto": partial(poisson.fit_poisson, poisson.GOEL_OKUMOTO),
    "weibull": partial(poisson.fit_poisson, poisson.WEIBULL),
    "delayed-s": partial(poisson.fit_poisson, poisson.DELAYED_S),
    "inflexion-s": partial(poisson.fit_poisson, poisson.INFLEXION_S),
}
#: The fewest failures, and the fewest periods, that are fitted.
FEWEST = 5
#: Twice the gain in log-likelihood that chance exceeds once in 20, by number of parameters.
_BY_CHANCE = {2: 3.841, 3: 5.991}
_FITTED_SHARE = 0.9


def fit_growth(model: str, record: FailureRecord) -> Fit:
    """The fit of one of :data:`MODELS`, or :class:`NoFitError`. See also :func:`shows_growth`."""
    if min(record.failures, len(record.times)) < FEWEST:
        raise NoFitError(f"The record is too short: it takes {FEWEST} failures, and as many rows.")
    return MODELS[model](record)


def shows_growth(fit: Fit) -> bool:
    """Whether *fit* may be used to predict.

    Every model can bend to chance in a record with a constant rate. So it must beat that
    constant rate in a likelihood-ratio test, and end below it.
    """
    gain = 2 * (fit.log_likelihood - poisson.constant_log_likelihood(fit.record))
    mean_rate = fit.record.failures / fit.record.end
    return gain > _BY_CHANCE[len(fit.parameters)] and fit.rate < mean_rate


@dataclass(frozen=True)
class Attempt:
    """One model on one record. With an *objection*, it predicts nothing, even if it has a fit."""

    fit: Fit | None = None
    objection: str = ""
    prediction_error: float | None = None


def attempt(model: str, record: FailureRecord) -> Attempt:
    """Fit *model* and test it."""
    try:
        fit = fit_growth(model, record)
    except NoFitError as error:
        return Attempt(objection=str(error))
    objection = "" if shows_growth(fit) else "The model shows no growth over a constant rate."
    return Attempt(fit, objection, prediction_error(model, record))


def prediction_error(model: str, record: FailureRecord) -> float | None:
    """The PSSE: the squared error over the last tenth of the record, of a fit to the rest."""
    known = int(_FITTED_SHARE * len(record.times))
    if known < FEWEST or not record.times[known - 1]:
        return None
    try:
        fit = fit_growth(model, record.first(known))
    except NoFitError:
        return None
    later = zip(record.times[known:], record.cumulative[known:], strict=True)
    return sum((fit.expected_failures(time) - count) ** 2 for time, count in later)
