//! Writes a holding as a worksheet's curve.

use ratetree::limits::QUOTES;
use ratetree::{Code, Conventions, Preset};
use serde_json::{Value, json};

use super::holding::Holding;
use super::index::{self, Index};
use super::market::{self, Headings};
use super::times::When;
use super::{Context, Curve, Point, screen, series, typed};
use crate::grid::CellRole;
use crate::journal::{Answers, Journal, Scope};
use crate::reading::Topic;
use crate::words::Instrument::{Bill, Deposit, Fra, Future, Ois, Par, Swap};
use crate::words::{Currency, Tag};

pub(crate) const FREQUENCIES: &Answers<u8> =
    &[(12, "1Y", "Yearly"), (6, "6M", "Half-yearly"), (3, "3M", "Quarterly"), (1, "1M", "Monthly")];

/// Where on the sheet a curve goes.
pub(crate) struct Place<'a> {
    /// Its path, such as `projections[0]`.
    pub path: &'a str,
    pub role: CellRole,
    /// Whether it is the paste's only curve of its kind, so that all the paste's words are about it.
    pub is_alone: bool,
}

impl Holding {
    /// Gives two curves of one market the currency that either names.
    pub fn share_currency(&mut self, other: &mut Self) {
        self.currency = self.currency.or(other.currency);
        other.currency = self.currency;
    }

    /// Settles the period of a projection's rate, which a curve that only discounts can leave open.
    pub fn decide_index(&mut self, journal: &mut Journal) {
        let stated = self.index_months();
        let short_end =
            self.points().filter(|point| matches!(point.instrument, Fra | Future)).map(index::months).next();
        let deposit = self.points().filter(|point| point.instrument == Deposit).map(index::months).max();
        let shown = stated.or(short_end).or(deposit).filter(|months| [1, 3, 6, 12].contains(months));
        let usual = if matches!(self.currency, Some(Currency::Usd) | None) { 3 } else { 6 };
        let months = shown.unwrap_or(usual);
        let question =
            format!("Which rate are the swaps on? Nothing says, and it is taken to run for {months} months.");
        let guess = (
            months,
            if stated.is_some() { "The paste says so." } else { "Its short end or its market suggests it." },
        );
        let months = journal.decide_or_ask(
            &Scope::whole(),
            Topic::Period,
            FREQUENCIES,
            guess,
            stated.is_none().then_some(&*question),
        );
        self.index = Some(Index::Term(Some(months)));
    }

    fn index_months(&self) -> Option<u8> {
        match self.index {
            Some(Index::Term(Some(months))) => Some(months),
            Some(Index::Overnight) => None,
            _ => index::implied_months(&self.drafts).filter(|_| self.is_quotes()),
        }
    }

    /// As a projection beside a curve of the market `discount`, whose currency it has whether or not it names one.
    pub fn assemble_beside(
        mut self,
        discount: Option<Preset>,
        context: &Context,
        place: &Place,
        journal: &mut Journal,
    ) -> Option<Curve> {
        self.currency = discount.map(market::currency_of).or(self.currency);
        self.assemble(context, place, journal)
    }

    pub fn assemble(self, context: &Context, place: &Place, journal: &mut Journal) -> Option<Curve> {
        let Context { valuation, market, .. } = context;
        let index = self.index_months().and_then(|months| format!("{months}M").parse().ok());
        let kind = self.family;
        let mut headings = Headings::default();
        self.drafts.iter().for_each(|draft| headings.add(draft));
        // Of several curves, the paste's words can still give the currency if they name only one.
        let currency: Vec<Tag> = series::currency(&market.text).map(Tag::Currency).into_iter().collect();
        let text = if place.is_alone { &market.text[..] } else { &currency };
        headings.add_notes(&market.notes, &self, place.is_alone);
        let (preset, conventions) = self
            .is_quotes()
            .then(|| market::conventions(&self, &headings, text, valuation.date, journal))
            .unzip();
        let is_checked = self.drafts.iter().any(|draft| draft.source.is_checked);
        let mut points: Vec<Point> = self.drafts.into_iter().flat_map(|draft| draft.points).collect();
        let is_overnight = preset.is_some_and(market::is_overnight);
        screen::screen(&mut points, valuation.date, is_overnight, journal);
        points.iter().for_each(|point| account_for(point, place.role, journal));
        let mut json = match conventions {
            Some(conventions) => {
                let quotes = quotes(&mut points, &conventions, place.path, journal);
                json!({ "kind": "quotes", "conventions": conventions, "quotes": quotes })
            }
            None => {
                let own = points.iter().flat_map(|point| &point.tags);
                let words: Vec<Tag> = own.chain(&headings.all).chain(text).copied().collect();
                typed::curve(kind, &mut points, &words, is_checked, valuation.date, journal)
            }
        };
        let are_counts = points.iter().all(|point| matches!(point.time.when, When::Count(_)));
        let has_dates =
            points.iter().any(|point| matches!(point.time.when, When::Date(_) | When::DatedPeriod(..)));
        // Textbook tables stay undated, so that their quarters are exactly 0.25.
        let is_dated = kind == Deposit
            || has_dates
            || valuation.is_stated
            || (journal.options.date.is_some() && !are_counts);
        match valuation.date.filter(|_| is_dated) {
            _ if place.role == CellRole::Projection => {}
            Some(date) => {
                json["date"] = json!(date);
                if matches!(kind, Par | Bill) {
                    json["conventions"] = bond_conventions(json["frequency"].as_str().unwrap_or("6M"));
                }
                valuation
                    .question
                    .iter()
                    .for_each(|question| journal.doubt(&Scope::whole(), Topic::Date, question));
            }
            None if is_dated && !points.is_empty() => {
                let message = "Market quotes need a valuation date, and the paste names none. Give the day that they are from.";
                journal.report(Code::NoDate.error(message).at("curve.date"));
            }
            None => journal.withdraw(Topic::Date),
        }
        let sources = points.iter().map(|point| point.line).collect();
        (!points.is_empty()).then(|| Curve { json, sources, preset, index: index.filter(|_| !is_overnight) })
    }
}

