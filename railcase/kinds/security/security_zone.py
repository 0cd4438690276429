"""The kind ``security-zone``."""

from __future__ import annotations

from railcase.analysis.errors import ModelError
from railcase.analysis.security_levels import REQUIREMENTS, level_vector, shortfalls
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._claims import evidence_field, expect_evidence, highest_sil
from railcase.kinds._entries import Column, entry_table
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general, specialist
from railcase.model.item import Item
from railcase.model.numeric import Number
from railcase.model.precision import Rounding
from railcase.model.schema import Choice, Field, Flag, Group, Link, ListOf, Text
from railcase.model.verdict import Carry, Verdict
from railcase.model.wording import listing
from railcase.report.blocks import Block, Cell, Facts, Figure, Inline
from railcase.report.graph_picture import Edge, GraphPicture, Node
from railcase.report.parts import given, ref

LEVEL = Number(at_least=0, at_most=4, whole=True, noun="a level from 0 to 4")
_VECTOR = ListOf(LEVEL)
_NAMES = ListOf(Text(), ordered=False)
_STATES = ("target", "design", "achieved")
_TITLES = dict(
    zip(
        REQUIREMENTS,
        (
            "Identification and authentication",
            "Use control",
            "System integrity",
            "Data confidentiality",
            "Restricted data flow",
            "Timely response to events",
            "Resource availability",
        ),
        strict=True,
    )
)
_MEASURES = Link(carry=Carry.SUPPORT, back="Compensates in")
Vectors = dict[str, dict[str, int]]


class SecurityZone(Model):
    """A zone or a conduit, with its target, design and achieved security levels."""

    name = "security-zone"
    fields = (
        Field("type", Choice("zone", "conduit"), "A conduit joins zones.", default="zone"),
        Field("objects", _NAMES, "The hardware and software in it."),
        Field("inventory", _NAMES, "Objects that must each be in some zone or conduit."),
        Field("connects", Link(("security-zone",), back="Conduits"), "The zones of a conduit."),
        Field("external", Flag(), "Whether a conduit leads to the environment."),
        Field("functions", Link(("function",), back="Security zones"), "The functions in it."),
        Field(
            "target-level",
            _VECTOR,
            "Seven levels; or one, n, which stands for n, n, n, 1, n, n, 1.",
            required=True,
        ),
        Field("design-level", _VECTOR, "What the design is capable of."),
        Field("achieved-level", _VECTOR, "What the system as built achieves."),
        Field(
            "compensations",
            Group(tuple(Field(name, _MEASURES, f"{title}.") for name, title in _TITLES.items())),
            "The measures that make up for a level below its target, by requirement.",
        ),
        evidence_field("What shows the achieved levels."),
    )
    results = (
        Result("gap-count", units.NUMBER, "The requirements with a level below the target."),
        Result("uncompensated-count", units.NUMBER, "Those of them with no compensating measure."),
        Result("levels.*.target", units.NUMBER, "By requirement.", Rounding.NEAREST),
        Result("levels.*.design", units.NUMBER, "By requirement.", Rounding.DOWN),
        Result("levels.*.achieved", units.NUMBER, "By requirement.", Rounding.DOWN),
    )
    method = (
        "Security levels of IEC 62443, compared element by element (Mahboob and Zio, Handbook of "
        "RAMS, 22.5 and 22.6)."
    )
    assumptions = (
        "The levels are taken as stated. railcase holds none of the standard's requirements.",
        "A function with a SIL calls for level 1 at least. No other level follows from a SIL.",
    )
    shown = (*(f"{state}-level" for state in _STATES), "compensations", "levels")

    def evaluate(self, scope: Scope) -> Outcome:
        _check_connections(scope)
        vectors = {x: _vector(scope, f"{x}-level") for x in _STATES if f"{x}-level" in scope}
        gaps = {name for each in vectors.values() for name in shortfalls(each, vectors["target"])}
        levels = {name: {x: each[name] for x, each in vectors.items()} for name in REQUIREMENTS}
        results = {"gap-count": len(gaps), "uncompensated-count": len(gaps - _compensated(scope))}
        if len(vectors) == 1:
            reason = "There is no design or achieved level to compare with the target. Add one."
            return Outcome({"levels": levels}, vectors, dict.fromkeys(results, reason))
        return Outcome(results | {"levels": levels}, vectors)

    def judge(self, scope: Scope) -> None:
        vectors: Vectors = scope.detail
        for state in ("design", "achieved"):
            if state in vectors:
                _judge_vector(scope, state, vectors)
        if "achieved" not in vectors:
            scope.settle(Verdict.OPEN, "The achieved levels are not yet stated.")
        if highest_sil(scope):
            text = "lowest target-level >= level needed by a function with a SIL"
            lowest = min(vectors["target"].values())
            scope.criterion(text, lowest, ">=", 1, "target-level", has_margin=False)
        _judge_zoning(scope)

    def conclude(self, scope: Scope) -> None:
        if "achieved-level" in scope:
            expect_evidence(scope, "the achieved levels", "evidence")
        for name in sorted(_compensated(scope)):
            expect_evidence(scope, f"that '{name}' is compensated", f"compensations.{name}")

    def report(self, item: Item, case: Case) -> list[Block]:
        vectors: Vectors = item.detail
        measures = {_TITLES[x]: given(item, case, f"compensations.{x}") for x in REQUIREMENTS}
        blocks = entry_table(
            "Security levels",
            "Foundational requirement",
            list(_TITLES.values()),
            *(_level_column(item, state, vectors) for state in vectors),
            ("Compensated by", measures),
        )
        written: list[tuple[str, Inline]] = [
            (
                f"{state.title()} level",
                (given(item, case, f"{state}-level"), " (railway shorthand)"),
            )
            for state in vectors
            if len(item.inputs[f"{state}-level"]) == 1
        ]
        picture = _neighbourhood(item, case)
        if picture.edges and picture.is_legible:
            blocks.append(Figure(picture, f"The zones and conduits around {item.id}"))
        return [Facts(written), *blocks] if written else blocks


