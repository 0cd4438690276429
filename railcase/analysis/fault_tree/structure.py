"""The logic of a fault tree, without numbers."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from railcase.analysis.errors import ModelError


@dataclass(frozen=True)
class Gate:
    """*operator* is ``and``, ``or``, ``atleast`` (with *minimum*), ``not`` or ``xor``."""

    operator: str
    inputs: tuple[str, ...]
    minimum: int = 0

    def __post_init__(self) -> None:
        count = len(self.inputs)
        fits = {
            "and": count >= 1,
            "or": count >= 1,
            "atleast": 1 <= self.minimum <= count,
            "not": count == 1,
            "xor": count == 2,
        }
        if not fits.get(self.operator):
            wanted = {"atleast": "from 1 to as many as it has inputs", "xor": "two inputs"}
            need = wanted.get(self.operator, "one input")
            raise ModelError(f"A gate of type '{self.operator}' needs {need}. Correct the gate.")


@dataclass(frozen=True)
class Tree:
    """Gates by name. An input that is no gate is a basic event."""

    top: str
    gates: Mapping[str, Gate]

    @cached_property
    def order(self) -> tuple[str, ...]:
        """What leads to the top, depth first, each gate after its inputs."""
        finished: dict[str, None] = {}
        route: dict[str, None] = {}
        pending = [(self.top, False)]
        while pending:
            name, leaving = pending.pop()
            if leaving:
                route.popitem()
                finished[name] = None
            elif name in route:
                ring = [*list(route)[list(route).index(name) :], name]
                raise ModelError(f"A gate feeds itself: {' → '.join(ring)}. Remove one input.")
            elif name not in finished:
                route[name] = None
                pending.append((name, True))
                inputs = self.gates[name].inputs if name in self.gates else ()
                pending.extend((each, False) for each in reversed(inputs))
        return tuple(finished)

    @cached_property
    def events(self) -> tuple[str, ...]:
        """The basic events. Arrays of probabilities have one row for each, in this order."""
        return tuple(name for name in self.order if name not in self.gates)

    @property
    def coherent(self) -> bool:
        """Whether it is free of negation, so that no repair can cause the top event."""
        used = (self.gates[name] for name in self.order if name in self.gates)
        return all(gate.operator not in ("not", "xor") for gate in used)
