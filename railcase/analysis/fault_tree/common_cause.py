"""How a group of like components shares out its failures.

Mosleh, Rasmuson and Marshall, NUREG/CR-5485, appendix A. Each function gives, for each number of
members, the part of one member's failures that strikes one particular set of that many.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

#: The multiple Greek letter and alpha-factor models make an event of every subset of a group.
MOST_MEMBERS = 8


def shares(model: str, members: int, factors: Sequence[Any]) -> dict[int, Any]:
    """By the *model* ``beta``, ``mgl`` or ``alpha``."""
    if model == "beta":
        return beta_factor(members, factors[0])
    return multiple_greek_letters(factors) if model == "mgl" else alpha_factors(factors)


def beta_factor(members: int, beta: Any) -> dict[int, Any]:
    """A failure strikes one member or all."""
    return {1: 1 - beta, members: beta}


def multiple_greek_letters(letters: Sequence[Any]) -> dict[int, Any]:
    """*letters* are β, γ, δ...: one fewer than the members."""
    parts, reaching = {}, 1
    for size, letter in enumerate([*letters, 0], 1):
        parts[size] = reaching * (1 - letter) / math.comb(len(letters), size - 1)
        reaching = reaching * letter
    return parts


def alpha_factors(alphas: Sequence[Any]) -> dict[int, Any]:
    """*alphas* are the parts of all failure events that strike 1, 2, 3... members.

    This is the form for tests that are not staggered, which gives common causes the more weight.
    """
    total = sum(size * alpha for size, alpha in enumerate(alphas, 1))
    return {
        size: size * alpha / total / math.comb(len(alphas) - 1, size - 1)
        for size, alpha in enumerate(alphas, 1)
    }