def _vector(scope: Scope, path: str) -> dict[str, int]:
    try:
        return level_vector([int(level) for level in scope[path]])
    except ModelError as error:
        scope.refuse(general.BAD_VALUE, f"'{path}' has {len(scope[path])} levels. {error}", path)


def _compensated(scope: Scope) -> set[str]:
    return {name for name, measures in scope.get("compensations", {}).items() if measures}


def _check_connections(scope: Scope) -> None:
    if scope["type"] == "zone":
        scope.forbid("connects", "external", because="on a zone, only on 'type: conduit'")
        return
    scope.need("connects", because="a conduit joins zones.")
    if len(scope["connects"]) + bool(scope.get("external")) < 2:
        message = "The conduit has only one end. Name another zone, or set 'external'."
        scope.refuse(general.BAD_MODEL, message, "connects")
    for name in scope["connects"]:
        if scope.case.items[name].fields.get("type") == "conduit":
            scope.refuse(general.WRONG_TARGET, f"{name} is a conduit. Name zones.", "connects")


def _judge_vector(scope: Scope, state: str, vectors: Vectors) -> None:
    levels, target, path = vectors[state], vectors["target"], f"{state}-level"
    bare = [name for name in shortfalls(levels, target) if name not in _compensated(scope)]
    text = f"uncompensated gaps in {path} == 0"
    scope.criterion(text, len(bare), "==", 0, path, has_margin=False)
    if bare:
        gaps = listing(f"{name} ({levels[name]} of {target[name]})" for name in bare)
        message = f"Below the target: {gaps}. Raise the level, or name measures in 'compensations'."
        scope.report(general.CRITERION_MISSED, message, path)


def _names(item: Item, field: str) -> dict[str, str]:
    """The names in a list *field*, by their spelling in lower case."""
    names = item.fields.get(field)
    listed = names if isinstance(names, list) else []
    return {name.casefold(): name for name in listed if isinstance(name, str)}


def _judge_zoning(scope: Scope) -> None:
    zones, own = scope.case.of_kind("security-zone"), _names(scope.item, "objects")
    placed = {zone.id: _names(zone, "objects") for zone in zones}
    for other, objects in placed.items():
        if other != scope.item.id and (shared := [own[key] for key in own if key in objects]):
            message = f"Also in {other}: {listing(shared)}. Put each object in one place."
            scope.report(specialist.ZONING_CONFLICT, message, "objects")
    inventory = _names(scope.item, "inventory")
    if lost := [
        name for key, name in inventory.items() if all(key not in x for x in placed.values())
    ]:
        message = f"In no zone or conduit: {listing(lost, 40)}. Add each to the 'objects' of one."
        scope.report(specialist.ZONING_INCOMPLETE, message, "inventory")
    if scope["type"] == "zone" and not own:
        scope.report(specialist.ZONING_INCOMPLETE, "The zone is empty. List its 'objects'.")
    if scope.item is zones[0] and not any(zone.fields.get("external") is True for zone in zones):
        message = (
            "No conduit leads to the environment, though even a maintenance port is one. Add a "
            "conduit with 'external'."
        )
        scope.report(specialist.ZONING_INCOMPLETE, message)


def _level_column(item: Item, state: str, vectors: Vectors) -> Column:
    cells = {}
    for name, level in vectors[state].items():
        cells[_TITLES[name]] = Cell(str(level))
        if level < vectors["target"][name]:
            tone = "warn" if item.targets(f"compensations.{name}") else "fail"
            cells[_TITLES[name]] = Cell(f"{level}, below target", tone, level)
    return state.title(), cells


def _neighbourhood(item: Item, case: Case) -> GraphPicture:
    """A zone's conduits, and the zones at their other ends."""
    conduits = case.existing(item.sources("connects"))
    members = {each.id: each for each in (item, *conduits)}
    edges = []
    for conduit in conduits:
        for zone in case.existing(conduit.targets("connects")):
            members[zone.id] = zone
            ends = (zone.id, conduit.id) if zone is item else (conduit.id, zone.id)
            edges.append(Edge(*ends, head="none"))
    nodes = [
        Node(
            each.id,
            "rounded" if each in conduits else "box",
            (each.title, f"Verdict: {each.verdict}"),
            each.verdict.value,
            ref(each),
        )
        for each in members.values()
    ]
    if external := [each.id for each in conduits if each.fields.get("external") is True]:
        # The space keeps the name apart from every ID.
        nodes.append(Node("The environment", "ellipse"))
        edges += [Edge(name, "The environment", dashed=True, head="none") for name in external]
    return GraphPicture(tuple(nodes), tuple(edges), engine=case.settings.dot)


KIND = SecurityZone()
