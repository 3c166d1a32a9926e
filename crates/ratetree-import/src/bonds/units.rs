//! Percent, decimals or basis points.

use super::{scope, settle};
use crate::journal::{Answers, Journal, Scope};
use crate::reading::Topic;
use crate::words::Unit::{self, BasisPoints, Decimal, Percent};
use crate::words::{Number, Tag, lex};

const UNITS: &Answers<Unit> = &[
    (Percent, "percent", "Percent: 5.25"),
    (Decimal, "decimal", "Decimals: 0.0525"),
    (BasisPoints, "bp", "Basis points: 525"),
];

/// The unit of coupons, or of yields that are the quotes.
pub(super) fn unit(
    numbers: &[Number],
    heading: &str,
    checked: Option<(Unit, &'static str)>,
    is_coupon: bool,
    journal: &mut Journal,
) -> Unit {
    let largest = numbers
        .iter()
        .filter(|number| number.unit.is_none())
        .map(|number| number.value.abs())
        .fold(0.0, f64::max);
    if largest == 0.0 {
        return Percent;
    }
    let is_percent = lex(heading).iter().any(|token| token.tags.contains(&Tag::Unit(Percent)));
    let evidence = match checked {
        Some(checked) => Ok(checked),
        None if largest > 150.0 => Err((BasisPoints, "These figures are too large for percent.")),
        None if largest >= 0.25 => Ok((Percent, "The figures are the size of percent.")),
        None if is_coupon && largest < 0.1 => Ok((Decimal, "No coupon in percent is so small.")),
        None if is_percent => Ok((Percent, "The heading says so.")),
        None if is_coupon => Err((Decimal, "The coupons could be decimals or percent.")),
        None if largest > 0.01 && largest < 0.1 && numbers.iter().any(|number| number.places > 3) => {
            Ok((Decimal, "The figures have the size and the places of decimals."))
        }
        None => Err((Decimal, "The yields could be decimals or percent.")),
    };
    settle(
        &if is_coupon { scope() } else { Scope::named("bonds.yield") },
        Topic::Units,
        UNITS,
        evidence,
        journal,
    )
}
