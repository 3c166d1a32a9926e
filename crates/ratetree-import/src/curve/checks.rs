//! Holds rates against the discount factors beside them. A match shows that they are zero rates, with their unit and
//! their compounding.

use super::Part;
use super::figures::Figure;
use super::times::Time;
use crate::grid::CellRole;
use crate::journal::Journal;
use crate::layout::Cell;
use crate::words::Compounding::{self, Annual, Continuous, Monthly, Quarterly, Semiannual, Simple};
use crate::words::{Instrument, Number, Tag, Unit, shift};

/// What a day's difference in counting a year's days makes of a usual rate, with room to spare.
const SLACK: f64 = 2e-5;
/// Shorter factors say little of a rate, once they are rounded.
const SHORTEST_YEARS: f64 = 0.2;

/// The zero rate at which 1 in `years` is worth `factor`.
fn rate(compounding: Compounding, factor: f64, years: f64) -> f64 {
    let periodic = |payments: f64| payments * (factor.powf(-1.0 / (payments * years)) - 1.0);
    match compounding {
        Annual => periodic(1.0),
        Semiannual => periodic(2.0),
        Quarterly => periodic(4.0),
        Monthly => periodic(12.0),
        Continuous => -factor.ln() / years,
        Simple => (1.0 / factor - 1.0) / years,
    }
}

/// What the check shows, as the words that would say so.
pub(super) fn against_factors(
    part: &Part,
    times: &[Option<Time>],
    figures: &[Option<Figure>],
    journal: &mut Journal,
) -> Vec<Tag> {
    let rows = || part.table.records.iter().zip(times).zip(figures);
    for column in part.table.numeric_columns().into_iter().take(40).filter(|_| !part.is_futures) {
        let samples = rows().filter_map(|((record, time), figure)| {
            let (cell, figure) = (record.entries.get(&column)?, figure.as_ref()?);
            let years = Some((*time)?.years).filter(|years| *years >= SHORTEST_YEARS)?;
            (!figure.cells.contains(&cell.spot())).then_some((cell.number()?, figure.number, years))
        });
        if let Some(tags) = verdict(&samples.take(200).collect::<Vec<_>>()) {
            let cells = rows().filter_map(|((record, _), _)| record.entries.get(&column));
            cells.for_each(|cell: &Cell| journal.take(cell, CellRole::Check));
            return tags;
        }
    }
    Vec::new()
}

/// `samples` are factors, rates and years.
fn verdict(samples: &[(Number, Number, f64)]) -> Option<Vec<Tag>> {
    let per = if samples.get(1)?.0.value > 2.0 { Unit::Percent } else { Unit::Decimal };
    let rounding = |number: Number, unit: Unit| {
        shift(0.5, number.unit.unwrap_or(unit).exponent() - i32::from(number.places.max(2)))
    };
    [Unit::Percent, Unit::Decimal].into_iter().find_map(|unit| {
        // The mean miss, and the mean of what the printed digits allow.
        let miss = |compounding| {
            let miss = |&(factor, own, years): &(Number, Number, f64)| {
                (rate(compounding, factor.decimal(per), years) - own.decimal(unit)).abs()
            };
            samples.iter().map(miss).sum::<f64>()
        };
        let allowed = |&(factor, own, years): &(Number, Number, f64)| {
            SLACK + rounding(own, unit).min(5e-5) + rounding(factor, per).min(5e-5) / years
        };
        let mut misses = [Annual, Semiannual, Quarterly, Monthly, Continuous, Simple]
            .map(|compounding| (miss(compounding), compounding));
        misses.sort_by(|a, b| a.0.total_cmp(&b.0));
        let [(best, compounding), (second, _), ..] = misses;
        let is_clear = second > 2.0 * best;
        let tags = [Tag::Instrument(Instrument::Zero), Tag::Unit(unit)]
            .into_iter()
            .chain(is_clear.then_some(Tag::Compounding(compounding)));
        (best >= 0.0 && best < samples.iter().map(allowed).sum()).then(|| tags.collect())
    })
}
