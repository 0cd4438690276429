"""The view ``risk-profile``."""

from __future__ import annotations

from railcase.kinds.hazards._matrix import EXAMPLE
from railcase.report.blocks import Block, Paragraph
from railcase.report.parts import NOT_EVALUATED, titled
from railcase.views._filter import FILTER, filtered
from railcase.views._view import Request, View


class RiskProfile(View):
    """The risk matrix with the hazards placed on it."""

    argument = "The ID of a risk matrix; without it, every matrix."
    fields = (FILTER,)

    def blocks(self, request: Request) -> list[Block]:
        hazards, matrices = filtered(request, ["hazard"]), request.case.of_kind("risk-matrix")
        if request.argument:
            matrices = [request.item(request.argument, "risk-matrix")]
        blocks: list[Block] = [] if matrices else EXAMPLE.profile(hazards)
        for matrix in matrices:
            blocks.append(Paragraph(titled(matrix)))
            blocks += (
                matrix.detail.profile(hazards) if matrix.detail else [Paragraph(NOT_EVALUATED)]
            )
        return blocks


VIEW = RiskProfile()
