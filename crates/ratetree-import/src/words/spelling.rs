//! The usual spellings of tenors, contract months and dates, in folded text of one or more words.

use super::{Atom, Contract, Maturity, Term, TimeUnit, WrittenDate, Year, find_tag, vocabulary};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Part<'a> {
    Letters(&'a str),
    Digits(&'a str),
}

use Part::{Digits, Letters};

/// The runs of letters and of digits in `text`, without the punctuation between them.
pub(super) fn parts(text: &str) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    let mut rest = text;
    while let Some(start) = rest.find(|c: char| c.is_alphabetic() || c.is_ascii_digit()) {
        rest = &rest[start..];
        let is_digit = |at: usize| rest.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
        let is_number = is_digit(0);
        let belongs = |&(at, c): &(usize, char)| {
            if is_number {
                is_digit(at) || (matches!(c, '.' | ',') && is_digit(at + 1))
            } else {
                c.is_alphabetic()
            }
        };
        let end = rest.char_indices().find(|letter| !belongs(letter)).map_or(rest.len(), |(at, _)| at);
        parts.push(if is_number { Digits(&rest[..end]) } else { Letters(&rest[..end]) });
        rest = &rest[end..];
    }
    parts
}

pub(super) fn parse(text: &str) -> Option<Atom> {
    if let Some(term) = named_term(text) {
        return Some(Atom::Maturity(Maturity::Term(term)));
    }
    if text.contains('%') || text.contains(" -") {
        return None;
    }
    numeric_date(text).or_else(|| worded(&parts(text), text))
}

pub(super) fn named_term(text: &str) -> Option<Term> {
    match text {
        "on" | "o/n" | "o.n" | "overnight" | "over night" | "tagesgeld" => Some(Term::Overnight),
        "tn" | "t/n" | "tom/next" | "tom-next" | "tom next" | "tomnext" => Some(Term::TomorrowNext),
        "sn" | "s/n" | "spot/next" | "spot-next" | "spot next" => Some(Term::Length(1.0, TimeUnit::Days)),
        "sw" | "s/w" | "spot week" => Some(Term::Length(1.0, TimeUnit::Weeks)),
        _ => None,
    }
}

fn numeric_date(text: &str) -> Option<Atom> {
    // A time of day follows a `T` in ISO 8601.
    let text = text.split_once('t').filter(|(date, _)| date.len() == 10).map_or(text, |(date, _)| date);
    let mark = text
        .chars()
        .find(|c| !c.is_ascii_digit())
        .filter(|c| matches!(c, '/' | '-' | '.') || (*c == ':' && text.find(':') == Some(4)))?;
    let groups: Vec<&str> = text.split(mark).collect();
    if !groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit())) {
        return None;
    }
    let date = match groups[..] {
        [year, month, day] if year.len() == 4 => plain_date(year, month_number(month)?, day)?,
        [first, second, year] if year.len() > 1 => {
            let (first, second) = (day_number(first)?, day_number(second)?);
            WrittenDate::Numeric { first, second, year: Year::parse(year)?, is_dotted: mark == '.' }
        }
        [year, month] if year.len() == 4 && mark != '.' => return contract(year, month_number(month)?),
        [month, year] if year.len() > 1 && mark != '.' => return contract(year, month_number(month)?),
        _ => return None,
    };
    Some(Atom::Date(date))
}

