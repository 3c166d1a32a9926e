//! Exchange codes, Bloomberg tickers, Reuters codes and the series names of FRED and central banks.

use super::Currency::{Aud, Cad, Chf, Eur, Gbp, Jpy, Other, Usd};
use super::Instrument::{Bill, Deposit, Forward, Fra, Future, Ois, Par, Swap, Zero};
use super::spelling::Part::{Digits, Letters};
use super::spelling::{named_term, parts, term};
use super::{
    Compounding, Contract, Currency, Heading, Instrument, Maturity, Settles, Tag, Term, TimeUnit, Year,
    find_tag, swap_codes, vocabulary,
};

const MONTH_CODES: &str = "fghjkmnquvxz";

/// The roots of futures, with the index that each settles on. Those with no tenor run for three months.
const FUTURES: &[(&str, &[Tag])] = &[
    ("ed ge", &[Tag::Currency(Usd), Tag::Ibor]),
    ("sfr sr3 sra sq", &[Tag::Currency(Usd), Tag::OvernightIndex]),
    ("er fei feu3 i im", &[Tag::Currency(Eur), Tag::Ibor]),
    ("tky esr er3 fst3", &[Tag::Currency(Eur), Tag::OvernightIndex]),
    ("l fss", &[Tag::Currency(Gbp), Tag::Ibor]),
    ("sfi so3 son3", &[Tag::Currency(Gbp), Tag::OvernightIndex]),
    ("ba bax ir ye fes", &[Tag::Currency(Other), Tag::Ibor]),
    ("cor cra", &[Tag::Currency(Cad), Tag::OvernightIndex]),
    ("ssy sa3", &[Tag::Currency(Chf), Tag::OvernightIndex]),
    ("sr1 ser", &[Tag::Currency(Usd), Tag::OvernightIndex, Tag::Tenor(1)]),
    ("ff zq", &[Tag::Currency(Usd), Tag::OvernightIndex, Tag::FedFunds, Tag::Tenor(1)]),
    // One-month LIBOR and bond futures, which must not pass for these.
    ("em glb ty zn tu zt fv zf us zb rx", &[Tag::Foreign]),
    ("", &[]),
];

/// The roots of Bloomberg's generic tickers, such as `ED4`.
const GENERICS: [&str; 9] = ["ed", "er", "sfr", "sfi", "tky", "cor", "ssy", "ff", "ser"];

/// The bills' bank-discount rates in FRED and in the Federal Reserve's H.15, by their weeks.
const BILLS: [(&str, &str); 4] = [
    ("4", "dtb4wk wtb4wk tb4wk rifsgfsw04"),
    ("13", "dtb3 wtb3ms tb3ms rifsgfsm03"),
    ("26", "dtb6 wtb6ms tb6ms rifsgfsm06"),
    ("52", "dtb1yr wtb1yr tb1yr rifsgfsy01"),
];

/// Names that a tenor follows: a count of years, `3M`, or Bloomberg's letter for months.
const SERIES: &[(&str, Instrument, Currency)] = &[
    ("us usdr", Deposit, Usd),
    ("eur ee eu eudr", Deposit, Eur),
    ("bp bpdr", Deposit, Gbp),
    ("jy sf", Deposit, Other),
    ("ussw usswap ussa usisda dswp wswp mswp icerates1100usd", Swap, Usd),
    ("eusa eusw icerates1100eur", Swap, Eur),
    ("bpsw icerates1100gbp", Swap, Gbp),
    ("jysw sfsw cdsw adsw adswap sksw nksw", Swap, Other),
    ("usosfr usso", Ois, Usd),
    ("eeswe euswe", Ois, Eur),
    ("bpsws", Ois, Gbp),
    ("jyso", Ois, Jpy),
    ("sfsnt", Ois, Chf),
    ("cdso", Ois, Cad),
    ("adso", Ois, Aud),
    ("dgs gs wgs usgg gt h15t bc_ svenpy riflgfcy tcmnomy", Par, Usd),
    ("sveny threefy", Zero, Usd),
    ("svenf", Forward, Usd),
    ("if_", Forward, Eur),
    ("gdbr py_", Par, Eur),
    ("sr_", Zero, Eur),
    ("gukg", Par, Gbp),
    ("gjgb gcan", Par, Other),
];

