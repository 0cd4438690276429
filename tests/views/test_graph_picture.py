from xml.etree import ElementTree

from railcase.report.graph_picture import Edge, GraphPicture, Node


def test_text_never_acts_as_dot():
    names = ['a" -> b', "<b>\\N</b>", "}{ ;"]
    nodes = tuple(
        Node(name, shape) for name, shape in zip(names, ("box", "circle", "diamond"), strict=True)
    )
    edges = (
        Edge(*names[:2], '"]; x'),
        Edge(*names[1:], head="none"),
        Edge(names[2], names[2], "λ"),
    )
    (sheet,) = GraphPicture(nodes, edges).draw()
    texts = [each.text for each in ElementTree.fromstring(sheet.svg) if each.text]
    assert sorted(texts) == sorted([*names, '"]; x', "λ"])
