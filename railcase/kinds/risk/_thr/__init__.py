"""The ways to a tolerable hazard rate. Each module defines one as ``METHOD``."""

from railcase.kinds import Result, Scope
from railcase.model.numeric import RATE
from railcase.model.schema import Field

ACHIEVED = Field("rate", RATE, "The achieved hazard rate, which is judged against the THR.")
REQUIRED_SIL = Result("sil", "", "For one function that takes the whole THR: 0 to 4, or beyond-4.")


def judge_rate(scope: Scope) -> None:
    """Judge the achieved rate, if there is one."""
    if "rate" in scope:
        scope.criterion("rate <= thr", scope["rate"], "<=", scope.results["thr"], "rate")
