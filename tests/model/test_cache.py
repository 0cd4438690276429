import time

import pytest

from railcase.model.cache import cached, use_folder

CALLS = []


def slow_double(number):
    CALLS.append(number)
    start = time.process_time()
    while time.process_time() - start < 0.02:
        pass
    return 2 * number


@pytest.fixture
def folder(tmp_path):
    CALLS.clear()
    use_folder(tmp_path)
    yield tmp_path
    use_folder(None)


def test_the_same_content_is_computed_once(folder):
    assert [cached(slow_double, n) for n in (1, 2, 1)] == [2, 4, 2]
    assert CALLS == [1, 2]


@pytest.mark.parametrize(
    "damage", [lambda x: b"", lambda x: x[:-1], lambda x: x.replace(b"K\x2a.", b"K\x2b.")]
)
def test_a_damaged_entry_is_rebuilt(folder, damage):
    cached(slow_double, 21)
    (entry,) = folder.iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    assert [cached(slow_double, 21), cached(slow_double, 21)] == [42, 42]
    assert CALLS == [21, 21]
