//! What each row is. Its own words come first, then the words above it, and last its tenor.

use std::rc::Rc;

use super::evidence::Evidence;
use super::figures::Figure;
use super::times::{Complaint, Time, When, needs_contract};
use super::{Part, basis};
use crate::journal::{Answers, Journal, quoted};
use crate::layout::{Column, Layout, Record, Row, Table};
use crate::reading::Topic;
use crate::words::Currency::Usd;
use crate::words::Instrument::{
    self, Bill, BillYield, Deposit, Discount, Forward, Fra, Future, Ois, Par, Swap, Zero,
};
use crate::words::{Heading, Tag, Term, TimeUnit, Unit, find_tag, lex};
use ratetree::Code;

const KINDS: &Answers<Option<Instrument>> = &[
    (None, "by-tenor", "Deposits to one year, then swaps"),
    (Some(Deposit), "deposit", "Deposits"),
    (Some(Swap), "swap", "Swaps"),
    (Some(Ois), "ois", "Overnight index swaps"),
    (Some(Zero), "zero", "Zero rates"),
    (Some(Discount), "discount", "Discount factors"),
    (Some(Par), "par", "Par yields"),
    (Some(Bill), "bill-discount", "Bills' bank-discount rates"),
    (Some(BillYield), "bill-yield", "Bills' coupon-equivalent yields"),
    (Some(Forward), "forward", "Forward rates"),
];

/// Where both words stand on one line the second only qualifies the first, as in "par swap rate".
const QUALIFIERS: [(Instrument, Instrument); 12] = [
    (Bill, Discount),
    (Bill, Zero),
    (Discount, Zero),
    (Zero, Swap),
    (Zero, Ois),
    (Discount, Swap),
    (Discount, Ois),
    (Ois, Swap),
    (Swap, Par),
    (Ois, Par),
    (Deposit, Zero),
    (Deposit, Future),
];

/// A note that sets out a convention, such as "Day count: 30/360".
pub(super) struct Note {
    pub line: usize,
    /// In lower case.
    pub label: String,
    pub value: Vec<Tag>,
}

/// What the paste as a whole says.
#[derive(Clone)]
pub(super) struct Market {
    /// The words of its titles, headers and footers.
    pub text: Rc<[Tag]>,
    pub notes: Rc<[Note]>,
    /// Whether an earlier table has deposits, so that a short tenor under "Swaps" is not one.
    pub has_deposits: bool,
    is_overnight: bool,
}

impl Market {
    pub fn of(layout: &Layout) -> Self {
        let text: Vec<Tag> = layout.text.iter().flat_map(Row::tags).collect();
        let records = || layout.tables.iter().flat_map(|table| &table.records);
        let has_ibor = text.contains(&Tag::Ibor) || records().any(|record| record.tags.contains(&Tag::Ibor));
        // Fed funds futures stood beside swaps on LIBOR for decades.
        let is_future = |tags: &[Tag]| {
            tags.contains(&Tag::Instrument(Future))
                && tags.contains(&Tag::OvernightIndex)
                && !tags.contains(&Tag::FedFunds)
        };
        let is_overnight = !has_ibor
            && (text.contains(&Tag::OvernightIndex) || records().any(|record| is_future(&record.tags)));
        let is_note = |row: &&Row| {
            row.cells.len() == 2 && matches!(row.cells[0].heading(), Heading::Text | Heading::Frequency)
        };
        let notes = layout.text.iter().filter(is_note).map(|row| Note {
            line: row.line,
            label: row.cells[0].text.to_lowercase(),
            value: row.cells[1].tags.clone(),
        });
        Self { is_overnight, text: text.into(), notes: notes.collect(), has_deposits: false }
    }
}

/// How one table's rows are told apart.
pub(super) struct Rule {
    /// Whether words or a check say what its rows are.
    pub is_named: bool,
    kind: Option<Instrument>,
    is_forced: bool,
    /// Whether its figures are worked out from quotes, so that a row's "swap" only says from which.
    is_worked_out: bool,
    is_futures: bool,
    /// Whether its titles name a product that builds no curve.
    is_foreign: bool,
    is_basis: bool,
    is_overnight: bool,
    /// Whether some rows are bills' discount rates and others their yields, as in the Treasury's daily file.
    has_both_bases: bool,
}

