//! What the words over and beside volatilities say of them.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::keys::Key;
use crate::layout::Cell;
use crate::words::{
    Atom, Currency, Heading, Instrument, Maturity, Tag, Term, TimeUnit, Unit, find_tag, fold, lex,
};

pub(super) const VOL: u32 = 1;
pub(super) const BLACK: u32 = 1 << 1;
pub(super) const NORMAL: u32 = 1 << 2;
pub(super) const CAP: u32 = 1 << 3;
pub(super) const CAPLET: u32 = 1 << 4;
pub(super) const SWAPTION: u32 = 1 << 5;
pub(super) const ATM: u32 = 1 << 6;
/// A curve's quotes.
pub(super) const RATES: u32 = 1 << 7;
/// Figures that are neither rates nor volatilities of rates.
pub(super) const OTHER: u32 = 1 << 8;
pub(super) const FORWARD: u32 = 1 << 9;
pub(super) const EXPIRY: u32 = 1 << 10;
pub(super) const LENGTH: u32 = 1 << 11;
/// A time that may be an expiry, a length or an end.
pub(super) const TIME: u32 = 1 << 12;
pub(super) const END: u32 = 1 << 13;
pub(super) const STRIKE: u32 = 1 << 14;
pub(super) const OFFSET: u32 = 1 << 15;
pub(super) const FREQUENCY: u32 = 1 << 16;
pub(super) const SHIFT: u32 = 1 << 17;
pub(super) const POINTS: u32 = 1 << 18;
pub(super) const PERCENT: u32 = 1 << 19;
/// Figures that a model gave, which yield to the market's.
pub(super) const FITTED: u32 = 1 << 20;
pub(super) const SHIFTED: u32 = 1 << 21;
pub(super) const PRODUCT: u32 = CAP | CAPLET | SWAPTION;
pub(super) const TERM: u32 = EXPIRY | LENGTH | TIME | END;

const LISTS: &[(u32, &str)] = &[
    (VOL, "sigma σ iv vcub"),
    (BLACK, "black lognormal lognorm ln lnvol blackvol"),
    (BLACK | SHIFTED, "shifted sln slnvol displaced"),
    (NORMAL, "normal norm normalized normalised bachelier nvol bpvol normvol normalvol"),
    (CAP, "cap caps floor floors capfloor capvol capvols flat"),
    (CAPLET, "caplet caplets floorlet floorlets optionlet optionlets stripped"),
    (SWAPTION, "swpn swo"),
    (ATM, "atm atmf atms"),
    (RATES, "rate rates curve"),
    (
        OTHER,
        "price prices premium premiums premia pv npv correlation correlations corr vega delta weight weights error \
         errors diff difference change changes alpha beta rho nu volvol equity fx cds inflation",
    ),
    (FORWARD, "forward forwards fwd"),
    (EXPIRY, "expiry expiries expiration expirations expry exp option opt exercise start tte verfall"),
    (LENGTH, "tenor tenors length underlying tail"),
    (END, "end final"),
    (STRIKE, "k"),
    (OFFSET, "offset offsets moneyness relative spread spreads"),
    (FREQUENCY, "tau"),
    (SHIFT, "shift displacement"),
    (FITTED, "model fitted calibrated"),
];

static WORDS: LazyLock<BTreeMap<&str, u32>> = LazyLock::new(|| {
    LISTS.iter().flat_map(|&(clue, list)| list.split(' ').map(move |word| (word, clue))).collect()
});

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Words {
    pub clues: u32,
    pub currency: Option<Currency>,
    /// A caplet's period in months.
    pub frequency: Option<u8>,
}

impl Words {
    pub fn of<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> Self {
        let mut words = Self::default();
        for cell in cells.into_iter().filter(|cell| !cell.atom.is_value()) {
            words.add(cell);
        }
        words
    }

