//! Maturities inside the names that people give their columns: `SWAPSY5`, `r_0.25`, `m12`.

use super::spelling::Part::{Digits, Letters};
use super::spelling::{parts, term};
use super::{Number, Tag, Term, find_tag, vocabulary};

/// The longest first, so that `month` is not taken for `h`.
const UNITS: [&str; 14] =
    ["months", "month", "years", "weeks", "year", "week", "days", "day", "mth", "yr", "mo", "y", "m", "w"];

/// The last number in a name.
pub(crate) fn embedded_count(name: &str) -> Option<Number> {
    parts(name)
        .iter()
        .rev()
        .find_map(|part| if let Digits(digits) = part { Number::parse(digits) } else { None })
}

/// The term whose unit touches a name's only number, with what the rest of the name says.
pub(crate) fn embedded_term(name: &str) -> Option<(Term, Vec<Tag>)> {
    let name = vocabulary::fold(name);
    let parts = parts(&name);
    let mut numbers = parts.iter().enumerate().filter(|(_, part)| matches!(part, Digits(_)));
    let (at, &Digits(count)) = numbers.next().filter(|_| numbers.next().is_none())? else { return None };
    let letters =
        |at: Option<usize>| if let Some(Letters(text)) = parts.get(at?) { Some(*text) } else { None };
    let (before, after) = (letters(at.checked_sub(1)), letters(Some(at + 1)));
    let leading = UNITS.iter().find_map(|unit| Some((*unit, after?.strip_prefix(unit)?)));
    // A lone letter ends too many words, as in "treasury5", unless a known word is left.
    let is_clear =
        |(unit, rest): &(&str, &str)| unit.len() > 1 || rest.len() < 2 || vocabulary::tags(rest).is_some();
    let trailing =
        || UNITS.iter().filter_map(|unit| Some((*unit, before?.strip_suffix(unit)?))).find(is_clear);
    let (unit, rest) = leading.filter(is_clear).or_else(trailing)?;
    let words = parts.iter().filter_map(|part| if let Letters(text) = part { Some(*text) } else { None });
    let tags =
        words.chain([rest]).filter(|word| word.len() > 1).filter_map(vocabulary::tags).flatten().copied();
    Some((term(count, unit)?, tags.filter(|tag| find_tag!([tag], TimeUnit).is_none()).collect()))
}

/// A label without its maturity, which is the same for all the points of one curve.
pub(crate) fn stem(label: &str) -> String {
    let is_unit = |word: &str| term("1", &vocabulary::fold(word)).is_some();
    let parts = parts(label);
    let word = |(at, part): (usize, &_)| match *part {
        Letters(word) if !(at > 0 && matches!(parts[at - 1], Digits(_)) && is_unit(word)) => Some(word),
        _ => None,
    };
    parts.iter().enumerate().filter_map(word).collect::<Vec<_>>().join(" ")
}
