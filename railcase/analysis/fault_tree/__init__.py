"""Exact fault-tree analysis by binary decision diagram.

>>> tree = Tree("TOP", {"TOP": Gate("and", ("A", "B"))})
>>> quantify(tree, {"A": Constant(0.5), "B": Constant(0.25)}).probability
0.125
"""

from railcase.analysis.fault_tree.cut_sets import CutSets
from railcase.analysis.fault_tree.diagram import Diagram
from railcase.analysis.fault_tree.importance import Importance, importance
from railcase.analysis.fault_tree.laws import (
    Constant,
    FailedAtStart,
    House,
    Initiator,
    Inspected,
    Law,
    Repaired,
    Share,
    Tested,
    Unrepaired,
    Weibull,
)
from railcase.analysis.fault_tree.quantification import (
    CutSet,
    Quantification,
    UnsafeTreeError,
    quantify,
)
from railcase.analysis.fault_tree.structure import Gate, Tree

__all__ = [
    "Constant",
    "CutSet",
    "CutSets",
    "Diagram",
    "FailedAtStart",
    "Gate",
    "House",
    "Importance",
    "Initiator",
    "Inspected",
    "Law",
    "Quantification",
    "Repaired",
    "Share",
    "Tested",
    "Tree",
    "Unrepaired",
    "UnsafeTreeError",
    "Weibull",
    "importance",
    "quantify",
]
