//! Entries as the worksheet's quotes, less those that are unsound.

use std::collections::BTreeMap;

use ratetree::Code;
use ratetree::limits::YEARS;
use serde_json::{Value, json};

use super::entries::Entry;
use super::kind::{self, Kind};
use super::plan::Role;
use super::words::{CAP, CAPLET, EXPIRY};
use crate::grid::CellRole;
use crate::journal::{Answers, Journal, Scope};
use crate::reading::Topic;
use crate::statistics::{median, range};
use crate::words::{Currency, Heading, Unit};

const FREQUENCIES: &Answers<u8> =
    &[(12, "1Y", "Yearly"), (6, "6M", "Half-yearly"), (3, "3M", "Quarterly"), (1, "1M", "Monthly")];
const STRIKE_UNITS: &Answers<Unit> = &[
    (Unit::Percent, "percent", "Percent: 5.25"),
    (Unit::Decimal, "decimal", "Decimals: 0.0525"),
    (Unit::BasisPoints, "bp", "Basis points: 525"),
];

/// What a volatility with one term is for.
#[derive(Clone, Copy, PartialEq)]
enum Single {
    Cap,
    CapletFrom,
    CapletTo,
}

const SINGLES: &Answers<Single> = &[
    (Single::Cap, "cap", "Flat volatilities of caps"),
    (Single::CapletFrom, "caplet-start", "Caplets that fix at each term"),
    (Single::CapletTo, "caplet-end", "Caplets that end at each term"),
];

#[derive(Clone, Copy)]
pub(super) struct Quote {
    pub line: usize,
    pub kind: Kind,
    pub vol: f64,
    /// In years.
    pub start: f64,
    pub end: f64,
    /// A caplet's period in years. A swaption has none.
    pub period: Option<f64>,
    /// The period of a swaption's swap, if a column gives it.
    pub swap_period: Option<f64>,
    pub strike: Option<f64>,
    pub shift: Option<f64>,
}

impl Quote {
    pub fn to_json(self) -> Value {
        let instrument = if self.period.is_some() { "cap" } else { "swaption" };
        let mut json = json!({ "instrument": instrument, "start": time(self.start), "end": time(self.end) });
        set(&mut json, "frequency", self.period.or(self.swap_period).map(time));
        json[if self.kind == Kind::Black { "black_vol" } else { "normal_vol" }] = json!(self.vol);
        set(&mut json, "strike", self.strike);
        set(&mut json, "shift", self.shift);
        json
    }
}

/// `is_asked_for` is whether the user called the paste volatilities of caps and swaptions.
pub(super) fn read(mut entries: Vec<Entry>, is_asked_for: bool, journal: &mut Journal) -> Vec<Quote> {
    leave_out_offsets(&mut entries, journal);
    if entries.is_empty() {
        return Vec::new();
    }
    let (kind, unit) = kind::decide(&entries, journal);
    let strike_unit = strike_unit(&entries, journal);
    let caps = || entries.iter().filter(|entry| entry.expiry.is_none());
    let cap = caps().min_by_key(|cap| cap.words.frequency.is_none());
    if cap.is_some_and(|cap| cap.words.frequency.is_some()) && caps().any(|cap| cap.words.frequency.is_none())
    {
        let message = "Some caps give no frequency. They take that of the first that does.";
        journal.doubt(&Scope::whole(), Topic::Frequency, message);
    }
    let (single, usual) =
        cap.map_or((Single::Cap, 3), |cap| (single(cap, is_asked_for, journal), frequency(cap, journal)));
    let is_chosen = journal.choice(&Scope::whole(), Topic::Frequency).is_some();
    let typical = median(entries.iter().filter_map(|entry| Some(entry.figure()?.decimal(unit))));
    let mut lines = BTreeMap::new();
    let mut quotes = Vec::new();
    for entry in entries {
        let (line, length, figure) = (entry.line_number(), entry.length, entry.figure());
        let period = f64::from(entry.words.frequency.filter(|_| !is_chosen).unwrap_or(usual)) / 12.0;
        let (start, end) = match (entry.expiry, single) {
            (Some(expiry), _) => (expiry, expiry + length),
            (None, Single::Cap) => (period, length),
            (None, Single::CapletFrom) => (length, length + period),
            (None, Single::CapletTo) => (length - period, length),
        };
        let vol = figure.map_or(0.0, |figure| figure.decimal(unit));
        let strike = entry.strike.map(|strike| strike.decimal(strike_unit));
        let is_stated = entry.plan.key(Role::Frequency).is_some_and(|column| column.has(Heading::Frequency));
        let swap_period = entry.words.frequency.filter(|_| is_stated).map(|_| period);
        let period = entry.expiry.is_none().then_some(period);
        let key = [Some(start), Some(end), period, strike].map(|part| part.map(f64::to_bits));
        let (code, complaint) = if figure.is_none() {
            (Code::MissingValue, "has no volatility, so it is left out.".into())
        } else if vol <= 0.0 || !(typical / 20.0..=20.0 * typical).contains(&vol) {
            let written = figure.map_or(0.0, |figure| figure.value);
            (Code::OutOfRange, format!("is {written}, far from the other volatilities. Check its unit."))
        } else if end > YEARS {
            (Code::Limit, format!("ends past the limit of {YEARS} years."))
        } else if period.is_some() && (start <= 0.0 || end <= start) {
            (
                Code::NoMaturity,
                "is a cap of one period, which has already fixed. Remove it, or shorten the frequency."
                    .into(),
            )
        } else if start <= 0.0 || end <= start {
            (Code::NoMaturity, "has an expiry or a tenor that is not above zero. Correct it.".into())
        } else if let Some(first) = lines.get(&key) {
            (Code::Duplicate, format!("is also quoted on line {first}, which is the one used."))
        } else {
            lines.insert(key, line);
            entry.mark(CellRole::Volatility, journal);
            let shift = entry.shift.filter(|_| kind == Kind::Black);
            quotes.push(Quote { line, kind, vol, start, end, period, swap_period, strike, shift });
            continue;
        };
        entry.mark(CellRole::Problem, journal);
        journal.error(line, code, format!("{} {complaint}", entry.name()));
    }
    quotes
}