/// What some of those names say besides: the index of their swaps.
const INDICES: [(&str, Tag); 3] =
    [("usso", Tag::FedFunds), ("ussw usswap usisda", Tag::Tenor(3)), ("eusa eusw", Tag::Tenor(6))];

/// Bloomberg's tenor basis swaps, which a tenor follows too.
const BASIS_SWAPS: [&str; 4] = ["eubsv", "usba", "usbc", "usbg"];

pub(super) fn parse(word: &str) -> Option<(Maturity, Vec<Tag>)> {
    let word = word.trim_start_matches(['/', '@', '.']).trim_end_matches('=');
    // The ECB's keys end in the series' own name.
    let word = word.rsplit_once('.').filter(|_| word.starts_with("yc.b.u2.")).map_or(word, |(_, name)| name);
    if !word.is_ascii() || word.len() > 24 {
        return None;
    }
    let (maturity, mut tags) = fixing(word)
        .or_else(|| bill(word))
        .or_else(|| series(word))
        .or_else(|| basis_swap(word))
        .or_else(|| swaption(word))
        .or_else(|| future(word))
        .or_else(|| fra(word))
        .or_else(|| swap_codes::parse(word))
        .or_else(|| reuters(word))?;
    tags.push(Tag::Ticker);
    Some((maturity, tags))
}

fn described(term: Term, instrument: Instrument, currency: Currency) -> (Maturity, Vec<Tag>) {
    let mut tags = vec![Tag::Instrument(instrument), Tag::Currency(currency)];
    match instrument {
        Ois => tags.push(Tag::OvernightIndex),
        // The Federal Reserve and the ECB publish their zero yields so.
        Zero => tags.push(Tag::Compounding(Compounding::Continuous)),
        _ => {}
    }
    (Maturity::Term(term), tags)
}

fn fixing(word: &str) -> Option<(Maturity, Vec<Tag>)> {
    let (currency, index) = match word {
        "us00o/n" | "usdontd156n" => (Usd, Tag::Ibor),
        "ee00o/n" | "eurontd156n" => (Eur, Tag::Ibor),
        "bp00o/n" | "gbpontd156n" => (Gbp, Tag::Ibor),
        "sofrrate" | "fedl01" => (Usd, Tag::OvernightIndex),
        "mutkcalm" => (Jpy, Tag::OvernightIndex),
        "srfxon3" => (Chf, Tag::OvernightIndex),
        "caonrepo" => (Cad, Tag::OvernightIndex),
        "rbacor" => (Aud, Tag::OvernightIndex),
        "estron" => (Eur, Tag::OvernightIndex),
        "sonio/n" => (Gbp, Tag::OvernightIndex),
        _ => return None,
    };
    let (maturity, mut tags) = described(Term::Overnight, Deposit, currency);
    tags.push(index);
    tags.extend((word == "fedl01").then_some(Tag::FedFunds));
    Some((maturity, tags))
}

fn bill(word: &str) -> Option<(Maturity, Vec<Tag>)> {
    let word = word.split_once("_n.").map_or(word, |(name, _frequency)| name);
    let (weeks, _) = BILLS.iter().find(|(_, names)| names.split(' ').any(|name| name == word))?;
    Some(described(term(weeks, "w")?, Bill, Usd))
}

