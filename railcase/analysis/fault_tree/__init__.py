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
    Inspected,
    Share,
    Weibull,
    Initiator,
    Law,
    Repaired,
    Tested,
    Unrepaired,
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
    "Gate",
    "FailedAtStart",
    "House",
    "Inspected",
    "Share",
    "Weibull",
    "Importance",
    "Initiator",
    "Law",
    "Quantification",
    "Repaired",
    "Tested",
    "Tree",
    "Unrepaired",
    "UnsafeTreeError",
    "importance",
    "quantify",
]
