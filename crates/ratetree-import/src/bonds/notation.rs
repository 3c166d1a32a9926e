//! How bonds are written: fractions, 32nds, names that hold a coupon and a maturity, and days in headings.

use crate::words::{Atom, Contract, Maturity, Number, Term, Unit, WrittenDate, Year, lex};

/// A maturity as it is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Due {
    Day(WrittenDate),
    /// A year, perhaps with its month.
    Within(Year, Option<u8>),
    Term(Term),
    /// A bare number, of years unless something says otherwise.
    Count(f64),
}

impl Due {
    pub fn of(atom: Atom) -> Option<Self> {
        Some(match atom {
            Atom::Date(date) => Self::Day(date),
            Atom::Maturity(Maturity::Term(term)) => Self::Term(term),
            Atom::Maturity(Maturity::Contract(Contract::Month(year, month))) => {
                Self::Within(year, Some(month))
            }
            Atom::Number(number) => match (WrittenDate::from_number(number), number.whole()) {
                (Some(date), _) => Self::Day(date),
                (_, Some(year @ 1970..2150)) => Self::Within(Year::full(year as i32), None),
                _ if number.unit.is_none() => Self::Count(number.value),
                _ => return None,
            },
            _ => return None,
        })
    }
}

/// A half, a quarter and so on to a 64th: `1/2` or `½`.
pub(super) fn fraction(text: &str) -> Option<f64> {
    if let Some(eighths) = ["⅛", "¼", "⅜", "½", "⅝", "¾", "⅞"].iter().position(|sign| *sign == text)
    {
        return Some((eighths + 1) as f64 / 8.0);
    }
    let (above, below) = text.split_once('/')?;
    let (above, below) = (above.parse::<u8>().ok()?, below.parse::<u8>().ok()?);
    (above < below && below.is_power_of_two()).then(|| f64::from(above) / f64::from(below))
}

/// A number, also as `4 1/2`, `4¼%`, `€98.5`, or in 32nds as `99-16+`, `99:16` and `99'162`.
pub(super) fn figure(text: &str) -> Option<Number> {
    let text = text.trim_matches(['€', '£', '$', ' ']);
    Number::parse(text).or_else(|| {
        let bare = text.trim_end_matches(['%', ' ']);
        let (whole, rest) = bare.split_at(bare.bytes().take_while(u8::is_ascii_digit).count());
        let value = fraction(bare).or_else(|| {
            let whole = f64::from(whole.parse::<u16>().ok()?);
            let ticks = || thirty_seconds(rest.strip_prefix(['-', ':', '\''])?).filter(|_| whole > 24.0);
            Some(whole + fraction(rest.trim_start_matches([' ', '-'])).or_else(ticks)?)
        })?;
        Some(Number {
            value,
            unit: (bare.len() < text.len()).then_some(Unit::Percent),
            ..Number::parse("0")?
        })
    })
}

/// Two digits of 32nds, and then a plus for half of one, a digit for eighths, or a fraction.
fn thirty_seconds(text: &str) -> Option<f64> {
    let (ticks, rest) = text.split_at_checked(2)?;
    let part = match rest.as_bytes() {
        [] => 0.0,
        [b'+'] => 0.5,
        [eighths @ b'0'..=b'7'] => f64::from(eighths - b'0') / 8.0,
        [b'.', ..] => rest.parse().ok().filter(|part| *part < 1.0)?,
        _ => fraction(rest.trim_start())?,
    };
    Some((f64::from(ticks.parse::<u8>().ok().filter(|ticks| *ticks < 32)?) + part) / 32.0)
}

/// The price, if its decimals are 32nds and eighths of one, as the Wall Street Journal prints them.
pub(super) fn as_thirty_seconds(price: Number) -> Option<f64> {
    let text = format!("{:.3}", price.value);
    let ticks = thirty_seconds(text.split_once('.')?.1).filter(|_| text.parse() == Ok(price.value))?;
    Some(price.value.trunc() + ticks)
}

/// What a name such as `T 4 1/2 11/15/30`, `CAN 1.5 Sep 24` or `4¼% Treasury Gilt 2032` says.
pub(super) struct Name {
    pub coupon: Number,
    pub due: Option<Due>,
}

impl Name {
    pub fn parse(text: &str) -> Option<Self> {
        let words: Vec<&str> = text.split_whitespace().take(12).collect();
        if words.len() < 2 || !text.contains(char::is_alphabetic) {
            return None;
        }
        // After a tenor or a contract, a figure is that one's quote.
        let is_plain = |word: &&&str| lex(word).iter().all(|token| !matches!(token.atom, Atom::Maturity(_)));
        let (coupon, rest) = (0..words.iter().take_while(is_plain).count()).find_map(|at| {
            (at + 1..=words.len().min(at + 3)).rev().find_map(|end| {
                let coupon = figure(&words[at..end].join(" ").replace(" %", "%"))?;
                // A leading number with no sign is a count, as in “3 month bill”.
                let is_coupon = (0.0..25.0).contains(&coupon.value) && (at > 0 || coupon.unit.is_some());
                is_coupon.then(|| (coupon, words[end..].join(" ")))
            })
        })?;
        let due = lex(&rest).iter().filter_map(|token| Due::of(token.atom)).find_map(|due| match due {
            // Bloomberg's names put the month first in every market.
            Due::Day(WrittenDate::Numeric { first: month @ ..=12, second: day, year, is_dotted: false })
                if year.digits == 2 =>
            {
                Some(Due::Day(WrittenDate::Plain { year, month, day }))
            }
            Due::Day(_) | Due::Within(..) => Some(due),
            Due::Term(_) | Due::Count(_) => None,
        });
        let is_bond = due.is_some() || coupon.unit == Some(Unit::Percent);
        is_bond.then_some(Self { coupon: Number { unit: Some(Unit::Percent), ..coupon }, due })
    }
}

/// The country of an ISIN (ISO 6166), or of a Treasury's CUSIP.
pub(super) fn country(text: &str) -> Option<&str> {
    let code = text.split(' ').next().filter(|code| code.bytes().all(|byte| byte.is_ascii_alphanumeric()))?;
    match code.as_bytes() {
        [first, second, .., b'0'..=b'9']
            if code.len() == 12 && first.is_ascii_alphabetic() && second.is_ascii_alphabetic() =>
        {
            code.get(..2)
        }
        [b'9', b'1', b'2', b'7' | b'8', ..] if matches!(code.len(), 8 | 9) => Some("US"),
        _ => None,
    }
}

/// The year given to a heading's day that has none. It is a leap year, and before any list.
pub(super) const NO_YEAR: i32 = 1904;

/// The day in a heading such as `Jan.6 Close Price`, `1/10` or `X2022.01.10`.
pub(super) fn day_in(heading: &str) -> Option<WrittenDate> {
    let date = |text: &str| match lex(text).first()?.atom {
        Atom::Date(date) => Some(date),
        _ => None,
    };
    let heading = heading.trim_start_matches('X');
    let is_part = |part: &&str| {
        part.parse::<u16>().is_ok() || (part.len() > 2 && date(&format!("1/{part}/2000")).is_some())
    };
    match heading.split(|c: char| !c.is_alphanumeric()).take(8).filter(is_part).collect::<Vec<_>>()[..] {
        [first, second] if Number::parse(heading).is_none() => date(&format!("{first}/{second}/{NO_YEAR}")),
        [first, second, third] => date(&format!("{first}/{second}/{third}")),
        _ => None,
    }
}