fn is_foreign(tags: &[Tag]) -> bool {
    let is_option =
        tags.iter().any(|tag| matches!(tag, Tag::Cap | Tag::Swaption | Tag::Heading(Heading::Volatility)));
    tags.contains(&Tag::Foreign) || (is_option && named(tags).is_empty() && !tags.contains(&Tag::Yield))
}

/// The products that a line names.
pub(super) fn named(tags: &[Tag]) -> Vec<Instrument> {
    let mut kinds: Vec<Instrument> = tags.iter().filter_map(|tag| find_tag!([tag], Instrument)).collect();
    // A bill's "discount rate" is neither a discount factor nor a zero rate.
    if kinds.contains(&Discount) && tags.contains(&Tag::Bills) && tags.contains(&Tag::Heading(Heading::Rate))
    {
        kinds.push(Bill);
    }
    kinds.sort_unstable();
    kinds.dedup();
    for (product, qualifier) in QUALIFIERS {
        if kinds.contains(&product) {
            kinds.retain(|kind| *kind != qualifier);
        }
    }
    kinds
}

/// What a column's own heading says that it holds, if that is no market quote.
pub(super) fn worked_out(heading: &[Tag]) -> Option<Instrument> {
    match named(heading)[..] {
        [kind @ (Zero | Discount | Forward)] => Some(kind),
        _ => None,
    }
}

/// What to call the product on a row that builds no curve.
pub(super) fn product_name(record: &Record, table: &Table, is_basis: bool) -> String {
    let labels =
        record.labels.iter().map(|(_, label)| label).chain(table.columns.iter().map(|column| &column.text));
    match labels.into_iter().find(|label| lex(label).iter().any(|token| is_foreign(&token.tags))) {
        _ if is_basis => "Basis spreads".into(),
        Some(label) => format!("Quotes of {}", quoted(label)),
        None => format!("Quotes such as {}", quoted(&record.name)),
    }
}

/// How a row says that its bill is quoted.
fn bill_basis(record: &Record) -> Option<Instrument> {
    named(&record.tags).into_iter().find(|kind| kind.is_bill())
}

