//! Screens the bonds, and writes a curve that the engine builds.

use ratetree::dates::{Date, DayCount};
use ratetree::limits::{BONDS, YEARS};
use ratetree::{Code, Worksheet, evaluate};
use serde_json::{Value, json};

use super::conventions::{Draft, FREQUENCIES};
use super::pricing::End;
use super::quotes::Entry;
use super::record::Record;
use super::scope;
use super::selection::leave_out;
use super::trials::Terms;
use crate::curve::Curve;
use crate::journal::{Answers, Journal, name_of};
use crate::reading::Topic;
use crate::statistics::median;
use crate::words::{Tag, shift};

/// Each with the number of maturities that it needs.
const FITS: &Answers<usize> =
    &[(1, "exact", "Exact"), (4, "nelson-siegel", "Nelson-Siegel"), (6, "svensson", "Svensson")];
/// Maturities nearer than this, in years, may roll to one business day.
const SAME_END: f64 = 0.01;

#[derive(Clone)]
struct Bond<'a> {
    record: &'a Record<'a>,
    years: f64,
    rate: f64,
    json: Value,
}

/// `do_agree` if the list's prices and yields agree as a whole, so that a row where they differ stands out.
pub(super) fn curve(
    draft: &Draft,
    terms: Terms,
    today: Option<Date>,
    do_agree: bool,
    journal: &mut Journal,
) -> Option<Curve> {
    let mut bonds = Vec::new();
    for &(entry, end) in &draft.bonds {
        match bond(entry, end, terms, draft.quotes.source.is_yield(), today, do_agree, journal) {
            Ok(bond) => bonds.push(bond),
            Err((Code::Expired, message)) => journal.warn(entry.record.row.line, Code::Expired, message),
            Err((code, message)) => journal.error(entry.record.row.line, code, message),
        }
    }
    bonds.sort_by(|a, b| a.years.total_cmp(&b.years));
    screen(&mut bonds, journal);
    let frequency = name_of(FREQUENCIES, &terms.months);
    let mut json = json!({ "kind": "bonds", "frequency": frequency });
    if let Some(today) = today {
        let mut tags =
            draft.above.iter().copied().chain([bonds.first()?.record.row]).flat_map(|row| row.tags());
        let is_bonds_own =
            |count| matches!(count, DayCount::Thirty360 | DayCount::Thirty360Us | DayCount::ThirtyE360);
        let stated = tags.find_map(|tag| {
            if let Tag::DayCount(count) = tag { is_bonds_own(count).then_some(count) } else { None }
        });
        json["date"] = json!(today);
        json["conventions"] = json!({
            "calendar": ["weekends"],
            "spot_lag": 0,
            "end_of_month": true,
            "float_day_count": "ACT/365F",
            "fixed_day_count": stated.unwrap_or(DayCount::ActActIcma),
            "fixed_frequency": frequency,
        });
    }
    let bonds = fit(&mut json, &bonds, journal)?;
    bonds.iter().for_each(|bond| draft.quotes.mark_used(draft.list, bond.record, journal));
    // In a turned table, each field has a line of its own.
    let line = |record: &Record| {
        draft.quotes.source.fields(record).next().map_or(record.row.line, |field| field.cells[0].line)
    };
    Some(Curve {
        json,
        sources: bonds.iter().map(|bond| line(bond.record)).collect(),
        preset: None,
        index: None,
    })
}

fn bond<'a>(
    entry: &Entry<'a>,
    end: End,
    terms: Terms,
    is_yield: bool,
    today: Option<Date>,
    do_agree: bool,
    journal: &mut Journal,
) -> Result<Bond<'a>, (Code, String)> {
    let line = entry.record.row.line;
    let years = end.years(today).unwrap_or(0.0);
    let coupon = tidy(terms.coupon(entry));
    if years > YEARS - 1.0 || !(0.0..0.5).contains(&coupon) {
        let message = format!(
            "A coupon of {}% for {years:.0} years is out of range. Check both, and their units.",
            shift(coupon, 2)
        );
        return Err((Code::OutOfRange, message));
    }
    let matured =
        || (Code::Expired, "This bond has matured by the valuation date, so it is left out.".to_owned());
    let flows = terms.flows(entry, end, today).ok_or_else(matured)?;
    let mut json =
        json!({ "maturity": match end { End::On(date) => json!(date), End::In(years) => json!(years) } });
    if coupon != 0.0 {
        json["coupon"] = json!(coupon);
    }
    if let Some(months) = entry.months.filter(|months| *months != terms.months && coupon != 0.0) {
        json["frequency"] = json!(name_of(FREQUENCIES, &months));
    }
    let stated = entry.rate.map(|rate| rate.decimal(terms.yield_unit));
    let price = entry.price.map_or(0.0, |quote| tidy(terms.clean_price(entry, quote, flows)));
    let (field, quote, rate) = match (stated, entry.price.map(|quote| quote.number.value)) {
        (Some(rate), _) if is_yield => ("yield", rate, Some(rate).filter(|rate| (-0.2..1.5).contains(rate))),
        // Terminals list a bill's discount rate in the column of prices.
        (_, Some(percent)) if coupon == 0.0 && years < 1.02 && price < 20.0 => {
            let rate = shift(percent, -2);
            if stated.is_none_or(|stated| (stated - rate).abs() > 0.002 + 0.1 * rate.abs()) {
                journal.warn(
                    line,
                    Code::Guess,
                    format!("{percent} is too small for a price, and is read as a bill's discount rate."),
                );
            }
            ("discount", rate, Some(rate))
        }
        _ => {
            if do_agree && terms.miss(entry, flows).is_some_and(|miss| miss * years.min(1.0) > 0.002) {
                journal.warn(
                    line,
                    Code::Outlier,
                    "This bond's price and yield disagree. The price is used: check both.",
                );
            }
            ("price", price, flows.yield_at(price))
        }
    };
    let message = || {
        format!(
            "No believable yield gives this bond a {field} of {quote}. Check it, the coupon and the maturity."
        )
    };
    let rate = rate.ok_or_else(|| (Code::OutOfRange, message()))?;
    json[field] = json!(quote);
    Ok(Bond { record: entry.record, years, rate, json })
}

