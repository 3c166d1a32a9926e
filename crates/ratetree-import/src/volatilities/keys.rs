//! The keys of the Open Source Risk Engine's market data, such as `SWAPTION/RATE_NVOL/EUR/1Y/10Y/ATM`.

use crate::words::{Atom, Currency, Maturity, Number, Term, find_tag, lex};

#[derive(Default)]
pub(super) struct Key {
    pub is_volatility: bool,
    pub currency: Option<Currency>,
    /// An expiry and a tenor, or a cap's length and its rate's.
    pub terms: Vec<Term>,
    pub strike: Option<Number>,
    /// Whether the strike is an offset from the money.
    pub is_away: bool,
}

impl Key {
    pub fn parse(text: &str) -> Option<Self> {
        let is_name =
            |part: &str| part.len() > 1 && part.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b'_');
        let (product, rest) = text.split_once('/').filter(|(product, _)| is_name(product))?;
        let parts: Vec<&str> = rest.split('/').collect();
        let [quoted, currency, _, ..] = parts[..] else { return None };
        if !matches!(product, "SWAPTION" | "CAPFLOOR") || !quoted.ends_with("VOL") {
            return (is_name(quoted) && !product.contains("VOL")).then(Self::default);
        }
        let term = |part: &&str| match lex(part).first()?.atom {
            Atom::Maturity(Maturity::Term(term)) => Some(term),
            _ => None,
        };
        let last = parts.last().and_then(|part| Number::parse(part));
        // A cap's key ends in whether it is at the money, whether its strike is relative, and that strike.
        let strike = last.filter(|_| matches!(parts[..], [.., "0", "0", _]));
        Some(Self {
            is_volatility: true,
            currency: lex(currency).iter().find_map(|token| find_tag!(token.tags, Currency)),
            terms: parts.iter().filter_map(term).collect(),
            strike,
            is_away: strike.is_none()
                && (parts.contains(&"Smile") || last.is_some_and(|offset| offset.value != 0.0)),
        })
    }
}
