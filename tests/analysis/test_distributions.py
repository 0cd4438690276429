import math

import numpy as np
import pytest
from scipy import stats

from railcase.analysis import distributions as d

PEERS = [
    (d.Normal(3, 2), stats.norm(3, 2)),
    (d.Lognormal(2e-6, 0.7), stats.lognorm(0.7, scale=2e-6)),
    (d.Gamma(1.5, 4), stats.gamma(1.5, scale=4)),
    (d.Beta(2, 30), stats.beta(2, 30)),
    (d.Uniform(1, 4), stats.uniform(1, 3)),
    (d.Triangular(1, 2, 5), stats.triang(0.25, 1, 4)),
    (d.Triangular(1, 1, 5), stats.triang(0, 1, 4)),
    (d.Triangular(1, 5, 5), stats.triang(1, 1, 4)),
    (d.Weibull(1.3, 50), stats.weibull_min(1.3, scale=50)),
    (d.Exponential(7), stats.expon(scale=7)),
    (d.Gumbel(2, 0.3), stats.gumbel_r(2, 0.3)),
]


@pytest.mark.parametrize(("ours", "peer"), PEERS)
def test_agrees_with_scipy(ours, peer):
    p = np.array([1e-6, 0.05, 0.3, 0.5, 0.95, 1 - 1e-6])
    assert ours.quantile(p) == pytest.approx(peer.ppf(p), rel=1e-9)
    assert ours.cdf(peer.ppf(p)) == pytest.approx(p, rel=1e-7)
    assert ours.cdf([-1e9, 1e9]).tolist() == [0, 1]
    assert ours.moments() == pytest.approx((peer.mean(), peer.std()), rel=1e-10)
    assert ours.from_standard_normal(stats.norm.ppf(p)) == pytest.approx(peer.ppf(p), rel=1e-7)


@pytest.mark.parametrize("family", [d.Lognormal, d.Gamma, d.Beta, d.Gumbel])
def test_moments_come_back(family):
    assert family.by_moments(0.2, 0.05).moments() == pytest.approx((0.2, 0.05))


def test_an_error_factor_is_the_95th_percentile_over_the_median():
    law = d.Lognormal.by_mean(1e-3, 3)
    assert law.quantile(0.95) / law.quantile(0.5) == pytest.approx(3)
    assert math.isclose(law.moments()[0], 1e-3)


def test_streams_repeat_and_are_independent():
    first = d.uniforms(1, "A", 20000)
    assert (first == d.uniforms(1, "A", 20000)).all()
    assert stats.kstest(first, "uniform").pvalue > 0.001
    for other in (d.uniforms(1, "B", 20000), d.uniforms(2, "A", 20000)):
        assert abs(np.corrcoef(first, other)[0, 1]) < 0.03
