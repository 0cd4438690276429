import itertools
import random

import pytest

from railcase.report.canvas import MAX_HEIGHT, MAX_WIDTH
from railcase.report.tree_layout import Extent, lay_out


@pytest.mark.parametrize("seed", range(12))
def test_large_graphs_are_whole_and_free_of_overlaps(seed):
    rng = random.Random(seed)
    children = {str(n): [] for n in range(300)}
    for n in range(1, 300):
        for parent in {
            rng.randrange(n // rng.choice((1, 1, 40)) or 1) for _ in range(1 + (n % 9 == 0))
        }:
            children[str(parent)].append(str(n))
    sizes = {key: Extent(70, rng.choice((70, 70, 240)), rng.uniform(40, 130)) for key in children}
    sheets = lay_out("0", children.get, sizes.get)
    drawn = {(parent.key, child.key) for sheet in sheets for parent, child, _ in sheet.edges}
    assert drawn == {(key, child) for key, below in children.items() for child in below}
    for sheet in sheets:
        assert sheet.width <= MAX_WIDTH
        assert sheet.height <= MAX_HEIGHT
        boxes = [
            (x.x - sizes[x.key].left, x.y, x.x + sizes[x.key].right, x.y + sizes[x.key].height)
            for x in sheet.nodes
        ]
        segments = [
            (min(a[0], b[0]), min(a[1], b[1]), max(a[0], b[0]), max(a[1], b[1]))
            for _, _, points in sheet.edges
            for a, b in itertools.pairwise(points)
        ]
        for a, b in (*itertools.combinations(boxes, 2), *itertools.product(boxes, segments)):
            assert not (a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3])
        for node in sheet.nodes:
            if node.continued_on:
                assert any(
                    x.key == node.key and x.rows for x in sheets[node.continued_on - 1].nodes
                )
