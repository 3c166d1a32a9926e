//! The finds that could be the sheet's curve, and the choice among them.

use std::collections::BTreeMap;

use super::{Find, Sighting};
use crate::curve::{Context, Holding, Merit};
use crate::journal::{Journal, Scope};
use crate::reading::Topic;

/// A decision's id, and a value for it.
pub(super) type Choice = (String, String);

/// What could be the sheet's curve.
pub(super) enum Candidate {
    Curve(Holding),
    Bonds(Sighting),
}

impl Candidate {
    pub fn merit(&self) -> Merit {
        match self {
            Self::Curve(holding) => holding.merit(),
            Self::Bonds(list) => Merit::of_bonds(list.count),
        }
    }

    pub fn holding(&self) -> Option<&Holding> {
        if let Self::Curve(holding) = self { Some(holding) } else { None }
    }

    pub fn rival(&self) -> Option<&Choice> {
        self.holding()?.rival()
    }

    pub fn as_find(&self, context: &Context, reason: &str) -> Find {
        match self {
            Self::Curve(holding) => holding.as_find(context, reason),
            Self::Bonds(list) => list.as_find(reason),
        }
    }
}

/// What takes each candidate as the curve: a value of the decision `curve`, or for a rival column that column.
pub(super) fn values(candidates: &[Candidate]) -> Vec<Choice> {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    let value = |candidate: &Candidate| {
        candidate.rival().cloned().unwrap_or_else(|| {
            let kind = candidate.holding().map_or("bonds", Holding::kind_name);
            let count = counts.entry(kind).and_modify(|count| *count += 1).or_insert(1);
            ("curve".into(), if *count == 1 { kind.into() } else { format!("{kind}-{count}") })
        })
    };
    candidates.iter().map(value).collect()
}

pub(super) fn choose(
    candidates: &[Candidate],
    values: &[Choice],
    context: &Context,
    journal: &mut Journal,
) -> Option<(usize, &'static str)> {
    let offered: Vec<(usize, Merit)> = (0..candidates.len())
        .filter(|&at| candidates[at].rival().is_none())
        .map(|at| (at, candidates[at].merit()))
        .collect();
    let &(best, merit) = offered.iter().rev().max_by_key(|(_, merit)| *merit)?;
    if offered.len() == 1 {
        return Some((best, "It is the curve that the paste holds."));
    }
    let discounts = |a: usize, b: usize| {
        candidates[a].holding().zip(candidates[b].holding()).is_some_and(|(a, b)| a.discounts(b))
    };
    let guess = offered.iter().map(|(at, _)| *at).find(|&at| discounts(at, best)).unwrap_or(best);
    let has_equal =
        offered.iter().any(|&(at, other)| at != guess && other.is_level_with(merit) && !discounts(guess, at));
    let name = |at: usize| candidates[at].as_find(context, "").name;
    let reason = match has_equal {
        true => {
            let question =
                format!("Which of the paste's curves do you want? This one is used: {}.", name(guess));
            journal.doubt(&Scope::whole(), Topic::Curve, &question);
            "It is the first of the fullest."
        }
        false if offered.iter().any(|(at, _)| discounts(guess, *at)) => "The overnight rate discounts.",
        false => "Of the paste's curves it is the fullest and the nearest to the market.",
    };
    let answers = offered.iter().map(|(at, _)| (values[*at].1.clone(), name(*at))).collect();
    let guess = offered.iter().position(|(at, _)| *at == guess).unwrap_or(0);
    let chosen = journal.decide_among(&Scope::whole(), Topic::Curve, answers, (guess, reason));
    Some((offered[chosen].0, if chosen == guess { reason } else { "You chose it." }))
}
