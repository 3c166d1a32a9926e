//! Percent or decimals. A fixing of 0.05 is 0.05% in 2021 and 5% in 2023, so its date is evidence too.

use ratetree::dates::Date;

use super::series::Series;
use crate::curve::units::{self, Guess};
use crate::journal::{Journal, Scope};
use crate::statistics::median;
use crate::words::Currency::{self, Aud, Cad, Chf, Eur, Gbp, Jpy, Other, Usd};
use crate::words::Unit::{self, Decimal, Percent};
use crate::words::{Number, find_tag};

/// The last day, as `yyyymmdd`, that `low_spells` speaks for.
const KNOWN_UNTIL: i32 = 20251231;

/// The spells in which a currency's overnight rate stayed below 1%. Between them it was above 0.2%.
fn low_spells(currency: Currency) -> &'static [(i32, i32)] {
    match currency {
        Usd | Other => &[(20081101, 20170531), (20200316, 20220531)],
        Eur => &[(20120101, 20221031)],
        Gbp => &[(20090401, 20220531)],
        Jpy => &[(19951001, KNOWN_UNTIL)],
        Chf => &[(20030101, 20050630), (20081120, 20230228), (20241001, KNOWN_UNTIL)],
        Cad => &[(20090401, 20100831), (20200317, 20220531)],
        Aud => &[(20191101, 20220630)],
    }
}

pub(super) fn decide(samples: &[(Date, Number)], series: &Series, journal: &mut Journal) -> Unit {
    let numbers: Vec<units::Sample> = samples.iter().map(|&(_, number)| (0.0, number)).collect();
    let by_date = by_date(samples, series);
    let guess = match units::evident(&numbers, &series.hints) {
        Some(evident) if !evident.is_doubtful || evident.unit != by_date.unit => evident,
        _ => by_date,
    };
    units::settle(&guess, &Scope::whole(), journal)
}

fn by_date(samples: &[(Date, Number)], series: &Series) -> Guess {
    let day = |date: Date| 10_000 * date.year() + 100 * i32::from(date.month()) + i32::from(date.day());
    let stated = || series.hints.iter().find_map(|tags| find_tag!(tags, Currency));
    let currency = series.benchmark.map(|benchmark| benchmark.currency).or_else(stated).unwrap_or(Usd);
    let is_low = |date: Date| {
        low_spells(currency)
            .iter()
            .any(|(first, last)| (*first..=*last).contains(&day(date).min(KNOWN_UNTIL)))
    };
    let sizes = |only_low: bool| {
        samples
            .iter()
            .filter(move |(date, _)| !only_low || is_low(*date))
            .map(|(_, number)| number.value.abs())
    };
    if sizes(false).any(|size| size >= 0.25) || samples.iter().any(|(_, number)| number.value < -0.02) {
        return Guess {
            unit: Percent,
            reason: "As decimals the rates would be far too large.",
            is_doubtful: false,
        };
    }
    let is_known = series.benchmark.is_some() && samples.iter().any(|(date, _)| day(*date) <= KNOWN_UNTIL);
    // In percent a rate may dip under 0.01, but as a decimal none of these reaches it.
    let typical = sizes(true).next().map(|_| median(sizes(true)));
    let (unit, reason, is_sure) = if typical.is_none() {
        (Decimal, "Overnight rates were well above zero on these dates.", true)
    } else if typical >= Some(0.01) {
        (Percent, "Overnight rates were below 1% on these dates.", true)
    } else {
        // Yen and franc rates have been thousandths of a percent.
        (Decimal, "In percent the rates would be close to nothing.", !matches!(currency, Jpy | Chf))
    };
    Guess { unit, reason, is_doubtful: !(is_known && is_sure) }
}
