//! A column of figures as points, before their unit is known.

use ratetree::Code;

use super::figures::{Figure, Quotes};
use super::instruments::Market;
use super::valuation::Valuation;
use super::{Part, Point, checks, columns, convexity, instruments, periods, quarters, times};
use crate::finds::{Find, FindKind};
use crate::grid::CellRole;
use crate::journal::{Folio, Journal, Scope, quoted};
use crate::reading::Topic;
use crate::words::{Heading, Instrument, Tag, find_tag};

/// Of a product that is left out, so many lines get a problem each, and the rest a note.
const MAX_UNPRICED_PROBLEMS: usize = 3;

/// One column's points, or some of them.
pub(super) struct Draft {
    pub source: Source,
    pub points: Vec<Point>,
}

/// Where points come from, and what is said of them there.
#[derive(Clone)]
pub(super) struct Source {
    pub scope: Scope,
    pub panel: Folio,
    pub folio: Folio,
    /// The words over the column of quotes, and then those above the table, the nearest first.
    pub hints: Vec<Vec<Tag>>,
    /// The text over that column.
    pub heading: String,
    /// Whether words or a check say what the figures are.
    pub is_named: bool,
    /// Whether discount factors beside its rates bear out their compounding.
    pub is_checked: bool,
    /// For a column other than its table's chosen one: the choice that would make it so.
    pub rival: Option<(String, String)>,
}

pub(super) fn all(
    parts: &[Part],
    valuation: &Valuation,
    market: &mut Market,
    journal: &mut Journal,
) -> (Vec<Draft>, Vec<(Folio, Find)>) {
    let (mut drafts, mut rivals, mut unpriced) = (Vec::new(), Vec::new(), Vec::new());
    let mut parts = parts.iter().peekable();
    while let Some(part) = parts.next() {
        journal.turn_to(part.table.folio);
        let Some(quotes) = columns::choose(part, valuation, journal) else { continue };
        // A zero rate is one whether a future or a swap gave it, so such a column is read whole.
        let futures = parts.peek().copied().filter(|_| part.is_mixed && !part.is_futures);
        let whole = futures.map(|futures| {
            let mut whole = part.clone();
            whole.table.records.extend(futures.table.records.iter().cloned());
            whole
        });
        let rows_of = |quotes: Quotes| {
            whole.as_ref().filter(|_| instruments::worked_out(&quotes.tags(&part.table)).is_some())
        };
        if rows_of(quotes).is_some() {
            parts.next();
        }
        let (own, left_out) = draft(rows_of(quotes).unwrap_or(part), quotes, valuation, market, journal);
        drafts.extend(own);
        unpriced.extend(left_out.map(|find| (part.table.folio, find)));
        for (value, quotes) in columns::rivals(part, quotes) {
            let mut other = rows_of(quotes).unwrap_or(part).clone();
            (other.table.folio, other.scope) = (journal.open_folio(), part.scope.inner(&value));
            match draft(&other, quotes, valuation, &mut market.clone(), journal).0 {
                Some(mut rival) => {
                    rival.source.rival = Some((journal.id(&part.scope, Topic::Column), value));
                    rivals.push(rival);
                }
                None => journal.strike_out(other.table.folio),
            }
        }
    }
    drafts.extend(rivals);
    (drafts, unpriced)
}

