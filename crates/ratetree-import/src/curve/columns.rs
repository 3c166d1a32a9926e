//! Which column holds the quotes.

use super::Part;
use super::figures::Quotes;
use super::instruments::worked_out;
use super::valuation::Valuation;
use crate::grid::letters;
use crate::journal::{Journal, quoted};
use crate::layout::{Cell, Column, Record, Table};
use crate::reading::Topic;
use crate::words::{Atom, Heading, Instrument, Maturity, Number, Tag, Unit, find_tag};
use ratetree::Code;

/// No table has more columns that are worth offering.
const MAX_CANDIDATES: usize = 60;
/// Other curves in one table that are named as finds.
const MAX_RIVALS: usize = 8;
/// So many columns that nothing tells apart are one curve at many times.
const UNDATED_HISTORY: usize = 8;

/// A column's claim to hold the quotes, the strongest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    Settle,
    Mid,
    BidAndAsk,
    Last,
    Quote,
    OneSide,
    Product,
    /// Beside swap rates, yields are those of the bonds that they are quoted against.
    Yield,
    /// Zero rates and discount factors come after the market rates that they were worked out from.
    Zero,
    Discount,
    /// It is worked out from the bill's discount rate, and rounded.
    BillYield,
    Unheaded,
    Forward,
    UnheadedWholeNumbers,
}

/// Whether its figures are of the wrong size, as rates are for futures, and its claim.
type Rank = (bool, Claim);

pub(super) fn choose(part: &Part, valuation: &Valuation, journal: &mut Journal) -> Option<Quotes> {
    let table = &part.table;
    let first_line = table.records.first()?.line;
    if valuation.is_history && table.columns.iter().any(|column| column.date.is_some()) {
        let column = table.columns.iter().position(|column| part.column_date(column) == valuation.date);
        if column.is_none() {
            journal.warn(
                first_line,
                Code::NoSuchDate,
                "This table has no figures for the valuation date, so it is not used.",
            );
        }
        return column.map(Quotes::Column);
    }
    let candidates = candidates(part);
    let sides = bid_and_ask(table, &candidates);
    let (quotes, answers): (Vec<Quotes>, Vec<_>) = answers(table, &candidates, sides).into_iter().unzip();
    let guess = guess(part, &candidates, sides, journal);
    if let (Some((only, _)), 1) = (guess, quotes.len()) {
        return Some(only);
    }
    let (index, reason) = guess
        .map_or((0, "No column is headed as a rate or a price, so none is used."), |(guess, reason)| {
            (quotes.iter().position(|other| *other == guess).unwrap_or(0), reason)
        });
    let chosen = quotes[journal.decide_among(&part.scope, Topic::Column, answers, (index, reason))];
    if guess.is_none() && journal.choice(&part.scope, Topic::Column).is_none() {
        for record in &table.records {
            journal.error(
                record.line,
                Code::NoQuoteColumn,
                "No column here is headed as a rate or a price. Choose the one to use.",
            );
        }
        return None;
    }
    Some(chosen)
}

fn candidates(part: &Part) -> Vec<usize> {
    let table = &part.table;
    let mut candidates: Vec<usize> = table.numeric_columns().into_iter().collect();
    if candidates.len() > MAX_CANDIDATES {
        candidates.drain(MAX_CANDIDATES - 1..candidates.len() - 1);
    }
    if !candidates.iter().any(|&column| rank(part, column).is_some_and(|(_, claim)| claim < Claim::Unheaded))
    {
        // With no figure in it, a column of quotes is still the one to report on.
        candidates.extend(table.columns.iter().position(|column| column.heading.is_quote()));
    }
    if candidates.is_empty() {
        candidates.push(usize::from(!table.columns.is_empty()));
    }
    candidates
}

fn answers(table: &Table, candidates: &[usize], sides: Option<Quotes>) -> Vec<(Quotes, (String, String))> {
    let mut answers: Vec<_> =
        sides.map(|mid| (mid, ("mid".into(), "Mid of bid and ask".into()))).into_iter().collect();
    for &column in candidates {
        let (value, label) = (format!("column-{}", column + 1), name(table, column));
        let is_pair =
            |record: &Record| matches!(record.entries.get(&column), Some(Cell { atom: Atom::Pair(..), .. }));
        let has_pairs = table.records.iter().any(is_pair);
        answers.push((
            Quotes::Column(column),
            (value.clone(), if has_pairs { format!("{label}, mid") } else { label.clone() }),
        ));
        for (is_second, side) in [(false, "first"), (true, "second")].into_iter().filter(|_| has_pairs) {
            answers.push((
                Quotes::Side(column, is_second),
                (format!("{value}-{side}"), format!("{label}, {side} of the two")),
            ));
        }
    }
    answers
}

