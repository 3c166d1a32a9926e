//! Cuts a field into tokens, trying the longest run of words first.

use std::ops::Range;

use super::context::read_in_context;
use super::spelling::{self, Part};
use super::{Maturity, Number, Tag, Unit, WrittenDate, span, swap_codes, tickers, vocabulary};

/// `1 Y x 5 Y` has five.
const LONGEST_PHRASE: usize = 5;
/// A longer word is an address or a checksum, whose parts mean nothing.
const LONGEST_WORD: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Atom {
    Number(Number),
    /// A bid and an ask, as in `2.80/2.82`.
    Pair(Number, Number),
    Missing,
    Maturity(Maturity),
    Date(WrittenDate),
    Word,
}

impl Atom {
    pub fn is_value(self) -> bool {
        matches!(self, Self::Number(_) | Self::Pair(..) | Self::Missing)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    /// Its bytes in the field.
    pub span: Range<usize>,
    pub atom: Atom,
    pub tags: Vec<Tag>,
}

struct Word<'a> {
    span: Range<usize>,
    text: &'a str,
    /// Folded, without brackets and closing punctuation.
    bare: String,
}

pub(crate) fn lex(field: &str) -> Vec<Token> {
    // Most fields of a long file are one number.
    if let Some(number) = Number::parse(field.trim()) {
        let start = field.len() - field.trim_start().len();
        return vec![Token {
            span: start..field.trim_end().len(),
            atom: Atom::Number(number),
            tags: Vec::new(),
        }];
    }
    let words = words(field);
    let mut tokens: Vec<Token> = Vec::new();
    let mut rest = &words[..];
    while let Some(first) = rest.first() {
        let follows_maturity = tokens.last().is_some_and(|token| matches!(token.atom, Atom::Maturity(_)));
        let found = (1..=rest.len().min(LONGEST_PHRASE)).rev().find_map(|length| {
            let words = &rest[..length];
            let phrase = if length > 1 { phrase(words, field) } else { None };
            Some((length, phrase.or_else(|| period(words, field, follows_maturity))?))
        });
        let (length, meanings) =
            found.map_or_else(|| (1, single(first)), |(length, meaning)| (length, vec![meaning]));
        let span = first.span.start..rest[length - 1].span.end;
        tokens.extend(meanings.into_iter().map(|(atom, tags)| Token { span: span.clone(), atom, tags }));
        rest = &rest[length..];
    }
    read_in_context(&mut tokens, field);
    tokens
}

fn words(field: &str) -> Vec<Word<'_>> {
    let bytes = field.as_bytes();
    let is_digit = |at: Option<usize>| at.and_then(|at| bytes.get(at)).is_some_and(u8::is_ascii_digit);
    let is_break = |at: usize| match bytes.get(at) {
        None | Some(b' ' | b'\t' | b';' | b'=' | b'|') => true,
        Some(b':' | b',') => !(is_digit(at.checked_sub(1)) && is_digit(Some(at + 1))),
        Some(b'@') => is_digit(Some(at + 1)),
        _ => false,
    };
    let mut words = Vec::new();
    let (mut start, mut formula_end) = (0, 0);
    for at in 0..=bytes.len() {
        if at == start
            && let Some(length) = formula_length(field.get(at..).unwrap_or_default())
        {
            formula_end = at + length;
        }
        if at < formula_end {
            continue;
        }
        let opens_bracket = matches!(bytes.get(at), Some(b'(' | b'['));
        if opens_bracket || is_break(at) {
            if start < at {
                let text = &field[start..at];
                let bare = text.trim_matches(['(', ')', '[', ']', '*', '\'']).trim_end_matches('.');
                words.push(Word { span: start..at, text, bare: vocabulary::fold(bare) });
            }
            start = if opens_bracket { at } else { at + 1 };
        }
    }
    words
}

/// The bytes of the function of time with which `text` starts, as `P(0, T)` and `r(t)` are.
fn formula_length(text: &str) -> Option<usize> {
    let open = text.bytes().take(4).position(|byte| byte == b'(').filter(|open| *open > 0)?;
    let close = text.bytes().take(12).position(|byte| byte == b')')?;
    let times = text.get(open + 1..close)?;
    let is_formula = times.contains(['t', 'T', 'n', 'i'])
        && times.chars().all(|letter| "0124tTnij_,/+- ".contains(letter));
    (is_formula && vocabulary::function(&text[..open]).is_some()).then_some(close + 1)
}

type Meaning = (Atom, Vec<Tag>);

fn word(tag: Tag) -> Meaning {
    (Atom::Word, vec![tag])
}