fn leave_out_offsets(entries: &mut Vec<Entry>, journal: &mut Journal) {
    let Some(first) = entries.first().map(Entry::line_number) else { return };
    for entry in entries.iter().filter(|entry| entry.is_away) {
        entry.mark(CellRole::LeftOut, journal);
        journal.note(entry.line_number(), "Strikes at an offset from the money are left out.");
    }
    entries.retain(|entry| !entry.is_away);
    if entries.is_empty() {
        let message = "These strikes are offsets from the money, and none is 0. Add the volatilities at the money, or give the strikes as rates.";
        journal.error(first, Code::NoQuoteColumn, message);
    }
}

fn strike_unit(entries: &[Entry], journal: &mut Journal) -> Unit {
    let strikes = || entries.iter().filter_map(|entry| entry.strike);
    let (_, largest) = range(strikes().map(|strike| strike.value.abs()));
    let guess = match strikes().find_map(|strike| strike.unit) {
        _ if !largest.is_finite() => return Unit::Percent,
        Some(unit) => (unit, "The figures carry their unit."),
        None if largest < 0.2 => (Unit::Decimal, "In percent the strikes would be close to nothing."),
        None if largest < 25.0 => (Unit::Percent, "As decimals the figures would be too large."),
        None => {
            let message =
                "These strikes could be offsets from the money. They are read as rates in basis points.";
            journal.doubt(&Scope::named("strikes"), Topic::Units, message);
            (Unit::BasisPoints, "The figures are too large for percent.")
        }
    };
    journal.decide(&Scope::named("strikes"), Topic::Units, STRIKE_UNITS, guess)
}

fn single(cap: &Entry, is_asked_for: bool, journal: &mut Journal) -> Single {
    let said =
        cap.line.words().or(cap.column.map(|column| column.words).unwrap_or_default()).or(cap.plan.words);
    let is_expiry = cap.plan.columns.iter().any(|(_, column)| column.words.say(EXPIRY));
    let (guess, doubt) = match cap.words.say(CAPLET) {
        true if is_expiry => (Single::CapletFrom, None),
        true => (
            Single::CapletTo,
            Some("Each term could be when its caplet fixes or when it ends. It is read as the end."),
        ),
        false if said.say(CAP) || cap.strike.is_some() || (is_asked_for && !cap.plan.is_beside_rates()) => {
            (Single::Cap, None)
        }
        false => (
            Single::Cap,
            Some(
                "Nothing says that these are caps' volatilities, and not those of yields or caplets. They are read as caps'.",
            ),
        ),
    };
    doubt.inspect(|doubt| journal.doubt(&Scope::whole(), Topic::Instrument, doubt));
    let reason =
        if said.say(CAP | CAPLET) { "The paste says so." } else { "Each has one term, as a cap does." };
    journal.decide(&Scope::whole(), Topic::Instrument, SINGLES, (guess, reason))
}

fn frequency(cap: &Entry, journal: &mut Journal) -> u8 {
    if cap.words.frequency.is_none() && cap.words.currency == Some(Currency::Eur) {
        let message = "Euro caps reset every three months or every six. These are read as quarterly.";
        journal.doubt(&Scope::whole(), Topic::Frequency, message);
    }
    let stated = cap.words.frequency.map(|months| (months, "The paste says so."));
    journal.decide(
        &Scope::whole(),
        Topic::Frequency,
        FREQUENCIES,
        stated.unwrap_or((3, "Most caps reset every three months.")),
    )
}

/// A whole number of months as a tenor, and anything else in years.
pub(super) fn time(years: f64) -> Value {
    let months = (12.0 * years).round();
    if (12.0 * years - months).abs() > 1e-9 {
        return json!(years);
    }
    json!(if months % 12.0 == 0.0 { format!("{}Y", months / 12.0) } else { format!("{months}M") })
}

pub(super) fn set(object: &mut Value, field: &str, value: Option<impl Into<Value>>) {
    if let Some(value) = value {
        object[field] = value.into();
    }
}
