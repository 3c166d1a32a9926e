//! A curve's fields.

use super::{Compounding, ContractMonth, Conventions, Time};
use crate::dates::{Date, DayCount, Tenor};
use serde::{Deserialize, Serialize};

/// Today's discount curve.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "Curve"))]
#[serde(deny_unknown_fields)]
pub(crate) struct CurveSpec {
    /// The valuation date. Without it the curve is undated: no calendar, and a quarter is exactly 0.25.
    pub date: Option<Date>,
    /// Needed with dated quotes. Otherwise: weekends only, no lag, ACT/365F and half-yearly swaps if absent.
    pub conventions: Option<Conventions>,
    /// Log-linear if absent.
    pub interpolation: Option<Interpolation>,
    #[cfg_attr(feature = "schema", schemars(flatten))]
    pub kind: CurveKind,
}

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(tag = "kind"))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum CurveKind {
    Quotes(QuotedCurve),
    Zero(ZeroCurve),
    Discount(DiscountCurve),
    Par(ParCurve),
}

/// How a curve runs between its nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Interpolation {
    /// Linear in the logarithm of the discount factor, so forward rates are flat between nodes.
    LogLinear,
    /// Linear in the continuous zero rate, and flat before the first node.
    LinearZero,
    /// A natural cubic spline of the log discount factors through (0, 0).
    LogCubic,
    /// Hagan and West's monotone convex forward rates.
    MonotoneConvex,
}

/// A curve built from market quotes.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct QuotedCurve {
    /// In any order.
    pub quotes: Vec<Quote>,
    /// Exact if absent.
    pub method: Option<Method>,
    /// How the stitched method fills in par rates between quoted swaps. Linear if absent.
    pub par_interpolation: Option<ParInterpolation>,
    /// The model that gives the convexity of each future that has none typed.
    pub futures_convexity: Option<FuturesConvexity>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Method {
    /// Every quote in use reprices exactly.
    Exact,
    /// The hand method: deposits, then the futures strip, then one par swap per coupon date.
    Stitched,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum ParInterpolation {
    Linear,
    Spline,
}

/// Hull-White parameters for the futures convexity adjustment; Ho-Lee without `a`.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct FuturesConvexity {
    /// The short rate's normal volatility.
    pub sigma: f64,
    /// Mean reversion.
    pub a: Option<f64>,
}

/// A market quote.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "Quote"))]
#[serde(deny_unknown_fields)]
pub(crate) struct Quote {
    /// True puts the quote in the curve and false keeps it out. If absent, the overlap rule decides.
    pub r#use: Option<bool>,
    #[cfg_attr(feature = "schema", schemars(flatten))]
    pub kind: QuoteKind,
}

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(tag = "kind"))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum QuoteKind {
    Deposit(DepositQuote),
    Future(FutureQuote),
    Fra(FraQuote),
    Swap(SwapQuote),
    Ois(SwapQuote),
}

/// Simple interest from spot; ON runs from today and TN from tomorrow.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct DepositQuote {
    pub tenor: Tenor,
    pub rate: f64,
}

/// A three-month future from the third Wednesday: forward = 1 − price/100 − convexity.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct FutureQuote {
    pub contract: ContractMonth,
    pub price: f64,
    /// The futures rate less the forward rate.
    pub convexity: Option<f64>,
}

/// A forward rate agreement, with both ends counted from spot.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct FraQuote {
    pub start: Time,
    pub end: Time,
    pub rate: f64,
}

/// A par swap from spot: rate × annuity = P(start) − P(end).
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct SwapQuote {
    pub tenor: Tenor,
    pub rate: f64,
    /// The fixed leg's period, if not the conventions'.
    pub frequency: Option<Tenor>,
    /// The fixed leg's day count, if not the conventions'.
    pub day_count: Option<DayCount>,
}

/// A curve typed as zero rates.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct ZeroCurve {
    pub times: Vec<Time>,
    pub rates: Vec<f64>,
    pub compounding: Compounding,
}

/// A curve typed as discount factors.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct DiscountCurve {
    pub times: Vec<Time>,
    pub factors: Vec<f64>,
}

/// A curve typed as the coupons of bonds worth par.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct ParCurve {
    pub times: Vec<Time>,
    pub rates: Vec<f64>,
    /// The coupon period.
    pub frequency: Tenor,
}