fn worded(parts: &[Part], text: &str) -> Option<Atom> {
    let is_one_word = !text.contains(' ');
    let maturity = match *parts {
        [Digits(count), Letters(unit)] => match term(count, unit) {
            Some(term) => Maturity::Term(term),
            // Excel takes `Jun-17` for a day of this year, and shows it as `17-Jun`.
            None if is_one_word || count.len() == 4 => return contract(count, vocabulary::month(unit)?),
            None => return None,
        },
        [Letters(era @ ("s" | "h" | "r")), Digits(date)] if date.matches('.').count() == 2 => {
            return japanese_date(era, date);
        }
        [Letters("y"), Digits(count)] if is_one_word => Maturity::Term(term(count, "y")?),
        [Letters(month), Digits(year)] if is_one_word || year.len() > 1 => {
            return contract(year, vocabulary::month(month)?);
        }
        [Letters(count), Letters(unit)] if unit.len() > 2 => {
            Maturity::Term(term(spelled_count(count)?, unit)?)
        }
        [Digits(start), Letters("x" | "v"), Digits(end)] => {
            Maturity::Forward(term(start, "m")?, term(end, "m")?)
        }
        // Bloomberg's curve screens add a future's length in months: `JUN 24+3`.
        [Letters(month), Digits(year), Digits("1" | "3")] if text.contains('+') => {
            return contract(year, vocabulary::month(month)?);
        }
        [Digits(day), Letters(month), Digits(year)]
        | [Digits(day), Letters("st" | "nd" | "rd" | "th"), Letters(month), Digits(year)] => {
            let (day, year) = if day.len() == 4 { (year, day) } else { (day, year) };
            return (year.len() > 1).then_some(Atom::Date(plain_date(year, vocabulary::month(month)?, day)?));
        }
        [Letters(month), Digits(day), Digits(year)]
        | [Letters(month), Digits(day), Letters("st" | "nd" | "rd" | "th"), Digits(year)]
            if year.len() == 4 || is_one_word =>
        {
            return plain_date(year, vocabulary::month(month)?, day).map(Atom::Date);
        }
        [Digits(year), Letters("年"), Digits(month), Letters("月"), Digits(day), Letters("日")] => {
            return plain_date(year, month_number(month)?, day).map(Atom::Date);
        }
        [Digits(start), Letters(unit), Letters("x" | "into"), Digits(end), Letters(end_unit)] => {
            Maturity::Forward(term(start, unit)?, term(end, end_unit)?)
        }
        [Digits(first), Letters(unit), Digits(second), Letters(second_unit)] => {
            let second = term(second, second_unit)?;
            match (unit.strip_suffix('x'), term(first, unit), second) {
                (Some(unit), ..) => Maturity::Forward(term(first, unit)?, second),
                _ if !is_one_word => return None,
                (_, Some(Term::Length(years, TimeUnit::Years)), Term::Length(months, TimeUnit::Months))
                    if months < 12.0 && text.chars().all(char::is_alphanumeric) =>
                {
                    Maturity::Term(Term::months(12.0 * years + months))
                }
                (_, Some(first), _) if first.years() <= second.years() || second.years() >= 1.0 => {
                    Maturity::Forward(first, second)
                }
                _ => return None,
            }
        }
        _ => return None,
    };
    Some(Atom::Maturity(maturity))
}

pub(super) fn term(count: &str, unit: &str) -> Option<Term> {
    let count: f64 = count.replace(',', ".").parse().ok().filter(|&count| count < 1e5)?;
    let unit = match unit {
        // French and Spanish. After a fraction the letter more likely flags an ask or an annual payment.
        "a" if count.fract() == 0.0 => TimeUnit::Years,
        _ => find_tag!(vocabulary::tags(unit)?, TimeUnit)?,
    };
    Some(Term::Length(count, unit))
}

fn spelled_count(word: &str) -> Option<&'static str> {
    const COUNTS: &str = "one 1 two 2 three 3 four 4 five 5 six 6 seven 7 eight 8 nine 9 ten 10 twelve 12 fifteen 15 twenty 20 thirty 30";
    COUNTS.split(' ').skip_while(|name| *name != word).nth(1)
}

/// Japan's Ministry of Finance counts years from the start of the Showa, Heisei and Reiwa eras: `R5.6.30`.
fn japanese_date(era: &str, date: &str) -> Option<Atom> {
    let [year, month, day] = date.split('.').collect::<Vec<_>>()[..] else { return None };
    let (_, before) = [("s", 1925), ("h", 1988), ("r", 2018)].into_iter().find(|known| known.0 == era)?;
    let year = Year::full(before + i32::from(year.parse::<u8>().ok()?));
    Some(Atom::Date(WrittenDate::Plain { year, month: month_number(month)?, day: day_number(day)? }))
}

fn contract(year: &str, month: u8) -> Option<Atom> {
    Some(Atom::Maturity(Maturity::Contract(Contract::Month(Year::parse(year)?, month))))
}

fn plain_date(year: &str, month: u8, day: &str) -> Option<WrittenDate> {
    Some(WrittenDate::Plain { year: Year::parse(year)?, month, day: day_number(day)? })
}

fn month_number(digits: &str) -> Option<u8> {
    day_number(digits).filter(|&month| month <= 12)
}

fn day_number(digits: &str) -> Option<u8> {
    digits.parse().ok().filter(|day| digits.len() <= 2 && (1..=31).contains(day))
}
