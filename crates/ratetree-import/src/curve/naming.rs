//! What to call a curve.

use super::Context;
use super::holding::Holding;
use super::index::Index;
use crate::finds::{Find, FindKind};
use crate::journal::quoted;
use crate::words::Currency;
use crate::words::Instrument::{self, Bill, Deposit, Discount, Forward, Fra, Future, Ois, Par, Swap, Zero};

/// Each instrument's name, and that of its kind of curve in the decision `curve`.
const NAMES: [(Instrument, &str, &str); 10] = [
    (Deposit, "deposits", "quotes"),
    (Fra, "FRAs", ""),
    (Future, "futures", ""),
    (Swap, "swaps", ""),
    (Ois, "OIS", ""),
    (Zero, "zero rates", "zero"),
    (Discount, "discount factors", "discount"),
    (Par, "par yields", "par"),
    (Bill, "bills", "bills"),
    (Forward, "forward rates", "forward"),
];

pub(super) fn kind_name(family: Instrument) -> &'static str {
    NAMES.iter().find(|name| name.0 == family).map_or("", |name| name.2)
}

impl Holding {
    pub fn kind_name(&self) -> &'static str {
        kind_name(self.family)
    }

    /// Such as "EUR deposits and swaps on a 6M rate".
    pub fn name(&self) -> String {
        let has = |kind| {
            kind == self.family && kind != Deposit || self.points().any(|point| point.instrument == kind)
        };
        let products: Vec<&str> = NAMES.iter().filter(|name| has(name.0)).map(|name| name.1).collect();
        let mut name = match &products[..] {
            [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
            _ => products.concat(),
        };
        match self.currency.filter(|currency| *currency != Currency::Other) {
            Some(currency) => name = format!("{} {name}", format!("{currency:?}").to_uppercase()),
            None => name = name[..1].to_uppercase() + &name[1..],
        }
        if let Some(Index::Term(Some(months))) = self.index {
            name += &format!(" on a {months}M rate");
        }
        let heading = &self.drafts[0].source.heading;
        match &self.label {
            Some(label) if !label.is_empty() => format!("{name}, {label}"),
            _ if self.drafts.len() == 1 && !heading.is_empty() => format!("{name} under {}", quoted(heading)),
            _ => name,
        }
    }

    pub fn as_find(&self, context: &Context, reason: &str) -> Find {
        let (kind, name) = match context.valuation.days {
            1 => (FindKind::Curve, self.name()),
            days => (FindKind::History, format!("{}, on {days} days", self.name())),
        };
        Find::new(kind, name, self.lines(), self.count(), reason)
    }
}