fn name(table: &Table, column: usize) -> String {
    let text = table.columns.get(column).map(|column| column.text.clone()).filter(|text| !text.is_empty());
    text.unwrap_or_else(|| {
        let mut cells = table.records.iter().filter_map(|record| record.entries.get(&column));
        match (cells.next(), cells.next()) {
            (Some(first), Some(second)) if first.line == second.line => format!("Line {}", first.line),
            (first, _) => format!("Column {}", letters(first.map_or(column, |cell| cell.place))),
        }
    })
}

fn rank(part: &Part, column: usize) -> Option<Rank> {
    let table = &part.table;
    let tags = table.columns.get(column).map_or(&[][..], |column| &column.tags);
    let is_fra = || table.records.iter().any(|record| matches!(record.maturity, Some(Maturity::Forward(..))));
    let claim = match (table.heading(column), find_tag!(tags, Instrument)) {
        _ if tags.contains(&Tag::Coupon)
            && table.columns.iter().any(|column| column.heading == Heading::Price) =>
        {
            return None;
        }
        (Heading::Settle, _) => Claim::Settle,
        (Heading::Mid, _) => Claim::Mid,
        (Heading::Last, _) => Claim::Last,
        (Heading::Rate | Heading::Price | Heading::Unknown, Some(Instrument::Zero)) => Claim::Zero,
        (Heading::Rate | Heading::Price | Heading::Unknown, Some(Instrument::Discount)) => Claim::Discount,
        (Heading::Rate, Some(Instrument::Forward)) => Claim::Forward,
        (Heading::Rate, Some(Instrument::BillYield)) => Claim::BillYield,
        (Heading::Rate, None) if tags.contains(&Tag::Yield) => Claim::Yield,
        (Heading::Rate | Heading::Price, _) => Claim::Quote,
        (Heading::Bid | Heading::Ask, _) => Claim::OneSide,
        (Heading::Unknown, Some(_)) => Claim::Product,
        (Heading::Forward, _) if is_fra() => Claim::Product,
        (Heading::Forward, _) => Claim::Forward,
        (Heading::Unknown, None) if table.numbers(column).all(|number| number.mark.is_none()) => {
            Claim::UnheadedWholeNumbers
        }
        (Heading::Unknown, None) => Claim::Unheaded,
        _ => return None,
    };
    let prices = table.numbers(column).filter(|number| number.is_futures_price()).count();
    let are_prices =
        2 * prices > table.numbers(column).count() && find_tag!(tags, Unit) != Some(Unit::BasisPoints);
    // Swap rates on every other row of a full table of zero rates were worked out from them.
    let is_full_curve = |(other, own): (usize, &Column)| {
        worked_out(&own.tags).is_some()
            && 2 * table.numbers(other).count() >= 3 * table.numbers(column).count() + 6
    };
    let is_sparse = table.columns.iter().take(MAX_CANDIDATES).enumerate().any(is_full_curve);
    Some((are_prices != part.is_futures || is_sparse, claim))
}

fn guess(
    part: &Part,
    candidates: &[usize],
    sides: Option<Quotes>,
    journal: &mut Journal,
) -> Option<(Quotes, &'static str)> {
    let table = &part.table;
    let mut ranked: Vec<_> =
        candidates.iter().filter_map(|&column| Some((rank(part, column)?, column))).collect();
    ranked.sort_unstable();
    let &(best, column) = ranked.first()?;
    if let Some(mid @ Quotes::Mid(bid, _)) = sides
        && rank(part, bid).is_some_and(|(is_misfit, _)| (is_misfit, Claim::BidAndAsk) < best)
    {
        let is_headed = table.heading(bid) == Heading::Bid;
        return Some((
            mid,
            if is_headed {
                "The table has bids and asks."
            } else {
                "Two close figures with no header are taken for bid and ask."
            },
        ));
    }
    if is_settlement_sheet(part) {
        return Some((
            Quotes::Column(5),
            "The columns lie as an exchange's do: open, high, low, last, change, settle.",
        ));
    }
    let is_rival = |&(rank, other): &(Rank, usize)| {
        let has_both =
            |record: &Record| record.entries.contains_key(&column) && record.entries.contains_key(&other);
        // Two named products are two curves, whichever of them has the word "rate".
        let are_products =
            [rank.1, best.1].iter().all(|claim| matches!(claim, Claim::Quote | Claim::Product));
        let is_unnamed = rank.1 == Claim::Unheaded && best.1 > Claim::Unheaded;
        (rank == best || (rank.0 == best.0 && (are_products || is_unnamed)))
            && !table.numbers(other).any(|number| number.is_change)
            && table.records.iter().any(has_both)
    };
    let mut rivals = ranked[1..].iter().filter(|other| is_rival(other));
    if let Some(&(_, last)) = rivals
        .clone()
        .next_back()
        .filter(|_| best.1 == Claim::Unheaded && rivals.clone().count() >= UNDATED_HISTORY)
        && table.columns.get(last).is_none_or(|column| {
            !column.text.contains(char::is_alphabetic) || column.tags.contains(&Tag::Digits)
        })
    {
        let message = "These look like one curve at many times, but have no dates. The last is used.";
        journal.doubt(&part.scope, Topic::Column, message);
        return Some((Quotes::Column(last), "A history most often ends with its latest figures."));
    }
    if rivals.next().is_some() {
        let message = format!(
            "Several columns could hold the quotes. The first, {}, is used.",
            quoted(&name(table, column))
        );
        journal.doubt(&part.scope, Topic::Column, &message);
    }
    let reason = match table.heading(column) {
        Heading::Settle => "The settlement price is the day's official one.",
        Heading::Unknown => "It is the first column that can hold the quotes.",
        _ => "Its heading names a quote.",
    };
    Some((Quotes::Column(column), reason))
}

