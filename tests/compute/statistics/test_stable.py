import numpy as np
import pytest
import scipy.stats

from seisgui.compute.errors import InputError
from seisgui.compute.statistics import stable


def test_alpha_of_the_papers_quantiles():
    assert round(stable.alpha_from_quantiles(-8662.1, -3395.7, 681.7, 2040.7), 4) == 1.7883


@pytest.mark.parametrize("alpha", [0.8, 1.0, 1.5, 2.0])
def test_draws_have_the_characteristic_function_and_fit_back(alpha):
    values = stable.sample_stable(alpha, 100_000, np.random.default_rng(1), scale=3)
    assert np.cos(0.2 * values).mean() == pytest.approx(np.exp(-(0.6**alpha)), abs=0.008)
    fit = stable.fit_stable(values + 5)
    assert (fit.alpha, fit.scale, fit.location) == pytest.approx((alpha, 3, 5), rel=0.03)


@pytest.mark.parametrize("alpha", [0.6, 1.0, 1.3, 1.9, 2.0])
def test_density_agrees_with_scipy_into_the_tails(alpha):
    x = np.array([0, 0.3, -1, 4, 12, 300])
    expected = scipy.stats.levy_stable.pdf(x, alpha, 0, loc=1, scale=2)
    assert stable.stable_density(x, alpha, 2, 1) == pytest.approx(expected, rel=1e-3, abs=1e-12)


def test_interval_holds_alpha_nine_times_in_ten():
    generator = np.random.default_rng(2)
    fits = [stable.fit_stable(stable.sample_stable(1.5, 500, generator)) for _ in range(100)]
    assert 83 <= sum(fit.interval[0] <= 1.5 <= fit.interval[1] for fit in fits) <= 97


def test_moment_order_lies_under_alpha_and_ignores_padding():
    generator = np.random.default_rng(3)
    values = stable.sample_stable(1.6, 20_000, generator)
    assert stable.moment_order(np.pad(values, 20_000)) == pytest.approx(1.5, abs=0.04)
    assert stable.moment_order(generator.uniform(size=500)) == stable.moment_order([1, 2]) == 2
    assert stable.moment_order(stable.sample_stable(0.7, 500, generator)) == 1.1


def test_signed_power():
    assert stable.signed_power(np.array([-4, 0, 9]), 0.5).tolist() == [-2, 0, 3]


def test_a_constant_cannot_be_fitted():
    with pytest.raises(InputError):
        stable.fit_stable(np.ones(100))
