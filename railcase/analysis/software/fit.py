"""What a fitted growth model says."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass

from railcase.analysis.errors import ModelError
from railcase.analysis.software.failure_record import FailureRecord

NO_GROWTH = "The record shows no growth under this model."
NO_CONVERGENCE = "The fit does not converge."


class NoFitError(ModelError):
    """The model has no estimate for this record. The message says why."""


@dataclass(frozen=True)
class Fit(ABC):
    """A maximum-likelihood fit. Times and rates are in the unit of the record."""

    record: FailureRecord
    parameters: dict[str, float]
    log_likelihood: float

    @property
    def aic(self) -> float:
        """Akaike's information criterion. Lower is better."""
        return 2 * len(self.parameters) - 2 * self.log_likelihood

    @property
    @abstractmethod
    def remaining_faults(self) -> float | None:
        """``None`` if the model puts no end to the faults."""

    @property
    @abstractmethod
    def rate(self) -> float:
        """The failure rate at the end of the test."""

    @abstractmethod
    def expected_failures(self, time: float) -> float:
        """From the start of the test to *time*."""

    @abstractmethod
    def time_to_rate(self, target: float) -> float | None:
        """The further test time until the rate falls to *target*; ``None`` if out of reach."""
