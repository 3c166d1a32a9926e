//! Which of a workbook's sheets to read: the one with the best curve, and those that add to it.

use super::{Filled, Find, TakenAs, fill};
use crate::curve::stated::Stated;
use crate::journal::{Journal, Scope};
use crate::layout::{self, DateLabel};
use crate::reading::{Options, Topic};
use crate::text::{self, Page};

/// The text that may be read again to see whether sheets add to each other.
const TRIAL_BYTES: usize = 1 << 20;

/// The sheets to read, with what the others hold.
#[derive(Default)]
pub(crate) struct Selection<'a> {
    pub pages: Vec<&'a Page>,
    pub other_finds: Vec<Find>,
    /// The valuation date that the other sheets state.
    pub stated: Option<Stated>,
}

pub(crate) fn select<'a>(pages: &'a [Page], journal: &mut Journal) -> Selection<'a> {
    if pages.len() < 2 {
        return Selection { pages: pages.iter().collect(), ..Selection::default() };
    }
    let options = Options { choices: Default::default(), ..journal.options.clone() };
    let pick = |chosen: &[usize]| chosen.iter().map(|&at| &pages[at]).collect::<Vec<_>>();
    let trial = |chosen: &[usize]| {
        let journal = &mut Journal::new(&options);
        layout::rows(&text::stack(&pick(chosen)), journal)
            .and_then(|rows| fill(rows, None, journal))
            .unwrap_or_default()
    };
    let alone: Vec<Filled> = (0..pages.len()).map(|at| trial(&[at])).collect();
    let claim = |&at: &usize| {
        let Filled { merit, additions, .. } = &alone[at];
        // With nothing to read on any sheet, the longest is the one to show in the grid.
        let length = if merit.is_none() { pages[at].lines.len() } else { 0 };
        (merit.filter(|merit| merit.is_credible()), additions.is_some(), *merit, length)
    };
    let best = (0..pages.len()).rev().max_by_key(claim).unwrap_or(0);
    // Of a sheet for each day, the latest.
    let is_alike = |&at: &usize| {
        claim(&at) == claim(&best)
            && 10 * alone[at].count().abs_diff(alone[best].count()) <= alone[best].count()
    };
    let day = |&at: &usize| {
        alone[at].sheet["curve"]["date"]
            .as_str()
            .filter(|day| options.default_date.is_none_or(|default| default.to_string() != *day))
    };
    let best = (0..pages.len()).rev().filter(is_alike).max_by_key(day).unwrap_or(best);
    let together = gather(best, pages, &alone, &trial);
    let useful: Vec<usize> =
        (0..pages.len()).filter(|&at| alone[at].count() > 0 || together.contains(&at)).collect();
    let name = |at: usize| pages[at].name.clone().unwrap_or_default();
    let names = |chosen: &[usize]| chosen.iter().map(|&at| name(at)).collect::<Vec<_>>();
    // No sheet's name can hold an asterisk or a slash.
    let mut answers: Vec<(Vec<usize>, String, String)> =
        (0..pages.len()).map(|at| (vec![at], name(at), name(at))).collect();
    answers.extend((useful.len() > 1).then(|| (useful.clone(), "*".into(), "All sheets with data".into())));
    let asked = journal.choice(&Scope::whole(), Topic::Sheet).and_then(|choice| {
        choice
            .split('/')
            .map(|part| (0..pages.len()).find(|&at| name(at) == part))
            .take(pages.len())
            .collect::<Option<Vec<_>>>()
    });
    for chosen in [Some(together.clone()).filter(|chosen| *chosen != useful), asked].into_iter().flatten() {
        let value = names(&chosen).join("/");
        if answers.iter().all(|answer| answer.1 != value) {
            answers.push((chosen.clone(), value, names(&chosen).join(" + ")));
        }
    }
    let has_equal = (0..pages.len()).any(|at| {
        !together.contains(&at)
            && alone[at].merit.zip(alone[best].merit).is_some_and(|(a, b)| a.is_level_with(b))
    });
    if has_equal {
        let question =
            format!("Which sheet's curve do you want? Several have one, and that of {} is used.", name(best));
        journal.doubt(&Scope::whole(), Topic::Sheet, &question);
    }
    let guess = answers.iter().position(|answer| answer.0 == together).unwrap_or(best);
    let reason = if together.len() > 1 {
        "These sheets add to each other."
    } else {
        "Its curve is the fullest and the nearest to the market."
    };
    let listed = answers.iter().map(|answer| (answer.1.clone(), answer.2.clone())).collect();
    let chosen = &answers[journal.decide_among(&Scope::whole(), Topic::Sheet, listed, (guess, reason))].0;
    let others = || (0..pages.len()).filter(|at| !chosen.contains(at));
    let mut dates =
        others().filter_map(|at| alone[at].stated).filter(|stated| stated.label == DateLabel::Valuation);
    let stated =
        dates.next().map(|first| Stated { has_rival: dates.any(|other| other.date != first.date), ..first });
    let other_finds =
        others().flat_map(|at| alone[at].finds.iter().map(move |find| elsewhere(find, name(at)))).collect();
    Selection { pages: pick(chosen), other_finds, stated }
}

/// `best`, and each other sheet with which the worksheet is fuller.
fn gather(best: usize, pages: &[Page], alone: &[Filled], trial: &dyn Fn(&[usize]) -> Filled) -> Vec<usize> {
    let kind = |filled: &Filled| filled.sheet["curve"]["kind"].clone();
    let parts = |filled: &Filled| {
        ["models", "fixings"].iter().filter(|part| filled.sheet.get(part).is_some()).count()
    };
    let is_same_day = |other: &Filled| {
        other.stated.zip(alone[best].stated).is_none_or(|(a, b)| a.date == b.date || a.label != b.label)
    };
    let (mut chosen, mut count, mut has, mut budget) =
        (vec![best], alone[best].count(), parts(&alone[best]), TRIAL_BYTES);
    for (at, other) in alone
        .iter()
        .enumerate()
        .filter(|(at, other)| *at != best && alone[best].count() > 0 && is_same_day(other))
    {
        let has_quotes = kind(other) == "quotes" && kind(&alone[best]) == "quotes";
        let mut with = [&chosen[..], &[at]].concat();
        with.sort_unstable();
        let bytes: usize = with.iter().flat_map(|&at| &pages[at].lines).map(String::len).sum();
        if bytes > budget || !(has_quotes || other.additions.is_some() || parts(other) > 0) {
            continue;
        }
        budget -= bytes;
        let joint = trial(&with);
        let adds_quotes = has_quotes && 2 * joint.count() > 2 * count + other.count();
        let adds_parts = joint.count() == count && parts(&joint) > has;
        let date = &alone[best].sheet["curve"]["date"];
        let keeps_date = joint.sheet["curve"]["date"] == *date
            || date.is_null()
            || joint.stated.is_some_and(|stated| joint.sheet["curve"]["date"] == stated.date.to_string());
        if kind(&joint) == kind(&alone[best]) && keeps_date && (adds_quotes || adds_parts) {
            (chosen, count, has) = (with, joint.count(), parts(&joint));
        }
    }
    chosen
}

/// A find on a sheet that is not read.
fn elsewhere(find: &Find, sheet: String) -> Find {
    let is_curve = find.taken_as == TakenAs::Curve || find.choices.is_some();
    let mut choices = find.choices.clone().unwrap_or_default();
    choices.insert("sheet".into(), sheet.clone());
    let find = Find { sheet: Some(sheet), lines: None, choices: is_curve.then_some(choices), ..find.clone() };
    find.taken(TakenAs::LeftOut, "Its sheet is not read.")
}
