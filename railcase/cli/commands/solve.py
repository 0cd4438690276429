"""``railcase solve``."""

from __future__ import annotations

import json
import os
import sys
import time
from pathlib import Path
from typing import Any

import typer

from railcase.cli.console import UserError, complain
from railcase.cli.garbage import seldom_collecting
from railcase.model import expression, units
from railcase.model.precision import Rounding, format_number
from railcase.model.quantity import Quantity
from railcase.model.settings import Settings


def command(
    files: list[Path] = typer.Argument(help="The Open-PSA files of one model."),
    as_json: bool = typer.Option(False, "--json", help="Print only a list of results."),
    no_cut_sets: bool = typer.Option(False, "--no-cut-sets", help="Give only the probability."),
    mission_time: str = typer.Option("8760 h", "--mission-time", help="Such as '25 years'."),
    budget: int = typer.Option(
        Settings().node_budget, "--node-budget", min=1, help="The most decision-diagram nodes."
    ),
) -> None:
    """Solve each top gate of an Open-PSA model exactly. A random deviate counts as its mean."""
    # No matrix here is large, and starting numpy's threads costs more than a small tree.
    if "numpy" not in sys.modules:
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with seldom_collecting():
        results = _solved(files, _hours(mission_time), budget, as_json, no_cut_sets)
    if as_json:
        typer.echo(json.dumps(results, indent=1))


def _solved(
    files: list[Path], hours: float, budget: int, as_json: bool, no_cut_sets: bool
) -> list[dict[str, Any]]:
    import oxidd.bcdd  # noqa: F401 (before the clock starts: it belongs to start-up)

    from railcase.analysis.fault_tree.quantification import cut_sets_of
    from railcase.exchange.open_psa.elements import parse
    from railcase.exchange.open_psa.model import Model
    from railcase.exchange.open_psa.solving import solvable

    started = time.process_time()
    model = solvable(Model([parse(path.read_bytes(), str(path)) for path in files]), hours)
    reading, results = time.process_time() - started, []
    say = complain if as_json else typer.echo
    say(f"Mission time: {hours:.12g} h")
    for top in model.model.tops:
        started = time.process_time()
        probability, diagram = model.solve(top, budget)
        result: dict[str, Any] = {"name": top, "probability": probability}
        if not as_json:
            say(f"{top}: probability {format_number(probability, 6, Rounding.UP)}")
        cut_sets, why_none = (None, "") if no_cut_sets else cut_sets_of(diagram)
        if cut_sets:
            result["cut-set-count"] = cut_sets.count
        if why_none:
            say(f"{top}: cut sets withheld. {why_none}")
        elif cut_sets and not as_json:
            say(f"{top}: {result['cut-set-count']} minimal cut sets")
        seconds = reading + time.process_time() - started
        results.append(result | {"mission-time": hours, "cpu-seconds": round(seconds, 4)})
    return results


def _hours(text: str) -> float:
    try:
        time = expression.parse(text, units.Units())
    except ValueError as error:
        raise UserError(f"--mission-time: {error}") from None
    if not isinstance(time, Quantity) or time.unit not in (units.TIME, units.NUMBER) or time <= 0:
        raise UserError(
            f"--mission-time: '{text}' is no duration. Give hours, or such as '25 years'."
        )
    return float(time)
