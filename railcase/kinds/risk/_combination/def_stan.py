"""The method ``def-stan``."""

from railcase.analysis.risk.sil_combination import def_stan
from railcase.kinds import Scope
from railcase.kinds.risk._combination._gate_rules import GateRules
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.report.blocks import Block, Paragraph


class DefStan(GateRules):
    """Two equal branches give the next level, on the scale of DEF STAN 00-56."""

    name = "def-stan"
    method = "DEF STAN 00-56, as summarised in Mahboob and Zio, Handbook of RAMS, 5.3."

    def parallel(self, scope: Scope, path: str, levels: list[int], analysed: bool) -> int:
        return def_stan(levels)

    def report(self, item: Item, case: Case) -> list[Block]:
        caution = "These SILs are on the scale of DEF STAN 00-56, and not those of EN 50129."
        return [Paragraph(caution, "open"), *super().report(item, case)]


METHOD = DefStan()
