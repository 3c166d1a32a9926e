//! Which of a table's terms is the expiry and which the length, and what its bare numbers count.

use super::columns::Column;
use super::plan::{Plan, Role};
use super::words::{
    ATM, CAP, CAPLET, END, EXPIRY, LENGTH, OFFSET, PRODUCT, STRIKE, SWAPTION, TERM, Words, terms,
};
use crate::grid::Pick;
use crate::journal::{Answers, Journal};
use crate::layout::Cell;
use crate::reading::Topic;
use crate::statistics::range;
use crate::words::{Number, Term, TimeUnit, Unit, find_tag};

const ACROSS: &Answers<bool> = &[(true, "tenors", "Tenors across"), (false, "strikes", "Strikes across")];
const TURNS: &Answers<bool> =
    &[(false, "down", "Expiries run down"), (true, "across", "Expiries run across")];
const PERIODS: &Answers<bool> =
    &[(false, "length", "The swap's length"), (true, "end", "The swap's end, counted from today")];
const UNITS: &Answers<TimeUnit> = &[
    (TimeUnit::Years, "years", "Years"),
    (TimeUnit::Months, "months", "Months"),
    (TimeUnit::Days, "days", "Days"),
];

#[derive(Default)]
pub(super) struct Axes {
    /// The columns of terms, the expiry's first, with the unit of their bare numbers.
    pub down: Vec<(usize, TimeUnit)>,
    /// The unit of the numbers that head columns, unless those are strikes.
    pub across: Option<TimeUnit>,
    /// Whether the expiries run across.
    pub is_turned: bool,
    /// Whether a swaption's second term is its end, and not its length.
    pub is_end: bool,
    /// The strike that stands for at the money, where strikes are counted from there.
    pub centre: Option<f64>,
    /// Whether a column is headed ATM and no more.
    pub has_atm: bool,
}

/// A cell's terms, with a bare number taken in `unit`.
pub(super) fn terms_in(cell: &Cell, unit: TimeUnit) -> Vec<Term> {
    cell.number().map_or_else(|| terms(cell), |number| vec![bare(number, unit)])
}

pub(super) fn bare(number: Number, unit: TimeUnit) -> Term {
    // A month in years is often cut to 0.083, and in days is 30 or so.
    let months = number.value * if unit == TimeUnit::Days { 12.0 / 365.0 } else { 12.0 };
    match unit {
        TimeUnit::Years if months > 0.5 && (months - months.round()).abs() < 0.05 => {
            Term::months(months.round())
        }
        TimeUnit::Days if (months / months.round() - 1.0).abs() < 0.02 => Term::months(months.round()),
        _ => Term::Length(number.value, unit),
    }
}

fn years(column: &Column, unit: TimeUnit) -> Vec<f64> {
    column
        .cells
        .iter()
        .map(|cell| terms_in(cell, unit).first().map_or(f64::NAN, |term| term.years()))
        .collect()
}

/// Settles a question, and puts it to the user if there is no `evidence`.
pub(super) fn settle<T: Copy + PartialEq>(
    plan: &Plan,
    (topic, answers): (Topic, &Answers<T>),
    (guess, evidence): (T, Option<&str>),
    question: &str,
    journal: &mut Journal,
) -> T {
    if evidence.is_none() {
        let label = answers.iter().find(|answer| answer.0 == guess).map_or("", |answer| answer.2);
        journal.doubt(&plan.scope, topic, &format!("{question} Taken as: {}.", label.to_lowercase()));
    }
    journal.decide(&plan.scope, topic, answers, (guess, evidence.unwrap_or("Nothing in the paste shows it.")))
}

