"""A lowered target of any specialist kind is reported as a loosened criterion."""

from functools import cache

import pytest
from specialist_support import source
from support import sound

from railcase.evidence.diff import compare
from railcase.evidence.diff.data import diff_data
from railcase.evidence.snapshot import snapshot

CLAIM = ":claimed-level: d"
#: The source, a text in it, and a stricter and a laxer text to put in its place.
TARGETS = [
    ("monitor", "rate: 0.75", "rate: 0.75", "rate: 0.5"),
    ("monitor", "80 %", "80 %", "60 %"),
    ("monitor", ":alarm: low", ":alarm: low\n   :target-false-positive-rate: 0.5", ":alarm: low\n   :target-false-positive-rate: 0.6"),
    ("monitor", "40 days", "40 days", "50 days"),
    ("index", "index: 3.8", "index: 3.8", "index: 3.3"),
    ("index", "50 years", "50 years", "5 years"),
    ("assurance", "total: 10", "total: 10", "total: 10, target-share: 0.9"),
    ("assurance", ":sil: 3\n   :functions: F", ":sil: 3", ":sil: 2"),
    ("assurance", "[HR, HR, M]", "[HR, HR, M]", "[HR, HR, R]"),
    ("growth", "1 /h", "1 /h", "2 /h"),
    ("growth", "1 /h", "1e-4 /h", "1e-3 /h"),
    ("fuzzy", "score: 6", "score: 6", "score: 7"),
    ("zone", "target-level: 2", "target-level: 2", "target-level: 1"),
    ("zone", "target-level: 2", "target-level: 2", "target-level: 2, 2, 2, 1, 2, 1, 1"),
    ("threat", "attacker-level: 2", "attacker-level: 2", "attacker-level: 1"),
    ("threat", "affects: integrity", "affects: integrity, response", "affects: integrity"),
    ("level", "S2", "S2", "S1"),
    ("level", f":severity: S2\n   :exposure: F1\n   :avoidance: P2\n   {CLAIM}\n   :category: 3\n   :rate: 5e-7 /h", ":target-level: d", ":target-level: c"),
]  # fmt: skip


@cache
def evidence(text):
    return snapshot(sound(text))


def topics(old, new):
    changes = diff_data(compare(evidence(old), evidence(new)))["changes"]
    (change,) = (each for each in changes if each["item"] == "X")
    return {(each["topic"], each["worse"]) for each in change.get("concerns", [])}


@pytest.mark.parametrize(("name", "place", "strict", "lax"), TARGETS)
def test_a_lowered_target_is_loosened(name, place, strict, lax):
    assert ("loosened", True) in topics(source(name, place, strict), source(name, place, lax))


@pytest.mark.parametrize(("name", "old", "new"), [
    ("zone", "target-level: 2", "target-level: 3"),
    ("level", "F1", "F2"),
    ("monitor", "rate: 0.75", "rate: 0.76"),
    ("index", "index: 3.8", "index: 4"),
])  # fmt: skip
def test_a_raised_target_is_not(name, old, new):
    found = topics(source(name), source(name, old, new))
    assert ("tightened", False) in found
    assert ("loosened", True) not in found