/// The column's points, and the products in it that build no curve.
fn draft(
    part: &Part,
    quotes: Quotes,
    valuation: &Valuation,
    market: &mut Market,
    journal: &mut Journal,
) -> (Option<Draft>, Option<Find>) {
    let table = &part.table;
    let figures = quotes.read(part, journal);
    if !table.records.is_empty()
        && part.wanders(&figures.iter().flatten().map(|figure| figure.number.value).collect::<Vec<_>>())
    {
        let message = "This is a history, but its columns name no maturities. Head each with its tenor, such as 10Y, or give one the role of past fixings.";
        journal.error(table.lines()[0], Code::NoMaturity, message);
        return (None, None);
    }
    let mut hints = table.hints.clone();
    hints.insert(0, quotes.tags(table));
    let times = times::resolve(part, &hints, valuation.date, journal);
    let is_market = |tags: &Vec<Tag>| {
        tags.iter().any(|tag| {
            matches!(tag, Tag::Instrument(kind) if *kind != Instrument::Zero)
                || *tag == Tag::Heading(Heading::Forward)
        })
    };
    let is_zero = |tags: &Vec<Tag>| tags.contains(&Tag::Instrument(Instrument::Zero));
    let is_open = !is_market(&hints[0])
        && !table.records.iter().any(|record| is_market(&record.tags))
        && !table.columns.iter().any(|column| is_zero(&column.tags));
    let borne_out = if is_zero(&hints[0]) || is_open {
        checks::against_factors(part, &times, &figures, journal)
    } else {
        Vec::new()
    };
    let is_checked = find_tag!(borne_out, Compounding).is_some();
    hints[0].splice(..0, borne_out);
    hints[0].extend(
        (table
            .columns
            .iter()
            .filter(|column| matches!(column.heading, Heading::Start | Heading::Maturity | Heading::Date))
            .count()
            > 1
            && table.columns.iter().any(|column| column.heading == Heading::Start))
        .then_some(Tag::Heading(Heading::Start)),
    );
    let convexities = convexity::read(part, &times, journal);
    let rule = instruments::decide(part, &hints, &times, &figures, market, journal);
    let (mut points, mut unpriced) = (Vec::new(), Vec::new());
    for (((record, time), figure), convexity) in table.records.iter().zip(times).zip(figures).zip(convexities)
    {
        let (Some(time), Some(Figure { line, number, tags, cells, picked })) = (time, figure) else {
            continue;
        };
        if rule.passes_over(record, table) {
            journal.note(line, "Of a bill's discount rate and its coupon equivalent, only one is used.");
            continue;
        }
        let mut tags = [record.tags.clone(), tags].concat();
        tags.extend(hints.iter().find_map(|words| find_tag!(words, FixedLeg)).map(Tag::FixedLeg));
        let name = quoted(&record.name);
        let today = valuation.date;
        match rule
            .instrument(&tags, picked, &time)
            .and_then(|kind| time.suited_to(kind, today, line, journal))
        {
            Ok((instrument, time)) => {
                market.has_deposits |= instrument == Instrument::Deposit;
                points.push(Point {
                    line,
                    name,
                    instrument,
                    time,
                    written: number,
                    value: number.value,
                    convexity,
                    is_monthly: false,
                    tags,
                    labels: record.labels.clone(),
                    keys: record.keys.clone(),
                    cells,
                    fault: None,
                });
            }
            Err((Code::Unsupported, complaint)) => {
                cells.iter().for_each(|cell| journal.mark(*cell, CellRole::LeftOut));
                let (message, is_basis) = (format!("{name} {complaint}"), rule.is_basis(&tags));
                match unpriced.len() {
                    MAX_UNPRICED_PROBLEMS.. => journal.note(line, &message),
                    // A basis spread belongs to a curve that could be built, and so is a loss.
                    _ if is_basis => journal.error(line, Code::Unsupported, message),
                    _ => journal.warn(line, Code::Unsupported, message),
                }
                unpriced.push((line, instruments::product_name(record, table, is_basis)));
            }
            Err((code, complaint)) => {
                cells.iter().for_each(|cell| journal.mark(*cell, CellRole::Problem));
                journal.error(line, code, format!("{name} {complaint}"));
            }
        }
    }
    periods::question(&points, &hints, &part.scope, journal);
    if part.is_futures {
        quarters::decide_lengths(&mut points, &hints, &part.scope, journal);
    }
    let unpriced = unpriced.first().zip(unpriced.last()).map(|((first, name), (last, _))| {
        Find::new(
            FindKind::Unpriced,
            name.clone(),
            [*first, *last],
            unpriced.len(),
            "No curve is built from these here.",
        )
    });
    let source = Source {
        scope: part.scope.clone(),
        panel: table.panel,
        folio: table.folio,
        hints,
        heading: quotes.heading(table),
        is_named: rule.is_named,
        is_checked,
        rival: None,
    };
    ((!points.is_empty()).then_some(Draft { source, points }), unpriced)
}