fn series(word: &str) -> Option<(Maturity, Vec<Tag>)> {
    if let Some(months) = word.strip_prefix("riflgfcm") {
        return Some(described(term(months.get(..2)?, "m")?, Par, Usd));
    }
    // Bloomberg's bills count months, and are quoted as yields.
    if let [Letters("gb"), Digits(months)] | [Letters("gb"), Digits(months), Letters("m")] = parts(word)[..] {
        return Some(described(term(months, "m").filter(|term| term.years() <= 1.0)?, Par, Usd));
    }
    // The Bank of Canada counts hundredths of a year.
    if let [Letters("zc"), Digits(hundredths), Letters("yr")] = parts(word)[..]
        && hundredths.len() > 2
    {
        return Some(described(
            Term::Length(hundredths.parse::<f64>().ok()? / 100.0, TimeUnit::Years),
            Zero,
            Cad,
        ));
    }
    let word = word.strip_suffix("_n.b").unwrap_or(word);
    // EUSW5V3 is against three months.
    let (word, versus) = match word.rsplit_once('v') {
        Some((stem, months @ ("1" | "3" | "6"))) => (stem, months.parse().ok().map(Tag::Tenor)),
        _ => (word, None),
    };
    let names = SERIES
        .iter()
        .flat_map(|&(names, kind, currency)| names.split(' ').map(move |name| (name, kind, currency)));
    // The longest name goes first: BPSWS5 is an overnight index swap, and BPSW5 is not.
    let found = names.filter_map(|(name, instrument, currency)| {
        let rest = word.strip_prefix(name)?;
        // A fixing pads its tenor with zeros, which sets US0003M apart from a yield such as US10Y.
        let is_padded = rest.starts_with('0') && rest.ends_with(['m', 'w']);
        (instrument != Deposit || name.ends_with("dr") || is_padded)
            .then_some((name, described(ticker_term(rest)?, instrument, currency)))
    });
    let (name, (maturity, mut tags)) = found.max_by_key(|found| found.0.len())?;
    let usual = INDICES.iter().find(|(names, _)| names.split(' ').any(|known| known == name));
    tags.extend(versus.or(usual.map(|(_, tag)| *tag)));
    Some((maturity, tags))
}

fn basis_swap(word: &str) -> Option<(Maturity, Vec<Tag>)> {
    let term = BASIS_SWAPS.iter().find_map(|name| ticker_term(word.strip_prefix(name)?))?;
    Some((Maturity::Term(term), vec![Tag::BasisSwap]))
}

/// Bloomberg's volatility of a swaption: `USSV0C5` is three months into five years, and `USSN0110` is a normal one.
fn swaption(word: &str) -> Option<(Maturity, Vec<Tag>)> {
    let (name, rest) = word.split_at_checked(4)?;
    let (currency, kind) = match name {
        "ussv" => (Usd, Tag::Lognormal),
        "ussn" => (Usd, Tag::Normal),
        "eusv" => (Eur, Tag::Lognormal),
        "eusn" | "eune" => (Eur, Tag::Normal),
        "bpsv" => (Gbp, Tag::Lognormal),
        _ => return None,
    };
    let (expiry, length) = rest.split_at_checked(2)?;
    let tags = vec![Tag::Swaption, Tag::Heading(Heading::Volatility), kind, Tag::Currency(currency)];
    Some((Maturity::Forward(ticker_term(expiry)?, ticker_term(length)?), tags))
}

fn ticker_term(text: &str) -> Option<Term> {
    match parts(text)[..] {
        [Digits(years)] if years.len() <= 2 => term(years, "y"),
        [Digits(weeks), Letters("z")] => term(weeks, "w"),
        [Digits(years), Letters(letter)] if letter_months(letter).is_some() => {
            Some(Term::months(12 * u32::from(years.parse::<u8>().ok()?) + letter_months(letter)?))
        }
        [Digits(count), Letters(unit)] => term(count, unit),
        [Letters(letter)] => Some(Term::months(letter_months(letter)?)),
        _ => None,
    }
}

/// Bloomberg writes one to eleven months as A to K.
fn letter_months(letter: &str) -> Option<u32> {
    match letter.as_bytes() {
        [letter @ b'a'..=b'k'] => Some(u32::from(letter - b'a') + 1),
        _ => None,
    }
}