pub(super) fn decide(plan: &Plan, journal: &mut Journal) -> Axes {
    let mut large = None;
    let mut unit_of =
        |stated: Option<TimeUnit>, numbers: &mut dyn Iterator<Item = Number>, journal: &mut Journal| {
            let (_, most) = range(numbers.map(|number| number.value));
            stated.unwrap_or_else(|| {
                let guess = (if most > 720.0 { TimeUnit::Days } else { TimeUnit::Months }, None);
                let question = "These terms have no unit, and are too large for years.";
                if most < 60.0 {
                    return TimeUnit::Years;
                }
                *large.get_or_insert_with(|| settle(plan, (Topic::TimeUnit, UNITS), guess, question, journal))
            })
        };
    let stated = |column: &Column| column.heads.iter().find_map(|head| find_tag!(head.tags, TimeUnit));
    let mut down: Vec<(&Column, TimeUnit)> = plan
        .all(Role::Term)
        .take(6)
        .map(|column| (column, unit_of(stated(column), &mut column.numbers(), journal)))
        .collect();
    if down.iter().filter(|(column, _)| column.pick().is_some()).count() > 1 {
        down.retain(|(column, _)| column.pick().is_some());
    }
    let mut axes = Axes { has_atm: plan.all(Role::Figure).any(Column::is_atm), ..Axes::default() };
    let heads: Vec<Number> = plan.all(Role::Figure).filter_map(Column::head_number).collect();
    let has_terms_across = plan.all(Role::Figure).any(|column| !column.head_terms().is_empty());
    let has_pairs = |column: &Column| column.is_mostly(|cell| terms(cell).len() > 1);
    if let Some(&pairs) = down.iter().find(|(column, _)| has_pairs(column)) {
        down = vec![pairs];
    } else if down.len() > 1 {
        axes.is_end = pair_up(&mut down, has_terms_across, plan, journal);
    }
    let is_whole = down.len() > 1 || down.iter().any(|(column, _)| has_pairs(column));
    if !heads.is_empty() && !has_terms_across && !is_whole && are_tenors(&heads, down.first(), plan, journal)
    {
        axes.across = Some(unit_of(None, &mut heads.iter().copied(), journal));
    }
    let down_strikes = || plan.all(Role::Strike).take(1).flat_map(Column::numbers).collect();
    let strikes = if heads.is_empty() || axes.across.is_some() { down_strikes() } else { heads.clone() };
    axes.centre = centre(&strikes, is_whole || plan.words.say(SWAPTION), plan);
    let across = plan.all(Role::Figure).filter_map(|column| match axes.across {
        Some(unit) => Some(bare(column.head_number()?, unit).years()),
        None => Some(column.head_terms().first()?.years()),
    });
    let (shortest, _) = range(across);
    if let [(column, unit)] = down[..]
        && shortest.is_finite()
        && !is_whole
        && !matches!(plan.words.clues & PRODUCT, CAP | CAPLET)
    {
        axes.is_turned = is_turned(column, range(years(column, unit).into_iter()).0, shortest, plan, journal);
    }
    axes.down = down.iter().map(|(column, unit)| (column.place, *unit)).collect();
    axes
}

/// Leaves the expiry and the swap's term, in that order, and says whether that term is the swap's end.
fn pair_up(
    down: &mut Vec<(&Column, TimeUnit)>,
    has_terms_across: bool,
    plan: &Plan,
    journal: &mut Journal,
) -> bool {
    let order = |column: &Column| match column.pick() {
        Some(pick) => 2 * u8::from(pick == Pick::Maturity),
        None if column.words.say(EXPIRY) => 0,
        None if column.words.say(LENGTH) => 2,
        None => 1 + 2 * u8::from(column.words.say(END)),
    };
    down.sort_by_key(|(column, _)| order(column));
    let all: Vec<Vec<f64>> = down.iter().map(|(column, unit)| years(column, *unit)).collect();
    let is_same =
        |a: usize, b: usize| all[a].iter().zip(&all[b]).all(|(a, b)| (a - b).abs() < 0.03 + 0.02 * a);
    let adds_up = |length: usize, end: usize| {
        all[0].iter().zip(&all[length]).zip(&all[end]).all(|((a, b), sum)| (a + b - sum).abs() < 0.05)
    };
    // The same term may stand twice, as a tenor and in years.
    let others: Vec<usize> = (1..down.len())
        .filter(|&other| !is_same(0, other) || (order(down[0].0), order(down[other].0)) == (0, 2))
        .collect();
    let proven = others.iter().find(|&&length| others.iter().any(|&end| adds_up(length, end)));
    let named = others.iter().find(|&&other| order(down[other].0) == 2);
    let Some(&second) = proven.or(named).or(others.first()).filter(|_| !has_terms_across) else {
        down.truncate(1);
        return false;
    };
    *down = vec![down[0], down[second]];
    let column = down[1].0;
    let could_end = all[0].iter().zip(&all[second]).all(|(expiry, term)| term > expiry);
    if proven.or(named).is_some()
        || !could_end
        || !column.words.say(TERM)
        || plan.words.clues & PRODUCT == CAP
    {
        return false;
    }
    let guess = (column.words.say(END), column.words.say(END).then_some("Its heading says so."));
    settle(
        plan,
        (Topic::Period, PERIODS),
        guess,
        "Each maturity could be the swap's length or its end.",
        journal,
    )
}

