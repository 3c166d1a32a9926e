//! The gap between a futures rate and the forward rate.

use crate::math::decay_integral;

/// The futures rate less the forward rate for the period from `start` to `end`, under Hull-White
/// with mean reversion `a`, or Ho-Lee at `a` = 0 (Kirikos and Novak, "Convexity Conundrums", 1997).
pub(super) fn futures_convexity(futures_rate: f64, start: f64, end: f64, a: f64, sigma: f64) -> f64 {
    let loading = decay_integral(a, end - start);
    let from_rate_variance = decay_integral(2.0 * a, start) * loading;
    let from_margining = 0.5 * decay_integral(a, start).powi(2);
    let exponent = sigma * sigma * loading * (from_rate_variance + from_margining);
    -(-exponent).exp_m1() * (futures_rate + 1.0 / (end - start))
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_matches_quantlibs_convexity_bias() {
        for (a, forward) in [(0.03, 0.0573037), (0.0, 0.0568611)] {
            assert!((0.06 - super::futures_convexity(0.06, 5.0, 5.25, a, 0.015) - forward).abs() < 5e-8);
        }
    }
}
