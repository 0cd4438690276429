"""The method ``yellow-book``."""

from railcase.analysis.risk.sil_combination import yellow_book
from railcase.kinds import Scope
from railcase.kinds.hazards.function import SIL
from railcase.kinds.risk._combination._gate_rules import GateRules
from railcase.model.schema import Field


class YellowBook(GateRules):
    """Two branches of the level below, joined by a combinator of the target's level."""

    name = "yellow-book"
    method = "The obsolete Yellow Book, as in Mahboob and Zio, Handbook of RAMS, Table 5.2."

    def parallel(self, scope: Scope, path: str, levels: list[int], analysed: bool) -> int:
        scope.need(f"{path}.combinator-sil", because="what joins the branches limits the result.")
        return yellow_book(levels, int(scope[f"{path}.combinator-sil"]))


METHOD = YellowBook(Field("combinator-sil", SIL, "AND: the SIL of what joins the branches."))
