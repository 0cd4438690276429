"""The view ``changes``."""

from __future__ import annotations

from railcase.model.wording import suggest_or_list
from railcase.report.blocks import Block, Inline
from railcase.report.parts import ref
from railcase.views._view import Request, View


class Changes(View):
    """What changed since a baseline, worst first, with the reasons that the authors give."""

    argument = "The name of a baseline."

    def blocks(self, request: Request) -> list[Block]:
        from railcase.evidence.baselines import baseline_file, baseline_names
        from railcase.evidence.diff import compare
        from railcase.evidence.diff.report import diff_blocks
        from railcase.evidence.loading import load_evidence
        from railcase.evidence.snapshot import snapshot

        case, name = request.case, request.argument
        known = baseline_names(case.root)
        if name not in known:
            start = f"There is no baseline '{name}'." if name else "Name a baseline."
            hint = suggest_or_list(name, known) or " Freeze one with 'railcase baseline'."
            request.refuse("bad-file", start + hint)
        try:
            file = baseline_file(name)
        except ValueError as error:
            request.refuse("bad-value", str(error))

        def refer(item: str) -> Inline:
            return ref(case.items[item]) if item in case.items else item

        diff = compare(load_evidence(case.root / file, file), snapshot(case))
        return diff_blocks(diff, (f"Baseline {name}", "This issue"), refer)


VIEW = Changes()
