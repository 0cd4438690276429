"""The rules for combining SILs. Each module defines one set as ``METHOD``."""

from railcase.kinds import Scope
from railcase.model.numeric import Number
from railcase.model.schema import Field

TARGET = Field(
    "target-sil",
    Number(at_least=1, at_most=4, whole=True, noun="a SIL from 1 to 4"),
    "To be shown.",
)
NECESSARY = "Meeting this is not enough for a SIL: the rate and the process both need evidence."


def judge_sil(scope: Scope) -> None:
    """Judge the supported SIL against the target, if there is one."""
    if "target-sil" in scope:
        sides = scope.results["sil"], ">=", scope["target-sil"]
        scope.criterion("sil >= target-sil", *sides, "target-sil", has_margin=False)
