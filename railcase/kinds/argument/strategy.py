"""The kind ``strategy``."""

from railcase.kinds.argument._gsn import Claim, claim_fields


class Strategy(Claim):
    """The inference from sub-goals to a goal."""

    name = "strategy"
    fields = claim_fields("goal")


KIND = Strategy()