fn account_for(point: &Point, role: CellRole, journal: &mut Journal) {
    let role = if point.fault.is_some() { CellRole::Problem } else { role };
    let marks = point
        .keys
        .iter()
        .map(|key| (key, CellRole::Maturity))
        .chain(point.cells.iter().map(|cell| (cell, role)));
    for (&spot, role) in marks {
        journal.mark(spot, role);
        journal.mark_used(spot.0);
    }
}

/// A bond's coupon is the same share of its yield in every period, whatever the number of days.
fn bond_conventions(frequency: &str) -> Value {
    json!({
        "calendar": ["weekends"],
        "spot_lag": 0,
        "end_of_month": true,
        "float_day_count": "ACT/365F",
        "fixed_day_count": "ACT/ACT ICMA",
        "fixed_frequency": frequency,
    })
}

/// A faulty quote stays on the sheet, switched off, so that it can be corrected there.
fn quotes(points: &mut Vec<Point>, conventions: &Conventions, path: &str, journal: &mut Journal) -> Value {
    refuse_past(QUOTES, "quotes", points, journal);
    let group = |point: &Point| point.instrument.min(Swap);
    points.sort_by(|a, b| group(a).cmp(&group(b)).then(a.time.years.total_cmp(&b.time.years)));
    let quote = |(index, point): (usize, &Point)| {
        let mut quote = quote(point, conventions);
        if let Some((code, message)) = &point.fault {
            quote["use"] = json!(false);
            let problem = if *code == Code::OtherCurve { code.warning(message) } else { code.error(message) };
            journal.report(problem.at(&format!("{path}.quotes[{index}]")).on_line(point.line));
        }
        quote
    };
    points.iter().enumerate().map(quote).collect()
}

fn quote(point: &Point, conventions: &Conventions) -> Value {
    let tenor = match point.time.when {
        When::Term(term) => json!(term.tenor()),
        _ => point.time.to_json(),
    };
    let mut quote = match (point.instrument, point.time.when) {
        (Future, _) => {
            let length = point.is_monthly.then_some("1M");
            json!({ "kind": "future", "contract": tenor, "price": point.value, "length": length, "convexity": point.convexity })
        }
        (Fra, When::Period(start, _)) => {
            json!({ "kind": "fra", "start": start.tenor(), "end": tenor, "rate": point.value })
        }
        (Fra, When::DatedPeriod(start, _)) => {
            json!({ "kind": "fra", "start": start, "end": tenor, "rate": point.value })
        }
        (Swap | Ois, _) => {
            let (frequency, day_count) = market::fixed_leg(point, conventions);
            let kind = if point.instrument == Swap { "swap" } else { "ois" };
            json!({ "kind": kind, "tenor": tenor, "rate": point.value, "frequency": frequency, "day_count": day_count })
        }
        _ => json!({ "kind": "deposit", "tenor": tenor, "rate": point.value }),
    };
    if let Some(fields) = quote.as_object_mut() {
        fields.retain(|_, value| !value.is_null());
    }
    quote
}

pub(super) fn refuse_past(limit: usize, noun: &str, points: &mut Vec<Point>, journal: &mut Journal) {
    for Point { line, name, .. } in points.drain(limit.min(points.len())..) {
        journal.error(
            line,
            Code::Limit,
            format!("{name} is past the limit of {limit} {noun} in a curve, so it is left out."),
        );
    }
}
