"""The level crossing of the Handbook of RAMS, section 30.4, with the corrected AND rule."""

import pytest

from railcase.analysis.apportionment import AllOf, AnyOf, apportion, recombine
from railcase.analysis.errors import ModelError
from railcase.analysis.sil import required_sil


def close(expected):
    return pytest.approx(expected, rel=5e-6, abs=0)


def test_remote_supervision():
    shared = apportion(3e-8, "T", {"T": AnyOf(("1a", "3a", "4b"))}, {"1a": 2, "3a": 2})
    assert shared.tffr == close({"1a": 5e-9, "3a": 5e-9, "4b": 1e-8})
    assert [required_sil(rate) for rate in shared.tffr.values()] == [4, 4, 3]
    assert shared.recombined_rate == close(3e-8)


@pytest.mark.parametrize(("hours", "share"), [(1, 7.07107e-5), (10, 2.23607e-5), (24, 1.44338e-5)])
def test_supervision_signals(hours, share):
    gates = {"T": AnyOf(("A", "3a", "4b")), "A": AllOf(("1a", "2b"), (hours, hours))}
    shared = apportion(3e-8, "T", gates, {"1a": 2, "2b": 2})
    assert (shared.shares["1a"], shared.tffr["2b"]) == close((share, share / 2))
    assert shared.recombined_rate == close(3e-8)


def test_the_printed_square_root_misses_by_twenty():
    rates = recombine("A", {"A": AllOf(("a", "b"), (10, 10))}, {"a": 1e-4, "b": 1e-4})
    assert rates["A"] == close(2e-7)


def test_weights():
    assert apportion(1e-7, "T", {"T": AnyOf(("a", "b"), (3, 1))}).tffr == close(
        {"a": 7.5e-8, "b": 2.5e-8}
    )


def test_a_function_under_both_branches_is_not_redundant():
    with pytest.raises(ModelError, match="not independent"):
        apportion(1e-8, "A", {"A": AllOf(("a", "O"), (1, 1)), "O": AnyOf(("a", "b"))})


@pytest.mark.parametrize(
    ("rate", "sil"),
    [
        (1e-5, 0),
        (9.99e-6, 1),
        (1e-6, 1),
        (1e-7, 2),
        (3e-8 / 3, 3),
        (1e-9, 4),
        (9.99e-10, "beyond-4"),
    ],
)
def test_band_edges(rate, sil):
    assert required_sil(rate) == sil
