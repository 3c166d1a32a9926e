//! Parts one table's points by the curve that each is on.

use std::collections::{BTreeMap, BTreeSet};

use super::holding::Holding;
use super::index::{self, Index};
use super::screen::maturity_key;
use super::{Draft, Point};
use crate::words::Instrument::{self, Bill, Deposit, Zero};
use crate::words::{Currency, Tag, find_tag, lex, stem};

/// The kind of curve that a point is on. Every kind of market quote goes under the first.
fn family(point: &Point) -> Instrument {
    match point.instrument {
        kind if kind < Zero => Deposit,
        kind if kind.is_bill() => Bill,
        kind => kind,
    }
}

/// The currency that the words name, if they name just one.
pub(super) fn currency(tags: &[Tag]) -> Option<Currency> {
    find_tag!(tags, Currency)
        .filter(|own| tags.iter().all(|tag| find_tag!([tag], Currency).is_none_or(|other| other == *own)))
}

/// The points under each of their keys, in the order in which the keys first come.
fn group<K: PartialEq>(points: Vec<Point>, keys: Vec<K>) -> Vec<(K, Vec<Point>)> {
    let mut groups: Vec<(K, Vec<Point>)> = Vec::new();
    for (point, key) in points.into_iter().zip(keys) {
        match groups.iter_mut().rev().find(|group| group.0 == key) {
            Some(group) => group.1.push(point),
            None => groups.push((key, vec![point])),
        }
    }
    groups
}

pub(super) fn split(Draft { source, points }: Draft) -> Vec<Holding> {
    let titled = source.hints.iter().find_map(|tags| currency(tags));
    // A row that names no currency goes with the one above it.
    let mut last = points.iter().find_map(|point| currency(&point.tags)).or(titled);
    let key = |point: &Point| {
        last = currency(&point.tags).or(last);
        (family(point), last)
    };
    let keys = points.iter().map(key).collect();
    let mut holdings = Vec::new();
    for ((family, currency), points) in group(points, keys) {
        let labels = labels(&points, &source.hints);
        for ((_, label), points) in group(points, labels) {
            let indices =
                if family == Deposit { indices(&points, &source.hints) } else { vec![None; points.len()] };
            for (index, points) in group(points, indices) {
                let drafts = vec![Draft { source: source.clone(), points }];
                holdings.push(Holding { family, currency, index, label: label.clone(), drafts });
            }
        }
    }
    holdings
}

/// No table holds more curves that are worth telling apart. Past this they count as one, with its repeats.
const MAX_SERIES: usize = 200;

/// Where maturities repeat, the table holds several curves. Gives each point its curve's number, and its name if a
/// column of text tells them apart.
fn labels(points: &[Point], hints: &[Vec<Tag>]) -> Vec<(usize, Option<String>)> {
    let keys: Vec<_> = points
        .iter()
        .map(|point| {
            (
                maturity_key(point),
                point.instrument,
                Index::of_swap(point, hints)
                    .map(|index| if let Index::Term(months) = index { months } else { None }),
            )
        })
        .collect();
    let repeats = keys.len() - keys.iter().collect::<BTreeSet<_>>().len();
    if repeats < 2 || 5 * repeats < keys.len() {
        return vec![(0, None); points.len()];
    }
    let fields: BTreeSet<usize> =
        points.iter().flat_map(|point| &point.labels).map(|label| label.0).take(10_000).collect();
    let by_text = fields.into_iter().take(12).flat_map(|field| [(field, true), (field, false)]).filter_map(
        |(field, is_stem)| {
            let text = |point: &Point| {
                let texts = point.labels.iter().filter(|label| label.0 == field);
                texts
                    .map(|(_, text)| if is_stem { stem(text) } else { text.clone() })
                    .collect::<Vec<_>>()
                    .join(" ")
            };
            let names: Vec<String> = points.iter().map(text).collect();
            let count = names.iter().collect::<BTreeSet<_>>().len();
            let left = keys.len() - names.iter().zip(&keys).collect::<BTreeSet<_>>().len();
            (4 * left <= repeats && 2 * count <= points.len() && count <= MAX_SERIES)
                .then_some((count, names))
        },
    );
    if let Some((_, names)) = by_text.min_by_key(|(count, _)| *count) {
        // "Deposit" beside "Swap" parts no curves.
        let is_product =
            |name: &str| lex(name).iter().all(|token| find_tag!(token.tags, Instrument).is_some());
        let numbers: BTreeMap<&String, usize> = names.iter().zip(0..).collect();
        return names.iter().map(|name| (numbers[name], (!is_product(name)).then(|| name.clone()))).collect();
    }
    // Otherwise a curve ends where the maturities start again.
    let steps = || points.windows(2).map(|pair| pair[1].time.years.total_cmp(&pair[0].time.years));
    let rises = steps().filter(|step| step.is_gt()).count() >= steps().filter(|step| step.is_lt()).count();
    let restarts = points.windows(2).map(|pair| {
        pair[0].instrument >= pair[1].instrument && (pair[1].time.years > pair[0].time.years) != rises
    });
    let runs: Vec<usize> = std::iter::once(false)
        .chain(restarts)
        .scan(0, |run, restarts| {
            *run += usize::from(restarts);
            Some(*run)
        })
        .collect();
    let count = runs[runs.len() - 1] + 1;
    let are_curves = 3 * count <= points.len() + 2 && count <= MAX_SERIES;
    runs.into_iter()
        .map(|run| if are_curves { (run, Some(format!("no. {}", run + 1))) } else { (0, None) })
        .collect()
}

/// Each quote's floating rate. The swaps set which there are, and the short end goes with the swaps that it suits.
fn indices(points: &[Point], hints: &[Vec<Tag>]) -> Vec<Option<Index>> {
    let swaps: Vec<Index> = points.iter().filter_map(|point| Index::of_swap(point, hints)).collect();
    let term = swaps
        .iter()
        .copied()
        .filter(|index| *index != Index::Overnight)
        .min_by_key(|index| *index == Index::Term(None));
    let overnight = swaps.contains(&Index::Overnight).then_some(Index::Overnight);
    if swaps.is_empty() {
        let named: Vec<Index> = points.iter().filter_map(|point| Index::of_short_end(point, hints)).collect();
        return vec![named.iter().copied().min_by_key(|index| *index == Index::Overnight); points.len()];
    }
    let index = |point: &Point| match (Index::of_swap(point, hints), Index::of_short_end(point, &[])) {
        (Some(Index::Term(None)), _) => term,
        (Some(own), _) => Some(own),
        // Beside swaps on LIBOR, a line for the overnight rate is only the curve's first point.
        (None, Some(Index::Overnight)) => overnight.or(term),
        (None, None) if point.time.years < 0.01 => overnight.or(term),
        (None, named) => {
            let own = Index::Term(Some(index::months(point)));
            swaps.contains(&own).then_some(own).or(term).or(named).or(overnight)
        }
    };
    points.iter().map(index).collect()
}
