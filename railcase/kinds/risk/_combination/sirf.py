"""The method ``sirf``."""

from railcase.analysis.risk.sil_combination import sirf
from railcase.kinds import Scope
from railcase.kinds.risk._combination._gate_rules import ANALYSIS, GateRules


class Sirf(GateRules):
    """Branches may lie one level below the target, or two after an analysis of common causes."""

    name = "sirf"
    method = "SIRF 400, as summarised in Mahboob and Zio, Handbook of RAMS, 5.3."

    def parallel(self, scope: Scope, path: str, levels: list[int], analysed: bool) -> int:
        return sirf(levels, analysed)


METHOD = Sirf(ANALYSIS)
