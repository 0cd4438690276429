"""One kind a module: its fields, its evaluation, its report.

The module ``fault_tree.py``, in any sub-package, defines the kind ``fault-tree`` as ``KIND``.
It is imported only by a project that uses it. A project's own kinds need only the names here,
the field types of :mod:`railcase.model` and the blocks of :mod:`railcase.report.blocks`.
"""

from railcase.evaluation.kind import Kind, Model, Outcome, Result
from railcase.evaluation.scope import Scope

__all__ = ["Kind", "Model", "Outcome", "Result", "Scope"]
