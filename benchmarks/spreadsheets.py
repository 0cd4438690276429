"""CPU time to read and validate an FMECA of 14 columns. Arguments: numbers of rows."""

import csv
import gc
import random
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import xlsxwriter

from railcase.evaluation.engine import Evaluation
from railcase.evaluation.ledger import Ledger
from railcase.evaluation.reading import read_items
from railcase.exchange.bodies import load_body
from railcase.model import expression
from railcase.model.case import Case
from railcase.model.source import Location, Page, Record, mapping_of
from railcase.pipeline import open_project

HEADINGS = (
    "ID,Component,Function,Failure mode,Cause,Local effect,End effect,Detection method,Severity,"
    "Failure rate [FIT],Qty,Alpha,Coverage [%],Remark"
)


def rows(count):
    """Four modes to an item, each with texts of its own."""
    chance = random.Random(1)
    for n in range(count):
        texts = [f"{word} {n} of the equipment" for word in ("Mode", "Cause", "Effect", "Loss")]
        rate, coverage = round(chance.uniform(1, 900), 2), chance.choice([0, 60, 90, 99])
        yield [
            *(f"FM-{n}", f"Part {n // 4}", f"Function {n // 8}", *texts, "Self-test", "critical"),
            *(rate, chance.randint(1, 4), 0.25, coverage, f"Remark {n}"),
        ]


def write(path, count):
    table = [HEADINGS.split(","), *rows(count)]
    if path.suffix == ".csv":
        with path.open("w", newline="") as stream:
            csv.writer(stream).writerows(table)
        return
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(table):
            sheet.write_row(number, 0, row)


def seconds(path, count):
    """To typed and linked items, and then afresh to range checks, results and verdicts."""
    project, place = open_project(path.parent, "", "", {}), Location("index.rst", 1)
    records = [Record("fmeca", "F", "", mapping_of({"file": path.name}, place), place)]
    spent = []
    for work in (
        lambda case: read_items(records, case, project.kinds, load_body, Ledger()),
        lambda case: Evaluation(case, project.kinds, load_body).run([Page(records)]),
    ):
        case = Case(project.root, project.settings, project.units)
        expression.parse.cache_clear()
        gc.collect()
        start = time.process_time()
        work(case)
        spent.append(time.process_time() - start)
    assert case.items["F"].results["mode-count"] == count and not case.has_input_errors
    return spent


if __name__ == "__main__":
    gc.set_threshold(200_000)  # as during a build
    for count in map(int, sys.argv[1:] or (5000, 50000)):
        for suffix in ("csv", "xlsx"):
            with TemporaryDirectory() as folder:
                path = Path(folder, f"fmeca.{suffix}")
                write(path, count)
                read, whole = seconds(path, count)
                print(f"{count} rows, {suffix}: read {read:.2f} s, evaluated {whole:.2f} s")
