"""The kind ``contract``."""

from railcase.kinds.argument._gsn import Claim, claim_fields


class Contract(Claim):
    """Shows that goals of other modules give the support that a goal needs."""

    name = "contract"
    fields = claim_fields("goal", "strategy", "related-item")


KIND = Contract()
