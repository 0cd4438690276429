"""The method ``iec-61508``."""

from __future__ import annotations

from typing import Any

from railcase.analysis.risk.sil_combination import (
    HIGHEST,
    SFF_EDGES,
    architectural_limit,
    sff_band,
    systematic_limit,
    voted,
)
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.faults._gates import INDEPENDENCE, LABEL
from railcase.kinds.hazards.function import SIL
from railcase.kinds.risk import _common, _rates, _tables
from railcase.kinds.risk._combination import NECESSARY, TARGET, judge_sil
from railcase.kinds.risk._common import EVIDENCE, JUSTIFICATION
from railcase.kinds.risk._tables import Rows
from railcase.model.case import Case
from railcase.model.codes import general, risk
from railcase.model.item import Item
from railcase.model.numeric import PROBABILITY, RATE, Number
from railcase.model.precision import Rounding
from railcase.model.schema import Choice, Field, Group, MapOf
from railcase.report.blocks import Block, Table
from railcase.report.parts import cell, given, givens

_RATES = ("safe-rate", "detected-rate", "undetected-rate")
_CHANNEL = Group(
    (
        LABEL,
        Field("type", Choice("A", "B"), "A: its modes and data are well known.", default="B"),
        Field("safe-fraction", PROBABILITY, "Its safe failure fraction (SFF)."),
        Field("safe-rate", RATE, "Instead: the rate of its safe failures."),
        Field("detected-rate", RATE, "With it: the rate of its detected dangerous failures."),
        Field("undetected-rate", RATE, "With it: the rate of its undetected dangerous failures."),
        Field("sil", SIL, "Its own SIL, if systematic faults limit it further."),
        JUSTIFICATION,
        EVIDENCE,
    )
)
_BANDS = ("under 60 %", "60 to under 90 %", "90 to under 99 %", "99 % or more")


class Iec61508(Model):
    """The architectural constraints of IEC 61508-2 on one subsystem of parallel channels."""

    name = "iec-61508"
    fields = (
        TARGET,
        Field(
            "fault-tolerance",
            Number(at_least=0, whole=True),
            "How many channels may fail dangerously: 1 for 1oo2 and for 2oo3.",
            default="0",
        ),
        Field("channels", MapOf(_CHANNEL), "Each channel of the subsystem.", required=True),
        INDEPENDENCE,
    )
    results = (
        Result("sil", "", "The weakest channel that is needed, plus the fault tolerance."),
        Result(
            "channels.*.sff",
            "",
            "The safe failure fraction.",
            Rounding.DOWN,
            r"(\lambda_S+\lambda_{DD})/(\lambda_S+\lambda_{DD}+\lambda_{DU})",
        ),
        Result("channels.*.single-sil", "", "What the channel supports alone."),
    )
    method = "IEC 61508-2, as in Mahboob and Zio, Handbook of RAMS, Tables 5.3 and 5.4."
    assumptions = (NECESSARY, "Subsystems in series support the lowest of their SILs.")
    shown = ("channels",)

    def evaluate(self, scope: Scope) -> Outcome:
        channels = {name: _channel(scope, name) for name in _common.entries(scope, "channels")}
        tolerance = int(scope["fault-tolerance"])
        if tolerance >= len(channels):
            message = f"To tolerate {tolerance}, it takes {tolerance + 1} channels. List each one."
            scope.refuse(general.BAD_MODEL, message, "fault-tolerance")
        if tolerance:
            scope.need("independence", because="only independent channels tolerate a fault.")
        _common.all_or_none(scope, "channels", "sil", "a blank would count as SIL 4.")
        stated = [int(scope.get(f"channels.{name}.sil", HIGHEST)) for name in channels]
        hardware = voted([each["single-sil"] for each in channels.values()], tolerance)
        sil = min(hardware, systematic_limit(stated, tolerance))
        return Outcome({"sil": sil, "channels": channels})

    def judge(self, scope: Scope) -> None:
        judge_sil(scope)

    def conclude(self, scope: Scope) -> None:
        if scope["fault-tolerance"]:
            message = "The independence of the channels has no verdict. Cite accepted evidence."
            _common.ask_for_evidence(scope, "independence", message, risk.ANALYSIS_NEEDED)

    def report(self, item: Item, case: Case) -> list[Block]:
        rows: Rows = []
        for name, channel in item.inputs["channels"].items():
            path, found = f"channels.{name}", item.results["channels"][name]
            stated = givens(item, case, path, ("safe-fraction", *_RATES, "sil"))
            row = [_tables.named(name, channel), given(item, case, f"{path}.type"), stated]
            why = _tables.basis(item, case, path)
            rows.append([*row, cell(found["sff"]), cell(found["single-sil"]), why])
        columns = ["Channel", "Type", "Data", "SFF", "SIL alone", "Justification"]
        return [_tables.table(columns, rows, "Channels"), _limits(item)]


def _channel(scope: Scope, name: str) -> dict[str, Any]:
    path = f"channels.{name}"
    fields = [f"{path}.{each}" for each in _RATES]
    if f"{path}.safe-fraction" in scope:
        scope.forbid(*fields, because="beside 'safe-fraction'")
        sff = float(scope[f"{path}.safe-fraction"])
    else:
        scope.need(*fields, because="the three rates give the SFF. Or give 'safe-fraction'.")
        safe, detected, undetected = (scope[each] for each in fields)
        if not (whole := safe + detected + _rates.worst_reading(undetected)):
            scope.refuse(general.BAD_VALUE, f"{name} has only rates of 0. Correct them.", path)
        sff = (safe + detected) / whole
    if scope[f"{path}.type"] == "A":
        _common.need_justification(scope, path, f"Type A for {name}")
    limit = architectural_limit(scope[f"{path}.type"], sff, 0)
    return {"sff": sff, "single-sil": min(limit, int(scope.get(f"{path}.sil", limit)))}


def _limits(item: Item) -> Table:
    tolerance = min(2, int(item.inputs["fault-tolerance"]))
    places = {
        (sff_band(item.results["channels"][name]["sff"]), channel["type"], tolerance)
        for name, channel in item.inputs["channels"].items()
    }
    columns = [(letter, faults) for letter in "AB" for faults in range(3)]
    rows: Rows = []
    for band, edge in enumerate(SFF_EDGES):
        rows.append([_BANDS[band]])
        for letter, faults in columns:
            text = str(architectural_limit(letter, edge, faults) or "not allowed")
            rows[-1].append(_tables.marked(text) if (band, letter, faults) in places else text)
    headings = ["SFF", *(f"Type {letter}, HFT {faults}" for letter, faults in columns)]
    return Table(headings, rows, "The highest SIL, by hardware fault tolerance (HFT)", grid=True)


METHOD = Iec61508()
