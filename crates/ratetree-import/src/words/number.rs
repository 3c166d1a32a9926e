//! Numbers as people write them, and arithmetic that keeps them the decimals that were written.

/// What a number's sign or its column's heading says it is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Percent,
    Decimal,
    BasisPoints,
}

impl Unit {
    /// The power of ten that turns a number in this unit into a decimal.
    pub fn exponent(self) -> i32 {
        match self {
            Self::Percent => -2,
            Self::Decimal => 0,
            Self::BasisPoints => -4,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Number {
    /// The value, with a lone point or comma taken as the decimal mark.
    pub value: f64,
    /// The decimal mark that `value` assumes; `None` for a whole number.
    pub mark: Option<Mark>,
    /// Whether that mark could instead part thousands, as in `1,250`.
    pub could_be_thousands: bool,
    /// Digits written after the mark.
    pub places: u8,
    pub unit: Option<Unit>,
    /// Whether it has a plus sign, as changes do.
    pub is_change: bool,
}

impl Number {
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim_matches(['*', '†', '$', '\'', '=']);
        let (text, outer_unit) = strip_unit(text);
        let bracketed = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let (text, inner_unit) = strip_unit(bracketed.unwrap_or(text));
        let signed = text.strip_prefix('-').or_else(|| text.strip_suffix('-'));
        let text = signed.unwrap_or(text);
        let (text, is_change) = text.strip_prefix('+').map_or((text, false), |rest| (rest, true));
        let (text, leading_unit) =
            text.strip_prefix('%').map_or((text, None), |rest| (rest, Some(Unit::Percent)));
        let (digits, exponent) = match text.split_once(['e', 'E']) {
            Some((digits, exponent)) => (digits, exponent.parse::<i8>().ok()?),
            None => (strip_flag(text), 0),
        };
        let mut number = parse_digits(digits)?;
        let sign = if bracketed.is_some() || signed.is_some() { -1.0 } else { 1.0 };
        number.value = shift(sign * number.value, exponent.into());
        if digits.len() < text.len() && exponent != 0 {
            number.could_be_thousands = false;
            number.places = decimal_places(number.value);
        }
        Some(Self { unit: outer_unit.or(inner_unit).or(leading_unit), is_change, ..number })
    }

    /// The value in a column whose decimal mark is `mark`.
    pub fn under(self, mark: Mark) -> f64 {
        if self.could_be_thousands && self.mark != Some(mark) { shift(self.value, 3) } else { self.value }
    }

    /// The value as a decimal. Its own percent sign outranks its column's `unit`.
    pub fn decimal(self, unit: Unit) -> f64 {
        shift(self.value, self.unit.unwrap_or(unit).exponent())
    }

    /// The value, if it is a count with no sign or unit.
    pub fn whole(self) -> Option<u32> {
        let is_whole = self.unit.is_none() && self.value.fract() == 0.0 && (0.0..4e9).contains(&self.value);
        is_whole.then_some(self.value as u32)
    }

    /// Whether it is in the range of short-rate futures, 100 less a rate in percent.
    pub fn is_futures_price(self) -> bool {
        self.unit.is_none() && (50.0..=110.0).contains(&self.value)
    }
}

fn strip_unit(text: &str) -> (&str, Option<Unit>) {
    const SUFFIXES: [(&str, Unit); 4] =
        [("%", Unit::Percent), ("pct", Unit::Percent), ("bps", Unit::BasisPoints), ("bp", Unit::BasisPoints)];
    for (suffix, unit) in SUFFIXES {
        let cut = text.len().saturating_sub(suffix.len());
        if text.get(cut..).is_some_and(|end| end.eq_ignore_ascii_case(suffix)) {
            return (&text[..cut], Some(unit));
        }
    }
    (text, None)
}

/// Drops the letter by which an exchange marks a price as an ask, a bid, preliminary or settled.
fn strip_flag(text: &str) -> &str {
    let has_places = |rest: &&str| rest.rsplit_once(['.', ',']).is_some_and(|(_, places)| places.len() >= 2);
    text.strip_suffix(['A', 'B', 'a', 'b', 'p', 's']).filter(has_places).unwrap_or(text)
}

fn parse_digits(text: &str) -> Option<Number> {
    let is_numeric = text.bytes().all(|byte| byte.is_ascii_digit() || matches!(byte, b'.' | b',' | b'\''));
    if !is_numeric
        || text.len() > 40
        || !text.ends_with(|c: char| c.is_ascii_digit())
        || text.starts_with(',')
    {
        return None;
    }
    let last_mark = text.rfind(['.', ',']).filter(|&at| !text[..at].contains(&text[at..=at]));
    let (whole, fraction) = last_mark.map_or((text, ""), |at| (&text[..at], &text[at + 1..]));
    let is_lead = |group: &str| (1..=3).contains(&group.len()) && !group.starts_with('0');
    let groups: Vec<&str> = whole.split(['.', ',', '\'']).collect();
    let is_grouped = is_lead(groups[0]) && groups[1..].iter().all(|group| group.len() == 3);
    if groups.len() > 1 && (!is_grouped || (whole.contains('.') && whole.contains(','))) {
        return None;
    }
    Some(Number {
        value: format!("0{}.{fraction}", groups.concat()).parse().ok()?,
        mark: last_mark.map(|at| if text[at..].starts_with(',') { Mark::Comma } else { Mark::Point }),
        could_be_thousands: groups.len() == 1 && is_lead(whole) && fraction.len() == 3,
        places: fraction.len() as u8,
        unit: None,
        is_change: false,
    })
}

/// `value` × 10^`power`, as the double nearest the decimal. Dividing gives 5.475 / 100 ≠ 0.05475.
pub(crate) fn shift(value: f64, power: i32) -> f64 {
    let shifted = if power == 0 { value } else { format!("{value}e{power}").parse().unwrap_or(value) };
    // Adding zero turns −0 into 0.
    shifted + 0.0
}

/// The double nearest the midpoint of two decimals.
pub(crate) fn midpoint(a: f64, b: f64) -> f64 {
    rounded(f64::midpoint(a, b), decimal_places(a).max(decimal_places(b)).saturating_add(1))
}

/// The double nearest the difference of two decimals.
pub(crate) fn difference(a: f64, b: f64) -> f64 {
    rounded(a - b, decimal_places(a).max(decimal_places(b)))
}

fn rounded(value: f64, places: u8) -> f64 {
    format!("{value:.0$}", places.into()).parse().unwrap_or(value) + 0.0
}

fn decimal_places(value: f64) -> u8 {
    value.to_string().split_once('.').map_or(0, |(_, places)| places.len().min(255) as u8)
}