    /// In a title, the tenor beside the word "cap" is its rate's.
    pub fn of_title<'a>(cells: impl IntoIterator<Item = &'a Cell> + Clone) -> Self {
        let words = Self::of(cells.clone());
        let tenor = cells.into_iter().find_map(|cell| find_tag!(cell.tags, Tenor));
        Self { frequency: words.frequency.or(tenor.filter(|_| words.say(CAP | CAPLET))), ..words }
    }

    fn add(&mut self, cell: &Cell) {
        let mut clues = clues(&cell.text);
        if let Some(key) = Key::parse(&cell.text) {
            self.currency = key.currency;
            self.clues |= if key.is_volatility { clues & !RATES } else { OTHER };
            return;
        }
        for tag in &cell.tags {
            match *tag {
                Tag::Currency(currency) => self.currency = self.currency.or(Some(currency)),
                Tag::Frequency(months) if cell.text.len() > 2 => self.frequency = Some(months),
                Tag::Tenor(months) if cell.has(Tag::Ibor) || cell.has(Tag::Versus) => {
                    self.frequency = Some(months);
                }
                Tag::Instrument(Instrument::Swap) if cell.heading() == Heading::Maturity => clues |= LENGTH,
                Tag::Instrument(_) | Tag::Yield | Tag::Government | Tag::Coupon => clues |= RATES,
                Tag::Lognormal if cell.has(Tag::Ticker) => clues |= SWAPTION | VOL | BLACK,
                Tag::Normal if cell.has(Tag::Ticker) => clues |= SWAPTION | VOL | NORMAL,
                Tag::Foreign | Tag::BasisSwap => clues |= OTHER,
                Tag::Heading(Heading::Strike) => clues |= STRIKE,
                Tag::Heading(Heading::Frequency) => clues |= FREQUENCY,
                Tag::Heading(Heading::Maturity) | Tag::TimeUnit(_) => clues |= TIME,
                Tag::Unit(Unit::BasisPoints) => clues |= POINTS,
                Tag::Unit(Unit::Percent) => clues |= PERCENT,
                _ => {}
            }
        }
        // Brokers write v3 for "against three months".
        if let "v3" | "v6" = cell.text.as_str() {
            self.frequency = cell.text[1..].parse().ok();
        }
        if clues & VOL != 0 && clues & FORWARD != 0 && clues & ATM == 0 {
            clues |= CAPLET;
        }
        // The unit of "Strike (bp)" is not the volatilities'.
        if clues & VOL == 0 && clues & (STRIKE | FORWARD | OFFSET | SHIFT) != 0 {
            clues &= !(POINTS | PERCENT);
        }
        self.clues |= clues;
    }

    /// Whether it has any of `clues`.
    pub fn say(self, clues: u32) -> bool {
        self.clues & clues != 0
    }

    /// These words, and those of `outer` on the points where these are silent.
    pub fn or(self, outer: Self) -> Self {
        let settled =
            [BLACK | NORMAL, PRODUCT, POINTS | PERCENT].into_iter().filter(|point| self.say(*point));
        Self {
            clues: self.clues | settled.fold(outer.clues, |clues, point| clues & !point),
            currency: self.currency.or(outer.currency),
            frequency: self.frequency.or(outer.frequency),
        }
    }

    /// Such as "EUR swaption volatilities, normal".
    pub fn name(self) -> String {
        let currency = self.currency.filter(|currency| *currency != Currency::Other);
        let currency = currency.map(|currency| format!("{currency:?} ").to_uppercase()).unwrap_or_default();
        let product = match self.clues & PRODUCT {
            CAP => "cap",
            CAPLET => "caplet",
            SWAPTION => "swaption",
            _ => "cap and swaption",
        };
        let kind = match self.clues & (BLACK | NORMAL) {
            BLACK => ", Black",
            NORMAL => ", normal",
            _ => "",
        };
        let name = format!("{currency}{product} volatilities{kind}");
        name[..1].to_uppercase() + &name[1..]
    }
}

fn clues(text: &str) -> u32 {
    let mut parted = String::new();
    for letter in text.chars() {
        if letter.is_uppercase() && parted.ends_with(char::is_lowercase) {
            parted.push(' ');
        }
        parted.push(if letter.is_alphabetic() { letter } else { ' ' });
    }
    let folded = fold(&parted).replace("log normal", "lognormal").replace("at the money", "atm");
    let clue = |word: &str| {
        let is_vol = word.starts_with("volat") || word.ends_with("vol") || word.ends_with("vols");
        WORDS.get(word).copied().unwrap_or(0)
            | if is_vol { VOL } else { 0 }
            | if word.starts_with("swaption") { SWAPTION } else { 0 }
    };
    folded.split_whitespace().fold(0, |clues, word| clues | clue(word))
}

/// The terms in a label: one for `5Y`, and two for `2Yx5Y`. `1 to 5 years` may end in five years or in six.
pub(super) fn terms(cell: &Cell) -> Vec<Term> {
    // Swaption traders write 2x5 for years, where FRA traders mean months.
    let in_years = |term| match term {
        Term::Length(count, TimeUnit::Months)
            if !cell.text.contains(['m', 'M']) && !cell.has(Tag::Ticker) =>
        {
            Term::Length(count, TimeUnit::Years)
        }
        _ => term,
    };
    if let Some(key) = Key::parse(&cell.text) {
        return key.terms;
    }
    match cell.maturity() {
        Some(Maturity::Forward(expiry, length)) if !cell.has(Tag::Span) => {
            vec![in_years(expiry), in_years(length)]
        }
        Some(Maturity::Term(_)) if cell.has(Tag::Swaption) || cell.has(Tag::Cap) => {
            let term = |atom| if let Atom::Maturity(Maturity::Term(term)) = atom { Some(term) } else { None };
            lex(&cell.text).iter().filter_map(|token| term(token.atom)).collect()
        }
        Some(Maturity::Term(term)) => vec![term],
        _ => Vec::new(),
    }
}
