//! Gives tables their meaning as quotes or as points of a curve, and groups the points into curves.

pub(crate) mod assemble;
mod basis;
mod bills;
mod business_days;
mod checks;
mod columns;
mod convexity;
mod counts;
pub(crate) mod dates;
mod draft;
mod evidence;
pub(crate) mod figures;
mod holding;
mod implied_date;
mod index;
pub(crate) mod instruments;
mod market;
mod merit;
mod naming;
mod parts;
mod periods;
mod quarters;
mod screen;
mod series;
pub(crate) mod stated;
mod tenors;
pub(crate) mod times;
mod typed;
pub(crate) mod units;
mod valuation;

use ratetree::dates::Tenor;
use ratetree::limits::CURVE_POINTS;
use ratetree::{Code, Preset, Problem};
use serde_json::Value;

use crate::finds::Find;
use crate::journal::{Folio, Journal};
use crate::layout::{Layout, Spot};
use crate::limits::refusal;
use crate::words::{Instrument, Number, Tag};
use draft::Draft;
pub(crate) use holding::Holding;
use instruments::Market;
pub(crate) use market::currency_of;
pub(crate) use merit::Merit;
pub(crate) use parts::{Part, parts};
use stated::Stated;
use times::Time;
use valuation::Valuation;

pub(crate) struct Curve {
    pub json: Value,
    /// The line of each quote or point.
    pub sources: Vec<usize>,
    /// The market of its quotes, and the period of their floating rate.
    pub preset: Option<Preset>,
    pub index: Option<Tenor>,
}

/// A quote, or a point of a typed curve.
struct Point {
    line: usize,
    /// Its label as written, in quotation marks.
    name: String,
    instrument: Instrument,
    time: Time,
    written: Number,
    /// A rate as a decimal, a futures price or a discount factor.
    value: f64,
    convexity: Option<f64>,
    /// Whether it is a future on one calendar month.
    is_monthly: bool,
    /// The words on its own line.
    tags: Vec<Tag>,
    /// Its cells of text by their field.
    labels: Vec<(usize, String)>,
    /// The cells of its maturity, and those of its figure.
    keys: Vec<Spot>,
    cells: Vec<Spot>,
    /// What is wrong with it: a problem's code and message.
    fault: Option<(Code, String)>,
}

impl Point {
    /// The rate that it stands for, to compare it with its neighbours.
    fn rate(&self) -> f64 {
        match self.instrument {
            Instrument::Future => 1.0 - self.value / 100.0,
            Instrument::Discount => -self.value.ln() / self.time.years,
            _ => self.value,
        }
    }
}

/// The curves in a paste, none of them chosen yet.
pub(crate) struct Curves {
    pub holdings: Vec<Holding>,
    /// Products that build no curve here, each with the folio of its table.
    pub unpriced: Vec<(Folio, Find)>,
    pub context: Context,
}

/// What holds for all the curves of a paste.
pub(crate) struct Context {
    /// What was decided of the valuation date.
    pub folio: Folio,
    valuation: Valuation,
    market: Market,
}

impl Context {
    pub fn is_history(&self) -> bool {
        self.valuation.is_history
    }
}

pub(crate) fn find(
    layout: &mut Layout,
    stated: Option<Stated>,
    journal: &mut Journal,
) -> Result<Curves, Problem> {
    if layout.tables.iter().map(|table| table.records.len()).sum::<usize>() > 2 * CURVE_POINTS {
        return Err(refusal("The paste or file", 2 * CURVE_POINTS, "rows of data"));
    }
    let mut market = Market::of(layout);
    let mut parts = parts(std::mem::take(&mut layout.tables), stated.map(|stated| stated.date), journal);
    let folio = journal.open_folio();
    let valuation = Valuation::decide(&parts, stated, journal);
    parts.iter_mut().for_each(|part| valuation.keep_its_rows(part));
    let (mut drafts, unpriced) = draft::all(&parts, &valuation, &mut market, journal);
    units::apply(&mut drafts, journal);
    journal.turn_to(Folio::GENERAL);
    Ok(Curves { holdings: holding::gather(drafts), unpriced, context: Context { folio, valuation, market } })
}
