"""Findings on software, security, mechanics, structures, maintenance and expert judgement."""

from railcase.model.finding import Code, Severity, contradiction, incomplete

CLAIM_UNSHOWN = incomplete(
    "claim-unshown", "A technique, tool, proof or level is claimed, but its evidence is missing."
)
TECHNIQUE_UNDECIDED = incomplete(
    "technique-undecided", "A technique has no rating, or is expected and not accounted for."
)
TECHNIQUE_DEVIATION = contradiction(
    "technique-deviation", "A technique's use or omission goes against its rating."
)
PROOF_UNFINISHED = incomplete("proof-unfinished", "A formal proof is planned or partial.")
PROOF_FAILED = contradiction(
    "proof-failed", "A property is refuted, or is called proved with obligations left."
)
ROLES_DEPENDENT = contradiction("roles-dependent", "Software is checked by one who wrote it.")
NO_GROWTH = incomplete("no-growth", "No model shows that the software's reliability grows.")
RECORD_SORTED = incomplete(
    "record-sorted", "The times between failures only rise, as if sorted or accumulated."
)
GROWTH_AS_SIL = contradiction("growth-as-sil", "A function's SIL rests on a software growth fit.")

ZONING_INCOMPLETE = incomplete(
    "zoning-incomplete", "An object is in no zone, or no conduit leads to the environment."
)
ZONING_CONFLICT = contradiction("zoning-conflict", "An object is in two zones or conduits.")
THREAT_UNTREATED = incomplete(
    "threat-untreated", "A threat lacks its principle of acceptance, or what that needs."
)

OPTIMISTIC_CONVERSION = Code(
    "optimistic-conversion",
    Severity.WARNING,
    "A reliability index is converted to a shorter period, which can flatter a structure.",
)

COST_INCOMPLETE = Code(
    "cost-incomplete", Severity.WARNING, "A life cycle cost leaves out non-availability."
)
COST_UNFOUNDED = Code(
    "cost-unfounded", Severity.NOTE, "A cost names no method of estimation, or no price date."
)
INTERVAL_UNPLANNED = incomplete(
    "interval-unplanned", "An analysis assumes a test or renewal that no maintenance task provides."
)
MODE_UNPLANNED = incomplete(
    "mode-unplanned", "A failure mode has no maintenance decision, or a task has no reason."
)
TASK_UNSUITABLE = contradiction(
    "task-unsuitable", "A failure that is hidden or harmful is left to happen."
)

RULES_INCOMPLETE = Code(
    "rules-incomplete", Severity.NOTE, "A fuzzy rule base has gaps that no judgement touches."
)
WORST_HIDDEN = contradiction(
    "worst-hidden", "A combined fuzzy score meets a limit that its worst member misses."
)
