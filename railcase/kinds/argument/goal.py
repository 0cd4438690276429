"""The kind ``goal``."""

from railcase.kinds.argument._gsn import Claim, claim_fields


class Goal(Claim):
    """A claim. Its verdict is computed from its support, never typed."""

    name = "goal"
    fields = claim_fields("goal", "strategy", "solution")


KIND = Goal()