pub(super) fn decide(
    part: &Part,
    hints: &[Vec<Tag>],
    times: &[Option<Time>],
    figures: &[Option<Figure>],
    market: &Market,
    journal: &mut Journal,
) -> Rule {
    let samples = times
        .iter()
        .zip(figures)
        .filter_map(|(time, figure)| Some(((*time)?, figure.as_ref()?.number.value)));
    let is_percent = figures.iter().flatten().any(|figure| figure.number.unit.is_some())
        || find_tag!(hints[0], Unit) == Some(Unit::Percent);
    let evidence = Evidence { part, hints, samples: samples.collect(), is_percent };
    let speaks = |tags: &&Vec<Tag>| {
        is_foreign(tags)
            || !named(tags).is_empty()
            || tags.contains(&Tag::Yield)
            || tags.contains(&Tag::Heading(Heading::Rate))
    };
    let names_overnight = |tags: &Vec<Tag>| tags.contains(&Tag::OvernightIndex) && !tags.contains(&Tag::Ibor);
    let has_coupons = |(index, column): (usize, &Column)| {
        column.tags.contains(&Tag::Coupon) && part.table.numbers(index).any(|coupon| coupon.value != 0.0)
    };
    let are_bond_prices = hints[0].contains(&Tag::Heading(Heading::Price))
        && part.table.columns.iter().enumerate().any(has_coupons);
    let is_headed =
        |word: &str| part.table.columns.iter().any(|column| column.text.eq_ignore_ascii_case(word));
    let are_forward_swaps = (is_headed("expiry")
        || (is_headed("start") && hints[0].contains(&Tag::Heading(Heading::Forward))))
        && is_headed("tenor")
        && part.table.records.iter().all(|record| record.dates.is_empty());
    let bases: Vec<Instrument> = part.table.records.iter().filter_map(bill_basis).collect();
    let mut rule = Rule {
        has_both_bases: bases.contains(&Bill) && bases.contains(&BillYield),
        is_named: true,
        kind: None,
        is_worked_out: worked_out(&hints[0]).is_some(),
        is_forced: false,
        is_futures: part.is_futures,
        is_foreign: are_bond_prices
            || are_forward_swaps
            || hints.iter().find(speaks).is_some_and(|tags| is_foreign(tags))
            || hints.iter().take(3).any(|tags| tags.contains(&Tag::Foreign)),
        is_basis: basis::heads(&part.table, hints),
        is_overnight: market.is_overnight || hints.iter().take(3).any(names_overnight),
    };
    // A bill's "discount" may be its rate or its factor.
    let is_explicit = part.table.records.iter().all(|record| match named(&record.tags)[..] {
        [Discount] => !record.tags.contains(&Tag::Bills),
        [kind] => kind >= Zero || !rule.is_worked_out,
        _ => false,
    }) || figures.iter().flatten().all(|figure| figure.picked.is_some());
    let are_periods = evidence
        .samples
        .iter()
        .all(|(time, _)| matches!(time.when, When::Period(..) | When::DatedPeriod(..)));
    let own_basis = bases.iter().min().filter(|_| bases.len() == part.table.records.len());
    if !part.is_futures && (!is_explicit || own_basis.is_some()) && (!are_periods || rule.is_worked_out) {
        let worded = own_basis
            .map(|basis| (Some(*basis), "The bills' own names say so."))
            .or_else(|| evidence.as_bills(journal))
            .or_else(|| evidence.as_forwards())
            .or_else(|| evidence.by_titles(market));
        let ((kind, reason), is_borne_out) =
            worded.map_or_else(|| evidence.by_figures(), |guess| (guess, true));
        let names_product = |tag: &Tag| {
            matches!(
                tag,
                Tag::Instrument(_) | Tag::Ibor | Tag::OvernightIndex | Tag::Government | Tag::Foreign
            )
        };
        let unnamed =
            part.table.records.iter().filter(|record| !record.tags.iter().any(names_product)).count();
        let is_settled_by_rows = 2 * unnamed <= part.table.records.len();
        let is_overnight = rule.is_overnight && matches!(kind, None | Some(Swap));
        rule.is_named =
            is_borne_out || is_settled_by_rows || is_overnight || (kind.is_none() && part.is_mixed);
        let kind = if is_overnight { Some(Ois) } else { kind };
        let read_as =
            KINDS.iter().find(|known| known.0 == kind).map_or(String::new(), |known| known.2.to_lowercase());
        let question = format!("What are these figures? Nothing says, and they are read as {read_as}.");
        let question = (!rule.is_named && !rule.is_foreign && !rule.is_basis).then_some(&*question);
        rule.kind = journal.decide_or_ask(&part.scope, Topic::Instrument, KINDS, (kind, reason), question);
        rule.is_forced = journal.choice(&part.scope, Topic::Instrument).is_some();
        rule.is_named |= rule.is_forced;
    }
    let is_fine = figures.iter().flatten().all(|figure| figure.number.places > 3 && figure.picked.is_none());
    let is_quotes = rule.kind < Some(Zero)
        && part.table.records.iter().all(|record| named(&record.tags).iter().all(|kind| *kind < Zero));
    if is_quotes
        && is_fine
        && !is_percent
        && !rule.is_forced
        && evidence.samples.len() > 3
        && evidence.fall_from(1.0)
    {
        let message = "These are named as rates, but fall as discount factors do. If that is what they are, give their column that role.";
        journal.warn(part.table.lines()[0], Code::Outlier, message);
    }
    rule
}

impl Rule {
    /// Whether the table also quotes this bill on the basis that is wanted.
    pub fn passes_over(&self, record: &Record, table: &Table) -> bool {
        let wanted = if matches!(self.kind, None | Some(Bill)) || !self.is_forced { Bill } else { BillYield };
        let is_twin = |other: &Record| {
            (other.maturity, other.count, &other.dates) == (record.maturity, record.count, &record.dates)
                && bill_basis(other) == Some(wanted)
        };
        self.has_both_bases
            && bill_basis(record).is_some_and(|own| own != wanted)
            && table.records.iter().any(is_twin)
    }

