//! Models driven by normal shocks. Every formula is written to hold down to a mean reversion of zero.

use crate::curve::Curve;
use crate::math::{decay_integral, squared_decay_integral};
use crate::problem::Result;
use crate::sheet::check;
use crate::sheet::model::{BlackScholes, Equilibrium};

/// A state with dx = −a x dt + dW from 0, which moves the short rate, or its logarithm, by σx.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Factor {
    pub a: f64,
    pub sigma: f64,
}

impl Factor {
    pub fn new(a: f64, sigma: f64) -> Result<Self> {
        Ok(Self { a: check::mean_reversion(a, "a")?, sigma })
    }

    pub fn state_variance(self, time: f64) -> f64 {
        decay_integral(2.0 * self.a, time)
    }

    /// σB: by how much the log price of a bond with `term` left falls as the state rises by 1.
    pub fn loading(self, term: f64) -> f64 {
        self.sigma * decay_integral(self.a, term)
    }

    /// By how much the state's mean after `time` is lower under that time's forward measure.
    pub fn forward_drift(self, time: f64) -> f64 {
        0.5 * self.sigma * decay_integral(self.a, time).powi(2)
    }
}

/// Vasicek (1977) is Hull-White on the curve that its parameters imply.
pub(super) struct VasicekCurve(Equilibrium);

impl VasicekCurve {
    pub fn new(spec: &Equilibrium) -> Result<Self> {
        check::rate(spec.r0, "r0")?;
        check::rate(spec.b, "b")?;
        Factor::new(spec.a, check::normal_vol(spec.sigma, "sigma")?)?;
        Ok(Self(spec.clone()))
    }
}

impl Curve for VasicekCurve {
    fn log_discount(&self, time: f64) -> f64 {
        let Equilibrium { r0, a, b, sigma } = self.0;
        (b - r0) * decay_integral(a, time) - b * time + 0.5 * sigma * sigma * squared_decay_integral(a, time)
    }

    fn forward(&self, time: f64) -> f64 {
        let Equilibrium { r0, a, b, sigma } = self.0;
        b + (r0 - b) * (-a * time).exp() - 0.5 * (sigma * decay_integral(a, time)).powi(2)
    }
}

/// The Black-Scholes stock.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stock {
    pub spot: f64,
    pub sigma: f64,
    pub dividend_yield: f64,
}

impl Stock {
    pub(super) fn new(spec: &BlackScholes) -> Result<Self> {
        Ok(Self {
            spot: check::between(spec.spot, 1e-9, 1e12, "spot", "The stock's price")?,
            sigma: check::lognormal_vol(spec.sigma, "sigma")?,
            dividend_yield: check::rate(spec.dividend_yield.unwrap_or(0.0), "dividend_yield")?,
        })
    }

    pub fn forward(&self, time: f64, curve: &dyn Curve) -> f64 {
        self.spot * (-self.dividend_yield * time - curve.log_discount(time)).exp()
    }
}