/// Without the noise of arithmetic.
fn tidy(value: f64) -> f64 {
    format!("{value:.11e}").parse().unwrap_or(value)
}

/// Leaves out a bond that is far from its neighbours, as one linked to inflation is, and thins a list that is too long.
fn screen(bonds: &mut Vec<Bond>, journal: &mut Journal) {
    let rates: Vec<f64> = bonds.iter().map(|bond| bond.rate).collect();
    let usual = |place: usize| {
        let first = place.saturating_sub(3).min(rates.len().saturating_sub(7));
        median(rates[first..].iter().take(7).copied())
    };
    let scatter = median(rates.iter().enumerate().map(|(place, rate)| (rate - usual(place)).abs()));
    let mut place = 0;
    bonds.retain(|bond| {
        let usual = usual(place);
        // The short end may be steep, and there a small error of price is a large one of yield.
        let slack: f64 = if bond.years < 0.25 || (place < 3 && bond.years < 5.0) { 0.04 } else { 0.015 };
        let is_far = rates.len() > 7 && (bond.rate - usual).abs() > slack.max(0.3 * usual.abs()).max(8.0 * scatter);
        let is_spare = place * BONDS % rates.len() >= BONDS;
        place += 1;
        if is_far {
            let message = format!(
                "This bond yields {:.2}% among bonds near {:.2}%, so it is left out. It may be linked to inflation, or mistyped.",
                100.0 * bond.rate,
                100.0 * usual
            );
            journal.warn(bond.record.row.line, Code::Outlier, message);
        } else if is_spare {
            journal.note(bond.record.row.line, "This bond is past the limit.");
            leave_out(bond.record, journal);
        }
        !is_far && !is_spare
    });
    if rates.len() > BONDS {
        let message =
            format!("A curve takes {BONDS} bonds, so these {} are thinned evenly by maturity.", rates.len());
        journal.report(Code::Limit.warning(message));
    }
}

/// Decides the fit among those that the engine can build, writes it into `json`, and gives its bonds.
fn fit<'a>(json: &mut Value, bonds: &[Bond<'a>], journal: &mut Journal) -> Option<Vec<Bond<'a>>> {
    let mut distinct = bonds.to_vec();
    distinct.dedup_by(|later, first| later.years - first.years < SAME_END);
    let gap = bonds.windows(2).map(|pair| pair[1].years - pair[0].years).fold(f64::INFINITY, f64::min);
    // Between near maturities, an exact curve turns small errors of price into wild forward rates.
    let (wanted, reason) = match distinct.len() {
        0 => return None,
        1..4 => (1, "There are too few maturities for a smooth curve."),
        count if gap > if count <= 20 { 0.04 } else { 0.2 } && count <= 60 => {
            (1, "Each bond has a maturity of its own.")
        }
        4..12 => (4, "Some bonds mature together, or nearly so."),
        _ => (6, "There are many bonds, and some mature together or nearly so."),
    };
    let answers: Vec<_> = FITS.iter().copied().filter(|fit| fit.0 <= distinct.len()).collect();
    let chosen =
        journal.choice(&scope(), Topic::Fit).and_then(|choice| answers.iter().find(|fit| fit.1 == choice));
    let mut fault = None;
    for fit in chosen.map_or(vec![wanted, 4, 1], |fit| vec![fit.0]) {
        let used = if fit == 1 { &distinct } else { bonds };
        json["fit"] = json!(name_of(FITS, &fit));
        json["bonds"] = used.iter().map(|bond| bond.json.clone()).collect();
        let report = evaluate(&Worksheet::from(json!({ "version": Worksheet::VERSION, "curve": json })));
        if let Some(error) = report.problems.into_iter().find(|problem| problem.is_error()) {
            fault.get_or_insert(error.message);
            continue;
        }
        let reason = if fit == wanted { reason } else { "The closer fit gives no curve." };
        journal.decide(&scope(), Topic::Fit, &answers, (fit, reason));
        for bond in
            bonds.iter().filter(|bond| !used.iter().any(|used| std::ptr::eq(used.record, bond.record)))
        {
            let message =
                "An exact curve takes one bond for each maturity, and an earlier one has this. Remove one.";
            journal.warn(bond.record.row.line, Code::Duplicate, message);
        }
        return Some(used.to_vec());
    }
    journal.decide(&scope(), Topic::Fit, &answers, (wanted, reason));
    journal.report(Code::CurveFit.error(format!("These bonds give no curve. {}", fault.unwrap_or_default())));
    None
}
