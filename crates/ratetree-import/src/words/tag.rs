//! What a word can mean.

use ratetree::dates::DayCount;

use super::{TimeUnit, Unit};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tag {
    Instrument(Instrument),
    /// LIBOR or its like: a deposit, unless another word says that it is a swap's index.
    Ibor,
    /// SOFR or its like.
    OvernightIndex,
    /// The overnight index is the Fed funds rate.
    FedFunds,
    /// The months of a tenor that stands among other words, and so may be an index's or a future's period.
    Tenor(u8),
    /// The word alone, which may as well be a day count's.
    Basis,
    BasisSwap,
    /// Sets one rate against another.
    Versus,
    /// A period written by its ends, which may as well be a range of maturities.
    Span,
    /// Government bonds, which are quoted as par yields.
    Government,
    /// Treasury bills, whose rates may be discounts or yields.
    Bills,
    Yield,
    Coupon,
    /// A product that builds no curve here.
    Foreign,
    Cap,
    Swaption,
    Lognormal,
    Normal,
    AtTheMoney,
    Currency(Currency),
    /// The currency of the word's language.
    Language(Currency),
    Heading(Heading),
    Unit(Unit),
    TimeUnit(TimeUnit),
    /// The months in each of the periods that a column counts.
    Step(u8),
    /// Months between payments.
    Frequency(u8),
    DayCount(DayCount),
    /// The months between payments and the day count that a swap's code implies.
    FixedLeg((u8, DayCount)),
    Compounding(Compounding),
    /// Part of a heading that goes on in the next word.
    Prefix,
    /// Part of the heading before it.
    Suffix,
    /// Opens a total, a caption or a footnote.
    Aside,
    Ticker,
    Filler,
    /// A bare number that was given its unit of time.
    Counted,
    /// A number among words.
    Digits,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Instrument {
    Deposit,
    Fra,
    Future,
    Swap,
    Ois,
    Zero,
    Discount,
    Par,
    /// A bill's bank-discount rate.
    Bill,
    /// A bill's coupon-equivalent yield.
    BillYield,
    /// A forward rate that is listed by one end of its period.
    Forward,
}

impl Instrument {
    pub fn is_bill(self) -> bool {
        matches!(self, Self::Bill | Self::BillYield)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Currency {
    Usd,
    Eur,
    Gbp,
    Jpy,
    Chf,
    Cad,
    Aud,
    Other,
}

/// The engine keeps its own private, since the worksheet's JSON is its interface. A test holds the names to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Compounding {
    Annual,
    Semiannual,
    Quarterly,
    Monthly,
    Continuous,
    Simple,
}

impl Compounding {
    /// By its name, or by a frequency such as "annual".
    pub fn stated_in(tags: &[Tag]) -> Option<Self> {
        // On its own, "monthly" says how often a series is published.
        let by_frequency =
            find_tag!(tags, Frequency).filter(|months| *months > 1).map(|months| match months {
                3 => Self::Quarterly,
                6 => Self::Semiannual,
                _ => Self::Annual,
            });
        find_tag!(tags, Compounding).or(by_frequency)
    }
}

/// What a column holds. Where a heading has several such words the first in this order wins, so that
/// "Prior Settle" is no price and "Bid Rate" is a bid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Heading {
    Convexity,
    Volatility,
    /// Figures that are never the quote: changes, volumes, highs and lows.
    Statistic,
    Strike,
    Frequency,
    Start,
    Date,
    Text,
    Forward,
    Settle,
    Mid,
    Bid,
    Ask,
    Last,
    Price,
    Rate,
    Maturity,
    Unknown,
}

impl Heading {
    pub fn of(tags: &[Tag]) -> Self {
        let has = |heading| tags.contains(&Tag::Heading(heading));
        let implied = |tag: &Tag| match tag {
            Tag::Heading(heading) => Some(*heading),
            Tag::TimeUnit(_) | Tag::Step(_) => Some(Self::Maturity),
            Tag::Unit(_) | Tag::Instrument(Instrument::Discount) => Some(Self::Rate),
            Tag::Instrument(kind) if kind.is_bill() => Some(Self::Rate),
            _ => None,
        };
        match tags.iter().filter_map(implied).min() {
            Some(Self::Date) if has(Self::Maturity) => Self::Maturity,
            heading => heading.unwrap_or(Self::Unknown),
        }
    }

    pub fn is_quote(self) -> bool {
        (Self::Settle..=Self::Rate).contains(&self)
    }

    pub fn is_numeric(self) -> bool {
        self.is_quote() || self <= Self::Strike || self == Self::Forward
    }
}

/// The payload of the first tag of one variant: `find_tag!(tags, Unit)`.
macro_rules! find_tag {
    ($tags:expr, $variant:ident) => {
        $tags.iter().find_map(|tag| match tag {
            $crate::words::Tag::$variant(payload) => Some(*payload),
            _ => None,
        })
    };
}
pub(crate) use find_tag;