fn are_tenors(
    heads: &[Number],
    down: Option<&(&Column, TimeUnit)>,
    plan: &Plan,
    journal: &mut Journal,
) -> bool {
    let has_atm = plan.all(Role::Figure).any(|column| column.words.say(ATM | STRIKE));
    let is_strike = |head: &Number| head.unit.is_some() || head.is_change || head.value < 0.07;
    if has_atm || heads.iter().any(is_strike) {
        return false;
    }
    let Some((down, _)) = down else { return true };
    let words = plan.words;
    let guess = if words.say(STRIKE | OFFSET) || matches!(words.clues & PRODUCT, CAP | CAPLET) {
        (false, Some("The words of the paste show it."))
    } else if words.say(SWAPTION | LENGTH) || (down.words.say(EXPIRY) && down.words.say(LENGTH)) {
        (true, Some("The words of the paste show it."))
    } else {
        (heads.iter().all(|head| head.whole().is_some()) && heads.iter().any(|head| head.value >= 10.0), None)
    };
    let question = "The numbers over these columns could be swaps' tenors or caps' strikes.";
    settle(plan, (Topic::Role, ACROSS), guess, question, journal)
}

/// Offsets from the money are known by their unit, their signs or their balance; 90%, 100%, 110% by their size.
fn centre(strikes: &[Number], are_swaptions: bool, plan: &Plan) -> Option<f64> {
    let (low, high) = range(strikes.iter().map(|strike| strike.value));
    let is_named = plan.words.say(OFFSET)
        || plan.all(Role::Strike).any(|column| column.words.say(OFFSET))
        || plan.all(Role::Figure).any(|column| column.words.say(ATM) && column.head_number().is_some());
    let is_signed =
        |strike: &Number| strike.is_change || (low <= 0.0 && strike.unit == Some(Unit::BasisPoints));
    let has = |value: f64| {
        strikes.iter().any(|strike| strike.value == value && strike.unit != Some(Unit::BasisPoints))
    };
    if low > 0.0 && !strikes.iter().any(is_signed) {
        let is_ratio = |one: f64| has(one) && low < one && high <= 2.0 * one;
        return [100.0, 1.0]
            .into_iter()
            .find(|&one| is_ratio(one) && (one > 1.0 || is_named))
            .or(is_named.then_some(0.0));
    }
    (is_named
        || strikes.iter().any(is_signed)
        || low == -high
        || low <= -10.0
        || (are_swaptions && high >= 0.0 && low <= 0.0 && has(0.0)))
    .then_some(0.0)
}

/// `down` and `across` are the shortest terms each way.
fn is_turned(column: &Column, down: f64, across: f64, plan: &Plan, journal: &mut Journal) -> bool {
    // A corner such as "Expiry \ Tenor" names its own column first.
    let first_named = column.heads.iter().flat_map(|head| {
        head.text.split(['\\', '/', '|']).map(|text| Words::of([&Cell { text: text.into(), ..head.clone() }]))
    });
    let corner: Vec<Words> = first_named.filter(|words| words.say(EXPIRY | LENGTH)).collect();
    let over = plan
        .titles
        .levels
        .first()
        .filter(|words| words.say(EXPIRY) != words.say(LENGTH) && !words.say(PRODUCT));
    let named = match (&corner[..], over) {
        ([first, _, ..], _) => Some(!first.say(EXPIRY)),
        (_, Some(over)) => Some(over.say(EXPIRY)),
        ([only], _) => only.say(EXPIRY).then_some(false),
        _ => None,
    };
    let guess = match (column.pick(), named) {
        (Some(pick), _) => (pick == Pick::Maturity, Some("You chose this.")),
        _ if (down < 1.0) != (across < 1.0) => (across < 1.0, Some("Only expiries are shorter than a year.")),
        (_, Some(is_turned)) => (is_turned, Some("The headings say so.")),
        _ if down < across && corner.is_empty() => (false, Some("The shortest term is an expiry.")),
        _ => (false, None),
    };
    settle(plan, (Topic::Turn, TURNS), guess, "The expiries could run down this grid or across it.", journal)
}
