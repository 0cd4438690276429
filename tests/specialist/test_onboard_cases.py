"""The ETCS onboard and train network cases of Mahboob and Zio, Handbook of RAMS, ch. 23 and 24."""

import json

import pytest
from support import sound

#: Each module's rate per hour, and the recomputed probability of its cut set at 10000 h.
SINGLES = {"DMI": (5e-6, 0.0487706), "BTM": (2e-6, 0.0198013), "Antenna": (7e-7, 0.00697556)}
PAIRS = {
    "TIU": (2.1e-5, 0.0358783),
    "Bus": (6e-6, 0.00339137),
    "RTM": (1.8e-5, 0.0271359),
    "Euroradio": (1.2e-5, 0.0127870),
    "EVC": (1.49e-5, 0.0191631),
    "Odometer": (3e-8, 8.99730e-8),
}
RATES = {name: rate for name, (rate, _) in SINGLES.items()}
RATES |= {name + side: rate for name, (rate, _) in PAIRS.items() for side in "12"}


def results(kind, option, **body):
    lines = "".join(f"   {name}: {json.dumps(value)}\n" for name, value in body.items())
    return sound(f".. rail:{kind}:: X Onboard\n   {option}\n\n{lines}").items["X"].results


def diagram(rates, repair_time, joint="series", delay=0):
    blocks = {x: {"rate": f"{y} /h", "repair-time": f"{repair_time} h"} for x, y in rates.items()}
    groups = {"S": {joint: list(rates)}}
    return results("rbd", f":logistic-delay: {delay} h", top="S", groups=groups, blocks=blocks)


def test_cut_sets_and_top_event():
    gates = {name: {"and": [f"{name}1", f"{name}2"]} for name in PAIRS}
    gates["T"] = {"or": [*SINGLES, *PAIRS]}
    events = {name: {"rate": f"{rate} /h"} for name, rate in RATES.items()}
    tree = results("fault-tree", ":mission-time: 10000 h", top="T", gates=gates, events=events)
    found = sorted(each["probability"] for each in tree["cut-sets"])
    assert found == pytest.approx(sorted(x for _, x in (SINGLES | PAIRS).values()), rel=5e-6)
    assert (sum(found), tree["probability"]) == pytest.approx((0.173903, 0.161939), rel=5e-6)


def test_time_in_hazard_until_the_workshop_is_reached():
    singles = diagram({name: RATES[name] for name in SINGLES}, 4)
    pair = diagram({name: RATES[name] for name in ("TIU1", "TIU2")}, 4, "parallel")
    # The reference values are of first order in the rate times 4 h.
    found = singles["unavailability"], pair["unavailability"]
    assert found == pytest.approx((3.08e-5, 7.056e-9), rel=2e-4)


def test_unavailability_of_the_units():
    def down(name):
        return diagram({name: RATES[name]}, 12 if name in SINGLES else 8)["unavailability"]

    total = sum(map(down, SINGLES)) + 2 * sum(down(f"{name}1") for name in PAIRS)
    assert (down("DMI"), total) == pytest.approx((5.99964e-5, 0.00124313), rel=5e-6)


def test_service_availability_of_the_display():
    rates = (1 / 60000, 1 / 105000, 2 / 893857, 4.17e-11, 1.37e-9, 1.6e-9)
    found = diagram({f"B{n}": rate for n, rate in enumerate(rates)}, 1, delay=3)
    assert found["mtbf"] == pytest.approx(35172.9, rel=5e-6)
    assert 1 - found["service-availability"] == pytest.approx(8.52857e-5, rel=5e-6)
