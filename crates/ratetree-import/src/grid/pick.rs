//! What the user can say that a column holds.

use crate::words::Instrument;

/// A column's role, as the user set it. It outranks the column's heading and the look of its figures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Pick {
    Ignore,
    /// A tenor, a contract, an end date or a bare number; of a swaption, the length of its swap.
    Maturity,
    Start,
    /// The day that the figures are from.
    Date,
    /// Words that say what each row is.
    Label,
    /// Rates or prices, of one instrument or as each row's words say.
    Quote(Option<Instrument>),
    Bid,
    Ask,
    Convexity,
    Coupon,
    BondPrice,
    BondYield,
    Volatility,
    Expiry,
    Strike,
    Fixing,
}
