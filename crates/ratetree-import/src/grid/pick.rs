//! What the user can say that a column holds.

use super::RoleChoice;
use crate::journal::Answers;
use crate::reading::Alternative;
use crate::words::Instrument::{self, Bill, Deposit, Discount, Forward, Fra, Future, Ois, Par, Swap, Zero};
use crate::words::{TimeUnit, Unit};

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

pub(super) const PICKS: &Answers<Pick> = &[
    (Pick::Maturity, "maturity", "Maturity"),
    (Pick::Quote(None), "quote", "Quotes, as each row says"),
    (Pick::Quote(Some(Zero)), "zero", "Zero rates"),
    (Pick::Quote(Some(Discount)), "discount", "Discount factors"),
    (Pick::Quote(Some(Par)), "par", "Par yields"),
    (Pick::Quote(Some(Forward)), "forward", "Forward rates"),
    (Pick::Quote(Some(Deposit)), "deposit", "Deposit rates"),
    (Pick::Quote(Some(Fra)), "fra", "FRA rates"),
    (Pick::Quote(Some(Future)), "future", "Futures"),
    (Pick::Quote(Some(Swap)), "swap", "Swap rates"),
    (Pick::Quote(Some(Ois)), "ois", "OIS rates"),
    (Pick::Quote(Some(Bill)), "bill-discount", "Bills' discount rates"),
    (Pick::Bid, "bid", "Bid"),
    (Pick::Ask, "ask", "Ask"),
    (Pick::Start, "start", "Start"),
    (Pick::Date, "date", "Date of the figures"),
    (Pick::Label, "label", "Instrument or name"),
    (Pick::Convexity, "convexity", "Convexity adjustment"),
    (Pick::Coupon, "coupon", "Bond coupon"),
    (Pick::BondPrice, "bond-price", "Bond price"),
    (Pick::BondYield, "bond-yield", "Bond yield"),
    (Pick::Volatility, "volatility", "Volatility"),
    (Pick::Expiry, "expiry", "Option expiry"),
    (Pick::Strike, "strike", "Strike"),
    (Pick::Fixing, "fixing", "Past fixings"),
    (Pick::Ignore, "ignore", "Not used"),
];

/// What the user can say that a column's figures are in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Measure {
    Figure(Unit),
    /// So many of a unit, as in half-years.
    Time(f64, TimeUnit),
}

/// The units of rates, and then those of times.
pub(super) const MEASURES: &Answers<Measure> = &[
    (Measure::Figure(Unit::Percent), "percent", "Percent, or per 100"),
    (Measure::Figure(Unit::Decimal), "decimal", "Decimals"),
    (Measure::Figure(Unit::BasisPoints), "bp", "Basis points"),
    (Measure::Time(1.0, TimeUnit::Years), "years", "Years"),
    (Measure::Time(0.5, TimeUnit::Years), "half-years", "Half-years"),
    (Measure::Time(0.25, TimeUnit::Years), "quarters", "Quarters"),
    (Measure::Time(1.0, TimeUnit::Months), "months", "Months"),
    (Measure::Time(1.0, TimeUnit::Weeks), "weeks", "Weeks"),
    (Measure::Time(1.0, TimeUnit::Days), "days", "Days"),
    (Measure::Time(1.0 / 252.0, TimeUnit::Years), "business-days", "Business days, 252 to a year"),
];

impl Pick {
    pub(super) fn measures(self) -> &'static Answers<Measure> {
        match self {
            Self::Ignore | Self::Date | Self::Label | Self::BondPrice => &[],
            Self::Maturity | Self::Start | Self::Expiry => &MEASURES[3..],
            Self::Quote(Some(Discount | Future)) => &MEASURES[..2],
            _ => &MEASURES[..3],
        }
    }

    /// Whether it marks the figures that a curve is built from.
    pub fn is_quote(self) -> bool {
        matches!(self, Self::Quote(_) | Self::Bid | Self::Ask)
    }
}

pub(super) fn on_offer() -> Vec<RoleChoice> {
    let unit =
        |&(_, value, label): &(_, &str, &str)| Alternative { value: value.into(), label: label.into() };
    let role = |&(pick, value, label): &(Pick, &str, &str)| RoleChoice {
        value: value.into(),
        label: label.into(),
        units: pick.measures().iter().map(unit).collect(),
    };
    PICKS.iter().map(role).collect()
}