fn phrase(words: &[Word], field: &str) -> Option<Meaning> {
    match words {
        [first, second] => {
            if let Some(tags) = vocabulary::tags(&format!("{}_{}", first.bare, second.bare)) {
                return Some((Atom::Word, tags.to_vec()));
            }
            let is_unit = matches!(second.text, "%" | "%)")
                || matches!(&*second.bare, "bp" | "bps" | "pct" | "percent");
            if is_unit && Number::parse(first.text.trim_start_matches('(')).is_some() {
                let unit = if second.bare == "percent" { "%" } else { second.text };
                return Number::parse(&format!("{}{unit}", first.text))
                    .map(|number| (Atom::Number(number), Vec::new()));
            }
            if first.bare == "#n/a" && second.bare == "n/a" {
                return Some((Atom::Missing, Vec::new()));
            }
        }
        [bid, slash, ask] if slash.text == "/" => {
            return pair(&format!("{}/{}", bid.text, ask.text)).map(|pair| (pair, Vec::new()));
        }
        _ => {}
    }
    // No maturity or date has two numbers in a row at its start, a word of punctuation, or a wide gap.
    let starts_with_digit = |word: &Word| word.bare.starts_with(|c: char| c.is_ascii_digit());
    let is_loose = words.iter().any(|word| !word.bare.contains(char::is_alphanumeric));
    let is_wide = words.windows(2).any(|pair| pair[1].span.start - pair[0].span.end > 2);
    // The brackets of a legal reference, as in 12(b)(2)(D), hold no tenor.
    if is_loose
        || words[0].text.ends_with(')')
        || is_wide
        || words[..2].iter().all(starts_with_digit)
        || field[words[0].span.end..].starts_with(':')
    {
        return None;
    }
    let text = words.iter().map(|word| word.bare.as_str()).collect::<Vec<_>>().join(" ");
    spelling::parse(&text).map(|atom| (atom, Vec::new()))
}

/// A period by its ends, unless it has a meaning of its own, as `3M-6M` has.
fn period(words: &[Word], field: &str, follows_maturity: bool) -> Option<Meaning> {
    let text = &field[words.first()?.span.start..words.last()?.span.end];
    let is_candidate = (text.contains('-')
        || words.iter().any(|word| matches!(&*word.bare, "to" | "between")))
        && text.len() <= LONGEST_WORD
        && !text.contains(['\t', ';', '=', '|', ':'])
        && !text.contains("  ");
    let text = is_candidate.then(|| vocabulary::fold(text))?;
    let period = span::parse(&text, follows_maturity).filter(|_| spelling::parse(&text).is_none())?;
    Some((Atom::Maturity(period), vec![Tag::Span]))
}

fn single(token: &Word) -> Vec<Meaning> {
    let value = if let Some(number) = Number::parse(token.text) {
        Atom::Number(number)
    } else if vocabulary::is_missing(&token.text.to_lowercase()) {
        Atom::Missing
    } else if let Some(pair) = pair(token.text) {
        pair
    } else if let Some((name, _)) =
        token.text.split_once('(').filter(|_| formula_length(token.text).is_some())
    {
        return vec![(Atom::Word, vocabulary::function(name).unwrap_or_default().to_vec())];
    } else if let Some(number) =
        token.text.strip_suffix('.').and_then(Number::parse).filter(|n| n.mark.is_some())
    {
        Atom::Number(number)
    } else {
        return known(&token.bare).map_or_else(|| compound(&token.bare), |meaning| vec![meaning]);
    };
    vec![(value, Vec::new())]
}

fn pair(text: &str) -> Option<Atom> {
    let (bid_text, ask_text) = text.split_once('/').or_else(|| text.split_once('-'))?;
    let bid = Number::parse(bid_text).filter(|bid| bid.mark.is_some())?;
    let ask = Number::parse(ask_text)?;
    if ask.mark.is_some() {
        return Some(Atom::Pair(bid, ask));
    }
    // Dealers write 2.80/82 for 2.80/2.82, and 2.98/02 for 2.98/3.02.
    let is_short = ask_text.len() <= bid.places.into() && bid.value > 0.0 && bid.unit.is_none();
    let stem = bid_text.get(..bid_text.len().checked_sub(ask_text.len())?).filter(|_| is_short)?;
    let mut ask = Number::parse(&format!("{stem}{ask_text}"))?;
    let big_figure = super::shift(1.0, ask_text.len() as i32 - i32::from(bid.places));
    if (ask.value - bid.value).abs() > big_figure / 2.0 {
        ask.value = super::difference(ask.value, big_figure.copysign(ask.value - bid.value));
    }
    Some(Atom::Pair(bid, ask))
}

