"""What SIL redundant parts support (Mahboob and Zio, Handbook of RAMS, 5.3 and 5.4)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from railcase.model.precision import holds

HIGHEST = 4
#: The lower edges of the bands of the safe failure fraction.
SFF_EDGES = (0.0, 0.6, 0.9, 0.99)
#: For each type and band, the SIL with no fault tolerance. Each tolerated fault adds one.
_UNAIDED = {"A": (1, 2, 3, 3), "B": (0, 1, 2, 3)}
#: The target, with the least SIL of the main and of the other branch.
_YELLOW_BOOK = ((4, 3, 3), (3, 2, 2), (2, 1, 1))


def sff_band(sff: float) -> int:
    """The position in ``SFF_EDGES`` of the band that holds *sff*."""
    return sum(holds(sff, ">=", edge) for edge in SFF_EDGES) - 1


def architectural_limit(element_type: str, sff: float, fault_tolerance: int) -> int:
    """The highest SIL under IEC 61508-2. 0 stands for "not allowed"."""
    return min(HIGHEST, _UNAIDED[element_type][sff_band(sff)] + min(fault_tolerance, 2))


def voted(levels: Sequence[int], fault_tolerance: int) -> int:
    """The weakest of the channels that are needed, plus the fault tolerance."""
    return min(HIGHEST, sorted(levels)[fault_tolerance] + min(fault_tolerance, 2))


def systematic_limit(levels: Sequence[int], fault_tolerance: int) -> int:
    """From the SILs to which the channels were developed. Only equal ones gain, and one level."""
    return def_stan(sorted(levels)[: fault_tolerance + 1])


def _best_pair(levels: Sequence[int]) -> tuple[int, int]:
    main, other, *_ = [*sorted(levels, reverse=True), 0]
    return main, other


def def_stan(levels: Sequence[int]) -> int:
    """DEF STAN 00-56: two equal levels give the next."""
    main, other = _best_pair(levels)
    return min(HIGHEST, main + (main == other > 0))


def yellow_book(levels: Sequence[int], combinator: int) -> int:
    """The Yellow Book: what joins the branches needs the target's level."""
    main, other = _best_pair(levels)
    reached = [target for target, a, b in _YELLOW_BOOK if main >= a and other >= b]
    return min(combinator, max([main, *reached]))


def sirf(levels: Sequence[int], analysed: bool) -> int:
    """SIRF 400: branches one level below, or two after a common-cause analysis."""
    main, other = _best_pair(levels)
    return min(HIGHEST, max(main, other and other + 1 + analysed))


def handbook(levels: Sequence[int], analysed: bool) -> int:
    """The Handbook's own advice: as DEF STAN, but from 2 to 3 only after a deeper study."""
    return def_stan(levels) if analysed or max(levels) != 2 else 2


@dataclass(frozen=True)
class TwoChannels:
    """Dangerous rates per hour, the hours between inspections, and the common-cause share."""

    first: float
    second: float
    test_interval: float
    beta: float

    @property
    def coincidence_rate(self) -> float:
        """Of both failing within one interval, with no common cause."""
        return self.first * self.second * self.test_interval

    @property
    def exact_coincidence_rate(self) -> float:
        """The same, without the approximation for small rates."""
        failed = (-math.expm1(-rate * self.test_interval) for rate in (self.first, self.second))
        return math.prod(failed) / self.test_interval

    @property
    def common_cause_rate(self) -> float:
        """From the worse channel."""
        return self.beta * max(self.first, self.second)

    @property
    def rate(self) -> float:
        """Of the pair."""
        return self.common_cause_rate + (1 - self.beta) ** 2 * self.coincidence_rate
