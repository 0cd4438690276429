"""Headings that commonly stand for a field, the likeliest first."""

_OF_ANY_KIND = {
    "id": "identifier, ref, reference, ref no, id no, no, nr, #, number, key, uid",
    "title": "name, summary, short description, heading",
    "text": "description, content, statement, details",
    "status": "state",
    "owner": "responsible, responsibility, responsible party, assignee",
    "cause": "causes, possible cause, possible causes, potential cause, potential causes",
    "effect": "effects, consequence, consequences, accident",
    "severity": "severity class, severity category, severity level",
    "verified-by": "verification",
    "validated-by": "validation",
    "quantity": "qty, count, number of items, number of units",
    "tags": "keywords, labels",
    "source": "data source, origin",
}
_BY_KIND = {
    "failure-mode": {
        "id": "fm id, mode id, failure id, row id",
        "mode": "failure mode, failure modes, potential failure mode, failure description, failure",
        "item": "component, part, equipment, unit, item name, component name, part name, lru",
        "function": "item function, component function",
        "cause": "failure cause, failure causes, cause of failure, potential causes of failure",
        "local-effect": "local effects, local failure effect, effect local",
        "effect": "end effect, end effects, system effect, global effect, failure effect, "
        "effect on system, effect of failure, potential effects of failure, potential effect",
        "detection": "failure detection, detection method, failure detection method, "
        "means of detection, detection means, current controls",
        "action": "actions, recommended action, recommended actions, compensating provisions",
        "item-rate": "item failure rate, part failure rate, component failure rate, λp, lambda p, "
        "base failure rate, failure rate, lambda, λ, rate, fit, fpmh",
        "quantity": "n",
        "alpha": "α, failure mode ratio, mode ratio, failure mode distribution, mode share, fmd",
        "beta": "β, failure effect probability, effect probability, conditional probability",
        "coverage": "diagnostic coverage, dc, detection coverage",
        "operating-time": "operating hours, mission time",
        "occurrence-score": "occurrence, occurrence rating, occ, o",
        "severity-score": "severity rating, sev, s",
        "detection-score": "detection rating, detectability, det, d",
    },
    "hazard": {
        "title": "hazard description, hazardous event description, hazardous event",
        "severity": "initial severity, initial risk severity, severity initial",
        "frequency": "initial frequency, initial risk frequency, likelihood, initial likelihood",
        "residual-severity": "residual risk severity, final severity",
        "residual-frequency": "residual risk frequency, residual likelihood, final frequency",
        "thr": "tolerable hazard rate, tolerable rate",
        "rate": "hazard rate, achieved rate, achieved hazard rate",
    },
    "requirement": {"id": "req id", "text": "requirement text, object text"},
    "evidence": {"number": "document number, doc no", "revision": "rev, version, issue"},
}
#: Mean times, of which a rate is the reciprocal.
MEAN_TIMES = ("mttf", "mtbf", "mean time to failure", "mean time between failures")


def synonyms(kind: str, field: str) -> list[str]:
    """For one *field* of the rows of *kind*."""
    label = kind.replace("-", " ")
    derived = {"id": f"{label} id, {label} no, {label} ref", "title": f"{label} title, {label}"}
    tables = (derived, _BY_KIND.get(kind, {}), _OF_ANY_KIND) if kind else (_OF_ANY_KIND,)
    return [name for table in tables if field in table for name in table[field].split(", ")]
