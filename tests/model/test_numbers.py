import math
import operator

import pytest
from hypothesis import given
from hypothesis import strategies as st

from railcase.analysis.sil import required_sil
from railcase.model import expression
from railcase.model.criterion import Criterion
from railcase.model.precision import Rounding, format_number, holds, settled
from railcase.model.quantity import Quantity
from railcase.model.units import Units

UNITS = Units({"journey": "base", "shift": "8 h"})


def value(text):
    return expression.compute(expression.parse(text, UNITS), {}.__getitem__)


@pytest.mark.parametrize(
    ("text", "number", "unit"),
    [
        ("2e-6 /h", 2e-6, "1/h"),
        ("2e-6 1/h", 2e-6, "1/h"),
        ("120 FIT", 1.2e-7, "1/h"),
        ("20 FPMH", 2e-5, "1/h"),
        ("0.1 /year", 0.1 / 8760, "1/h"),
        ("30 days", 720, "h"),
        ("3e-7 /km", 3e-7, "1/km"),
        ("99 %", 0.99, ""),
        ("1 / 24 h", 1 / 24, "1/h"),
        ("18 * 25000 h", 450000, "h"),
        ("(1 - 25 %) * 2 shift", 12, "h"),
        ("1e-6 /journey * 4 journey", 4e-6, ""),
    ],
)
def test_quantities(text, number, unit):
    assert (value(text), value(text).unit) == (pytest.approx(number, rel=1e-14, abs=0), unit)


@pytest.mark.parametrize("text", ["1 h + 1 km", "1,5 h", "(1e-8 /h) ^ 0.5", "1e999", "2 *", "2*3"])
def test_refused(text):
    with pytest.raises(expression.ExpressionError):
        value(text)


def test_comparison_is_at_twelve_digits():
    assert holds(3e-8 / 3, ">=", 1e-8)
    assert not holds(1.00000000001e-8, "<=", 1e-8)
    assert not holds(1 + 2e-13, "<", 1)
    assert not holds(1 + 2e-13, ">", 1)


@given(st.floats(1e-30, 1e30))
def test_directed_rounding_is_never_optimistic(number):
    assert float(format_number(number, 4, Rounding.UP)) >= settled(number)
    assert float(format_number(number, 4, Rounding.DOWN)) <= settled(number)


@given(st.floats(1e-12, 1e6), st.floats(-1e-3, 1e-3), st.sampled_from(Rounding))
def test_a_printed_value_is_on_its_true_side(limit, offset, rounding):
    criterion = Criterion("", Quantity(limit * (1 + offset), "", rounding), "<=", Quantity(limit))
    actual, bound = map(float, criterion.sides())
    assert (actual <= bound) == criterion.met


@pytest.mark.parametrize(
    ("sign", "true"),
    [("<", operator.lt), ("<=", operator.le), ("==", operator.eq), ("!=", operator.ne),
     (">=", operator.ge), (">", operator.gt)],
)  # fmt: skip
def test_every_operator_below_at_and_above_its_limit(sign, true):
    assert [holds(x, sign, 2) for x in (1, 2, 3)] == [true(x, 2) for x in (1, 2, 3)]


@pytest.mark.parametrize(
    ("actual", "sign", "limit", "margin", "text"),
    [
        (3, "<=", 8, 8 / 3, "× 2.666"),
        (8, "<=", 2, 0.25, "× 0.25"),
        (8, ">=", 2, 4, "× 4"),
        (2, ">", 8, 0.25, "× 0.25"),
        (3e-8 / 3, "<=", 1e-8, 1, "× 1"),
        (0, "<=", 2, math.inf, "× ∞"),
        (0.5, "<=", 0, 0, "× 0"),
        (-1, "<=", 2, None, ""),
        (2, "==", 2, None, ""),
    ],
)
def test_margin(actual, sign, limit, margin, text):
    criterion = Criterion("", Quantity(actual), sign, Quantity(limit))
    assert (criterion.margin, criterion.margin_text()) == (margin, text)


@pytest.mark.parametrize(
    ("number", "rounding", "text"),
    [
        (1.23456e-8, Rounding.NEAREST, "1.235e-8"),
        (1.00004e-8, Rounding.NEAREST, "1.00004e-8"),
        (1.00004, Rounding.DOWN, "1.00004"),
        (1.00000000001e-8, Rounding.UP, "1.001e-8"),
        (0.99999996, Rounding.UP, "0.99999996"),
        (0.999912345, Rounding.DOWN, "0.9999123"),
        (0.912345, Rounding.DOWN, "0.9123"),
        (0.0868412, Rounding.UP, "0.08685"),
        (0.00123456, Rounding.DOWN, "0.001234"),
        (0.000123456, Rounding.DOWN, "1.234e-4"),
        (1234567.8, Rounding.DOWN, "1234567"),
        (12345678, Rounding.UP, "1.235e7"),
    ],
)
def test_printing(number, rounding, text):
    assert format_number(number, rounding=rounding) == text


def test_each_sil_band_includes_only_its_lower_edge():
    edges = [1e-5, 1e-6, 1e-7, 1e-8, 1e-9]
    assert [required_sil(x) for x in edges] == [0, 1, 2, 3, 4]
    assert [required_sil(x * 0.999999) for x in edges] == [1, 2, 3, 4, "beyond-4"]


@pytest.mark.parametrize(("actual", "margin"), [(0.9996, 2.5), (0.998, 0.5), (0.999, 1)])
def test_the_margin_of_an_availability_is_that_of_its_complement(actual, margin):
    criterion = Criterion("", Quantity(actual), ">=", Quantity(0.999))
    assert criterion.margin == pytest.approx(margin)


@pytest.mark.parametrize("sides", [(float("nan"), 1), (1, float("nan"))])
def test_nan_meets_no_limit(sides):
    with pytest.raises(ValueError, match="NaN"):
        holds(sides[0], "<=", sides[1])