    pub fn is_basis(&self, tags: &[Tag]) -> bool {
        tags.contains(&Tag::BasisSwap) || (self.is_basis && !self.is_forced)
    }

    /// `picked` is what the user says that the row's figure is.
    pub fn instrument(
        &self,
        tags: &[Tag],
        picked: Option<Instrument>,
        time: &Time,
    ) -> Result<Instrument, Complaint> {
        let is_period = matches!(time.when, When::Period(..) | When::DatedPeriod(..));
        match picked {
            Some(Fra) if !is_period => return Err(needs_period()),
            Some(kind) if !is_period || kind >= Zero => return Ok(kind),
            _ => {}
        }
        let mut own = named(tags);
        if self.is_worked_out && self.kind >= Some(Zero) {
            own.retain(|kind| *kind >= Zero);
        }
        if self.is_basis(tags) {
            let complaint = "is a basis swap's spread and no swap rate, so it is left out. Put it in a projection's table of basis swaps.";
            return Err((Code::Unsupported, complaint.into()));
        }
        if is_foreign(tags) || (self.is_foreign && own.is_empty() && !self.is_forced) {
            let advice =
                "A curve takes deposits, short-rate futures, FRAs, swaps, yields or discount factors.";
            return Err((
                Code::Unsupported,
                format!("is not a product that builds a curve, so it is left out. {advice}"),
            ));
        }
        let is_overnight =
            tags.contains(&Tag::OvernightIndex) || (self.is_overnight && !tags.contains(&Tag::Ibor));
        let is_quote = self.kind < Some(Zero);
        let kind =
            match (time.when, &own[..], self.kind) {
                _ if self.is_futures => Future,
                (_, [], Some(kind)) if is_period && self.is_worked_out => kind,
                (When::Period(start, end), [] | [Fra], _) if end.years() - start.years() <= 1.0 => Fra,
                (When::DatedPeriod(..), ..) => Fra,
                (When::Period(..), ..) => {
                    return Err((
                        Code::Unsupported,
                        "is a forward swap or a swaption, and a curve takes only swaps from spot.".into(),
                    ));
                }
                (_, [Fra], _) => return Err(needs_period()),
                (_, [Future], _) if time.years > 1.0 || !tags.contains(&Tag::Currency(Usd)) => {
                    return Err(needs_contract());
                }
                (_, [own], Some(Bill | BillYield)) if own.is_bill() && self.has_both_bases => *own,
                (_, [Discount], Some(Bill)) => Bill,
                (_, _, Some(forced)) if self.is_forced => forced,
                (_, [Swap], _) if is_overnight => Ois,
                // "Eurodollar" with a tenor and a rate is a deposit.
                (_, [Future], _) => Deposit,
                (_, [Future, ..], _) => return Err(needs_contract()),
                (_, [kind, ..], _) => *kind,
                _ if is_quote && tags.contains(&Tag::Government) => Par,
                _ if is_quote && tags.contains(&Tag::Ibor) => {
                    if time.years <= 1.0 && self.kind != Some(Swap) { Deposit } else { Swap }
                }
                _ if is_quote && tags.contains(&Tag::OvernightIndex) => Ois,
                (_, _, kind) => kind.unwrap_or_else(|| by_tenor(tags, time)),
            };
        Ok(kind)
    }
}

fn needs_period() -> Complaint {
    (Code::NoMaturity, "needs both ends of its FRA. Write them in months, such as 3x6.".into())
}

/// Markets call the one-year deposit 12M and the one-year swap 1Y.
fn by_tenor(tags: &[Tag], time: &Time) -> Instrument {
    let is_in_years = matches!(
        time.when,
        When::Term(Term::Length(_, TimeUnit::Years)) | When::Count(Term::Length(_, TimeUnit::Years))
    );
    let is_swap = match time.years {
        ..0.98 => false,
        ..1.04 => is_in_years || find_tag!(tags, Frequency).is_some(),
        _ => true,
    };
    if is_swap { Swap } else { Deposit }
}
