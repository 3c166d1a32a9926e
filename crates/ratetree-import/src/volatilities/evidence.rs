//! Whether a table holds volatilities at all.

use super::columns::Column;
use super::plan::{Plan, Role};
use super::words::{
    BLACK, EXPIRY, FORWARD, LENGTH, NORMAL, OTHER, POINTS, PRODUCT, RATES, STRIKE, VOL, Words, terms,
};
use crate::grid::Pick;
use crate::layout::Cell;
use crate::statistics::median;
use crate::words::Unit;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    /// The user, its words or its shape say so.
    Plain,
    /// Its figures are of a volatility's size.
    Size,
    Silent,
    /// Its words say that it holds something else.
    Against,
}

pub(super) fn weigh(plan: &Plan) -> Evidence {
    let body = &plan.table.body;
    let picks = || body.iter().flat_map(|line| &line.cells).filter_map(|cell| cell.pick);
    if picks().any(|pick| pick == Pick::Volatility) {
        return Evidence::Plain;
    }
    let figures: Vec<_> = if plan.columns.is_empty() {
        body.iter().filter_map(|line| line.numbers().last()).collect()
    } else {
        // Beside a column at the money, the others may be spreads over it.
        plan.all(Role::Figure)
            .filter(|column| !plan.axes.has_atm || column.is_atm())
            .flat_map(Column::numbers)
            .collect()
    };
    let is_taken = |pick| {
        !matches!(pick, Pick::Maturity | Pick::Start | Pick::Date | Pick::Label | Pick::Expiry | Pick::Strike)
    };
    if picks().any(is_taken) || (figures.is_empty() && !plan.columns.is_empty()) {
        return Evidence::Against;
    }
    let size = median(figures.iter().map(|figure| figure.value));
    let is_bare = figures.iter().all(|figure| figure.unit != Some(Unit::Percent));
    // Rates in percent run from 1.5 to 8 and as decimals to a tenth, where few volatilities lie.
    let is_large = (8.0..400.0).contains(&size);
    let is_decimal = is_bare && (0.12..1.0).contains(&size);
    let could_be = is_large || (0.1..1.5).contains(&size) || (0.0..0.02).contains(&size);
    let heads = Words::of(plan.all(Role::Figure).flat_map(|column| &column.heads));
    let own = body[body.len() / 2].words();
    // One cap among swaps makes no table of volatilities.
    if own.say(PRODUCT) && 2 * body.iter().filter(|line| line.words().say(PRODUCT)).count() <= body.len() {
        return Evidence::Against;
    }
    let corner = plan.columns.first().filter(|first| first.0 != Role::Figure).map(|first| first.1.words);
    let corner = Words { clues: corner.map_or(0, |words| words.clues & (VOL | OTHER)), ..own };
    let levels = [heads, own, corner].into_iter().chain(plan.titles.levels.iter().copied());
    let is_surface = is_surface(plan);
    // The nearest words that say what the figures are have the last word.
    for (level, words) in levels.enumerate() {
        if words.say(VOL) && !(level == 1 && words.say(OTHER)) {
            let is_clear = !words.say(RATES | OTHER);
            return match () {
                () if level < 2 || (is_clear && (could_be || is_surface)) => Evidence::Plain,
                () if is_large || (is_surface && could_be) => Evidence::Plain,
                () if is_clear => Evidence::Silent,
                () => Evidence::Against,
            };
        }
        let names_option = is_large && (words.say(PRODUCT | STRIKE) || (is_surface && level > 2));
        let is_bare_rate =
            level == 0 && is_large && plan.all(Role::Figure).all(|column| column.caption().len() < 6);
        let names_strikes =
            level > 2 && words.say(STRIKE) && !is_large && plan.axes.down.len() + usize::from(is_surface) > 1;
        if words.say(OTHER) || (words.say(RATES | FORWARD) && !names_option && !is_bare_rate) || names_strikes
        {
            return Evidence::Against;
        }
    }
    let all = heads.or(own).or(plan.words);
    let is_smile = plan.axes.has_atm && plan.all(Role::Figure).any(|column| column.head_number().is_some());
    let is_named = is_smile
        || (plan.axes.has_atm && is_large)
        || all.say(PRODUCT)
        || (all.say(BLACK | NORMAL) && is_surface);
    match () {
        () if (is_large || is_decimal) && (is_named || is_surface) => Evidence::Plain,
        () if could_be && (is_surface || is_smile) && plan.all(Role::Figure).count() > 3 => Evidence::Plain,
        () if could_be && all.say(PRODUCT) && all.say(BLACK | NORMAL | POINTS) => Evidence::Plain,
        () if is_large || is_decimal => Evidence::Size,
        () => Evidence::Silent,
    }
}

/// Whether each figure has two tenors, of which a curve's quote has one. Those of an index end at a year.
fn is_surface(plan: &Plan) -> bool {
    let is_pair = |cell: &Cell| terms(cell).len() == 2 && cell.text.contains(['y', 'Y']);
    let is_long = |column: &Column| column.head_terms().iter().any(|term| term.years() > 1.0);
    let has_tenors = |column: &&Column| column.is_mostly(|cell| terms(cell).len() == 1);
    let is_named = |column: &Column| column.words.say(EXPIRY);
    plan.table.body.iter().all(|line| line.cells.iter().any(|cell| is_pair(cell)))
        || plan.all(Role::Figure).any(|column| column.heads.iter().any(is_pair))
        || (plan.all(Role::Figure).any(is_long)
            && plan.all(Role::Term).any(|column| has_tenors(&column) || is_named(column)))
        || (plan.axes.across.is_some() && plan.all(Role::Term).any(is_named))
        || (plan.axes.down.len() == 2
            && plan.all(Role::Term).any(is_named)
            && plan.all(Role::Term).any(|column| column.words.say(LENGTH)))
}