fn known(bare: &str) -> Option<Meaning> {
    if let Some(atom) = spelling::parse(bare) {
        return Some((atom, Vec::new()));
    }
    let tags = vocabulary::tags(bare).or_else(|| vocabulary::tags(&bare.replace('-', "_")));
    if let Some(tags) = tags.or_else(|| vocabulary::tags(&bare.replace('.', ""))) {
        return Some((Atom::Word, tags.to_vec()));
    }
    // A time of day, a list's numbering or punctuation.
    if bare.bytes().all(|byte| byte.is_ascii_digit() || byte == b':') || !bare.contains(char::is_alphanumeric)
    {
        return Some(word(if bare.contains('%') { Tag::Unit(Unit::Percent) } else { Tag::Filler }));
    }
    // Dealers call the basis between three and six months 3s6s.
    if let [
        Part::Digits("1" | "3" | "6"),
        Part::Letters("s"),
        Part::Digits("1" | "3" | "6" | "12"),
        Part::Letters("s"),
    ] = spelling::parts(bare)[..]
    {
        return Some(word(Tag::BasisSwap));
    }
    let ticker = tickers::parse(bare).map(|(maturity, tags)| (Atom::Maturity(maturity), tags));
    ticker.or_else(|| Some((Atom::Word, swap_codes::stem(bare)?)))
}

/// A word made of others: `USD-LIBOR-3M`, `PX_LAST`, `swap10y`, `2Y:2.78`.
fn compound(bare: &str) -> Vec<Meaning> {
    if bare.chars().count() > LONGEST_WORD {
        return vec![word(Tag::Unknown)];
    }
    if let Some((label, number)) =
        bare.split_once(':').and_then(|(label, rest)| Some((label, Number::parse(rest)?)))
    {
        return vec![known(label).unwrap_or_else(|| word(Tag::Unknown)), (Atom::Number(number), Vec::new())];
    }
    // A key's fields are read one by one, so that each may be a date or a maturity of several parts.
    for mark in ['/', '_', '-'] {
        if bare.matches(mark).count() >= 2 && bare.starts_with(char::is_alphabetic) {
            let is_whole = |field: &str| spelling::parts(field).len() > 3 || field.contains('-');
            if bare.split(mark).any(|field| is_whole(field) && spelling::parse(field).is_some()) {
                let read =
                    |field: &str| known(field).map_or_else(|| compound(field), |meaning| vec![meaning]);
                return bare.split(mark).flat_map(read).collect();
            }
        }
    }
    let parts = spelling::parts(bare);
    let mut meanings = Vec::new();
    let mut rest = &parts[..];
    let text = |parts: &[Part]| -> String {
        parts.iter().map(|(Part::Letters(text) | Part::Digits(text))| *text).collect()
    };
    while let Some(first) = rest.first() {
        let spelled = (2..=rest.len().min(3))
            .rev()
            .find_map(|length| Some((length, spelling::parse(&text(&rest[..length]))?)));
        let (length, meaning) = match (spelled, first) {
            (Some((length, atom)), _) => (length, (atom, Vec::new())),
            (_, Part::Digits(_)) => (1, word(Tag::Digits)),
            (_, Part::Letters(letters)) => {
                (1, known(letters).or_else(|| run_together(letters)).unwrap_or_else(|| word(Tag::Unknown)))
            }
        };
        meanings.push(meaning);
        rest = &rest[length..];
    }
    if parts.len() > 3 || meanings.iter().any(|(_, tags)| tags.contains(&Tag::Unknown)) {
        // Half of an unknown code, such as FRED's spread T10Y2Y, is no maturity.
        let has_digits = parts.iter().any(|part| matches!(part, Part::Digits(_)));
        if has_digits && bare.chars().all(char::is_alphanumeric) {
            return vec![(Atom::Word, vec![Tag::Unknown, Tag::Digits])];
        }
    } else if meanings.len() > 1
        && meanings.iter().all(|(atom, _)| *atom == Atom::Word)
        && !bare.contains('/')
    {
        meanings = vec![(Atom::Word, meanings.into_iter().flat_map(|(_, tags)| tags).collect())];
    }
    if let Some((_, tags)) = meanings.last_mut().filter(|_| bare.contains('%')) {
        tags.push(Tag::Unit(Unit::Percent));
    }
    meanings
}

/// Two words with no space between them: `parRate`, `settleprice`.
fn run_together(letters: &str) -> Option<Meaning> {
    if let Some(tags) = vocabulary::within(letters) {
        return Some((Atom::Word, tags));
    }
    // Databases put a letter or two before a side's name: `pbid`, `tdask`.
    if let Some(side) =
        ["bid", "ask", "mid"].into_iter().find(|side| letters.len() < 6 && letters.ends_with(side))
    {
        return known(side);
    }
    (3..letters.len().saturating_sub(1)).find_map(|at| {
        let (first, second) =
            letters.split_at_checked(at).filter(|(_, second)| second.len() > 2 || *second == "dt")?;
        let apart = || Some([vocabulary::tags(first)?, vocabulary::tags(second)?].concat());
        Some((Atom::Word, vocabulary::tags(&format!("{first}_{second}")).map(<[_]>::to_vec).or_else(apart)?))
    })
}