fn future(word: &str) -> Option<(Maturity, Vec<Tag>)> {
    let name = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &word[name.len()..];
    let tags = |root: &str| {
        let (_, tags) = FUTURES.iter().find(|(roots, _)| roots.split(' ').any(|known| known == root))?;
        Some([tags, &[Tag::Instrument(Future)][..]].concat())
    };
    if GENERICS.contains(&name) {
        let nth = digits.parse().ok().filter(|nth| (1..=40).contains(nth))?;
        let tags = tags(name)?;
        let settles = match (tags.contains(&Tag::OvernightIndex), tags.contains(&Tag::Tenor(1))) {
            (true, true) => Settles::Monthly,
            (true, false) => Settles::InArrears,
            (false, _) => Settles::InAdvance,
        };
        return Some((Maturity::Contract(Contract::Nth(nth, settles)), tags));
    }
    let (root, code) = name.split_at_checked(name.len().checked_sub(1)?)?;
    let month = MONTH_CODES.find(code)? as u8 + 1;
    // Without a root only the quarterly codes are safe from being a quarter or a footnote.
    let contract =
        Contract::Month(Year::parse(digits).filter(|_| !root.is_empty() || month.is_multiple_of(3))?, month);
    Some((Maturity::Contract(contract), tags(root)?))
}

/// Bloomberg's `USFR0CF` is the 3x6 and `EUFR0F1` the 6x12: each end is years and then a letter for months.
fn fra(word: &str) -> Option<(Maturity, Vec<Tag>)> {
    let (currency, rest) = [("usfr", Usd), ("eufr", Eur), ("bpfr", Gbp)]
        .into_iter()
        .find_map(|(name, currency)| Some((currency, word.strip_prefix(name)?)))?;
    let rest = rest.strip_prefix('0').filter(|rest| rest.starts_with('1')).unwrap_or(rest);
    let has_letter = rest.as_bytes().get(1)?.is_ascii_alphabetic();
    let (start, end) = rest.split_at(if has_letter { 2 } else { 1 });
    let (start, end) = (ticker_term(start)?, ticker_term(end)?);
    Some((Maturity::Forward(start, end), vec![Tag::Instrument(Fra), Tag::Currency(currency)]))
}

/// A currency or Euribor and then the product, such as `USD3MFSR`, `EUREST5Y` and FRED's `USD3MTD156N`.
fn reuters(word: &str) -> Option<(Maturity, Vec<Tag>)> {
    let (name, rest) = word.split_at_checked(if word.starts_with("euribor") { 7 } else { 3 })?;
    let currency = find_tag!(vocabulary::tags(name)?, Currency)?;
    let (count, unit, instrument) = match parts(rest)[..] {
        [Letters(code @ ("ond" | "tnd" | "snd" | "swd" | "onfsr" | "swfsr"))] => {
            return Some(described(named_term(&code[..2])?, Deposit, currency));
        }
        [Digits(count), Letters(rest)] | [Digits(count), Letters(rest), Digits("156"), Letters("n")] => {
            let instrument = match &rest[1..] {
                "d" | "fsr" | "td" => Deposit,
                "ois" => Ois,
                _ => return None,
            };
            (count, &rest[..1], instrument)
        }
        [Letters("sroissw" | "estsw" | "eonsw" | "swois")] => ("1", "w", Ois),
        [Letters("srois" | "est" | "eon"), Digits(count), Letters(unit)] => (count, unit, Ois),
        [Digits(start), Letters("x"), Digits(end), Letters("f")] => {
            let period = Maturity::Forward(term(start, "m")?, term(end, "m")?);
            return Some((period, vec![Tag::Instrument(Fra), Tag::Currency(currency)]));
        }
        _ => return None,
    };
    Some(described(term(count, unit)?, instrument, currency))
}
