"""The method ``handbook``."""

from railcase.analysis.risk.sil_combination import handbook
from railcase.kinds import Scope
from railcase.kinds.risk._combination._gate_rules import ANALYSIS, GateRules


class Handbook(GateRules):
    """Two equal branches give the next level, but from 2 to 3 only after a further analysis."""

    name = "handbook"
    method = "The decision rules of Mahboob and Zio, Handbook of RAMS, 5.4."

    def parallel(self, scope: Scope, path: str, levels: list[int], analysed: bool) -> int:
        return handbook(levels, analysed)


METHOD = Handbook(ANALYSIS)