/// The other columns that hold a curve of their own, each with the value that chooses it.
pub(super) fn rivals(part: &Part, chosen: Quotes) -> Vec<(String, Quotes)> {
    let table = &part.table;
    let own = chosen.columns();
    let is_rival = |column: &usize| {
        let is_named =
            table.columns.get(*column).is_some_and(|column| column.date.is_none() && !column.text.is_empty());
        let has_both =
            |record: &Record| record.entries.contains_key(column) && record.entries.contains_key(&own[0]);
        let is_curve = |(is_misfit, claim): Rank| {
            !is_misfit
                && claim >= Claim::Quote
                && !matches!(claim, Claim::OneSide | Claim::BillYield | Claim::UnheadedWholeNumbers)
        };
        is_named
            && !own.contains(column)
            && rank(part, *column).is_some_and(is_curve)
            && table.records.iter().any(has_both)
    };
    let rivals = candidates(part).into_iter().filter(|_| !part.is_futures).filter(is_rival).take(MAX_RIVALS);
    rivals.map(|column| (format!("column-{}", column + 1), Quotes::Column(column))).collect()
}

fn is_settlement_sheet(part: &Part) -> bool {
    let table = &part.table;
    let is_settled = table.numbers(5).next().is_some() && table.numbers(5).all(Number::is_futures_price);
    part.is_futures
        && table.columns.is_empty()
        && is_settled
        && table.numbers(4).all(|change| change.value.abs() < 2.0)
}

fn bid_and_ask(table: &Table, candidates: &[usize]) -> Option<Quotes> {
    if candidates
        .iter()
        .any(|&column| table.columns.get(column).is_some_and(|column| !column.text.is_empty()))
    {
        let find = |heading| candidates.iter().copied().find(|&column| table.heading(column) == heading);
        return Some(Quotes::Mid(find(Heading::Bid)?, find(Heading::Ask)?));
    }
    let value =
        |record: &Record, place: usize| Some(record.entries.get(candidates.get(place)?)?.number()?.value);
    let pairs: Vec<(f64, f64)> =
        table.records.iter().filter_map(|record| value(record, 0).zip(value(record, 1))).collect();
    let scale = pairs.iter().map(|pair| pair.0.abs()).fold(0.0, f64::max);
    // An eighth of a point is the widest usual spread.
    let widest = if scale < 0.2 { 0.25 * scale } else { 0.13_f64.max(0.05 * scale.min(10.0)) };
    let is_one_way = pairs.iter().all(|(bid, ask)| bid <= ask) || pairs.iter().all(|(bid, ask)| bid >= ask);
    let is_close = !pairs.is_empty() && pairs.iter().all(|(bid, ask)| (ask - bid).abs() <= widest);
    // A third figure of the same size that is not the middle makes these three days' rates.
    let is_beside = |record: &Record| match [0, 1, 2].map(|column| value(record, column)) {
        [Some(bid), Some(ask), Some(third)] => {
            (third - bid).abs() > widest
                || (third - f64::midpoint(bid, ask)).abs() <= 0.26 * (ask - bid).abs()
        }
        _ => true,
    };
    (candidates.len() <= 3 && is_one_way && is_close && table.records.iter().all(is_beside))
        .then(|| Quotes::Mid(candidates[0], candidates[1]))
}
