//! Words whose meaning hangs on their neighbours.

use super::{Atom, Contract, Instrument, Maturity, Tag, Term, TimeUnit, Token, find_tag, spelling};

pub(super) fn read_in_context(tokens: &mut [Token], field: &str) {
    let is_fra = tokens.iter().any(|token| token.tags.contains(&Tag::Instrument(Instrument::Fra)));
    let mut has_maturity = false;
    for index in 0..tokens.len() {
        let text = &field[tokens[index].span.clone()];
        let next = tokens.get(index + 1);
        let next_has = |test: fn(&Tag) -> bool| next.is_some_and(|next| next.tags.iter().any(test));
        let before_value = next.is_none_or(|next| next.atom.is_value());
        // Before a day count, the A of `5 A` is for annual as well as for years.
        let is_annual = text.ends_with(" A") && next_has(|tag| matches!(tag, Tag::DayCount(_)));
        let replacement = match tokens[index].atom {
            // `1 SA ACT/365` is a one-year swap.
            Atom::Number(years) if !has_maturity && next_has(|tag| matches!(tag, Tag::Frequency(_))) => years
                .whole()
                .map(|years| Atom::Maturity(Maturity::Term(Term::Length(years.into(), TimeUnit::Years)))),
            Atom::Maturity(Maturity::Term(Term::Overnight)) if text.eq_ignore_ascii_case("on") => {
                let before_product =
                    next_has(|tag| matches!(tag, Tag::Instrument(_) | Tag::Ibor | Tag::OvernightIndex));
                let is_term =
                    if text == "ON" { index == 0 || before_product } else { index == 0 && before_product };
                (!before_value && !is_term).then_some(Atom::Word)
            }
            // `FRA 9/12` names no month.
            Atom::Maturity(Maturity::Contract(Contract::Month(year, month)))
                if is_fra && year.digits == 2 =>
            {
                let is_numeric = !text.contains(char::is_alphabetic);
                is_numeric
                    .then(|| Atom::Maturity(Maturity::Forward(Term::months(month), Term::months(year.value))))
            }
            Atom::Word if is_fra => text.split_once(['/', '-']).and_then(|(start, end)| {
                Some(Atom::Maturity(Maturity::Forward(
                    spelling::term(start, "m")?,
                    spelling::term(end, "m")?,
                )))
            }),
            // A lone letter is a frequency only after its maturity, and not in "Panel A".
            Atom::Word
                if text.len() == 1
                    && tokens.len() > 1
                    && find_tag!(tokens[index].tags, Frequency).is_some() =>
            {
                (index == 0 || !matches!(tokens[index - 1].atom, Atom::Maturity(_))).then_some(Atom::Word)
            }
            // A dash between words, or one that opens a list's item, is punctuation.
            Atom::Missing if text.starts_with('-') && !before_value => {
                let after_value = index > 0 && tokens[index - 1].atom.is_value();
                (!after_value).then_some(Atom::Word)
            }
            _ => None,
        };
        if let Some(atom) = replacement {
            tokens[index].atom = atom;
            tokens[index].tags = vec![Tag::Filler];
        }
        tokens[index].tags.extend(is_annual.then_some(Tag::Frequency(12)));
        has_maturity |= matches!(tokens[index].atom, Atom::Maturity(_));
    }
    mark_index_periods(tokens, field);
}

/// Tags the tenors that stand among other words, and what sets one against another.
fn mark_index_periods(tokens: &mut [Token], field: &str) {
    let is_phrase = tokens.len() > 1 || field.contains('/');
    for token in tokens.iter_mut().filter(|token| is_phrase && !token.tags.contains(&Tag::Ticker)) {
        let periods = index_periods(token.atom);
        let text = field[token.span.clone()].to_lowercase();
        let is_pair = (periods.len() == 2 && text.contains('/')) || matches!(&*text, "vs" | "vs.");
        token.tags.extend(periods.into_iter().chain(is_pair.then_some(Tag::Versus)));
    }
}

/// The terms in a maturity that an index could have, as in `vs 6M`, `30-day` and `3M/6M`.
fn index_periods(atom: Atom) -> Vec<Tag> {
    let terms = match atom {
        Atom::Maturity(Maturity::Term(term)) => vec![term],
        Atom::Maturity(Maturity::Forward(first, second)) => vec![first, second],
        _ => Vec::new(),
    };
    let months = |term| match term {
        Term::Length(months @ (1.0 | 3.0 | 6.0 | 12.0), TimeUnit::Months) => Some(months as u8),
        Term::Length(30.0, TimeUnit::Days) => Some(1),
        _ => None,
    };
    terms.into_iter().filter_map(months).map(Tag::Tenor).collect()
}
