//! The words of bond lists, in lower case without accents.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::words::fold;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Word {
    Coupon,
    /// A coupon only where the figures look like coupons.
    Rate,
    Maturity,
    Years,
    Months,
    Days,
    Price,
    Yield,
    Bid,
    Ask,
    Mid,
    Clean,
    Dirty,
    Accrued,
    Face,
    Frequency,
    Payments,
    Date,
    Currency,
    Issuer,
    Identifier,
    /// Makes a heading that of some other figure: an issue date, a change, a model's price.
    Other,
    /// Makes a yield one that is not to maturity.
    OtherYield,
    CashFlow,
    Bond,
    /// Pays no coupon.
    Bill,
    Linked,
    Floating,
    /// Says that a title's linked or floating bonds are not the whole list.
    Nominal,
    /// Markets by how often their governments' bonds pay.
    HalfYearly,
    Yearly,
}

/// English first, with the names in CRSP's Treasury files, then German, French, Spanish, Italian and Portuguese.
const ENTRIES: &[(Word, &str)] = &[
    (
        Word::Coupon,
        "coupon coupons cpn coup couprt tcouprt c cr kupon nominalzins facial cupon cedola cupom cupao",
    ),
    (Word::Rate, "rate interest zins zinssatz taux tasa tipo tasso taxa juro"),
    (
        Word::Maturity,
        "maturity maturities matures mat matdt tmatdt mty redemption due expiry tenor term ttm t time life falligkeit faelligkeit \
         fallig endfalligkeit laufzeit restlaufzeit echeance maturite vencimiento vto plazo scadenza durata \
         vencimento maturidade prazo",
    ),
    (Word::Years, "year years yr yrs jahr jahre jahren an ans annee annees ano anos anno anni"),
    (Word::Months, "month months monate monaten mois meses mesi"),
    (Word::Days, "days tage tagen jours dias giorni"),
    (
        Word::Price,
        "price prices px prc tdnomprc last close closing quote kurs preis schlusskurs prix cours pu precio prezzo corso preco cotacao",
    ),
    (Word::Yield, "yield yields yld ytm rendite rendement actuariel rendimiento rentabilidad tir rendimento"),
    (Word::Bid, "bid pbid tdbid sell geld geldkurs achat compra denaro"),
    (Word::Ask, "ask pask tdask asked offer buy brief briefkurs vente venta lettera venda"),
    (Word::Mid, "mid pmid mittel milieu medio"),
    (Word::Clean, "clean flat quoted pied limpio secco limpo"),
    (Word::Dirty, "dirty full invoice cash gross plein sucio quel sujo"),
    (Word::Accrued, "accrued accint tdaccint ai stuckzinsen couru corrido rateo corridos"),
    (Word::Face, "face fv principal par nominal notional nennwert nominale"),
    (Word::Frequency, "frequency freq frequenz frequence frecuencia frequenza frequencia periodicidad"),
    (Word::Payments, "coupons payments"),
    (
        Word::Date,
        "date caldt qdate today asof valuation settle settlement cob datum stichtag valuta fecha data",
    ),
    (Word::Currency, "currency ccy crncy curr wahrung devise moneda divisa valuta moeda"),
    (Word::Issuer, "issuer country emittent land emetteur pays emisor pais emittente emissor emitente"),
    (Word::Identifier, "isin cusip tcusip sedol wkn"),
    (
        Word::Other,
        "issue issued issuance dated start first next previous prev prior penultimate auction call change chg spread \
         duration dur convexity model theoretical fitted estimated error diff high low open volume size outstanding \
         type n no num number fraction factor equivalent equiv strike emission emision emissione emissao ausgabe",
    ),
    (Word::OtherYield, "current running flat spot zero par forward real courant laufende"),
    (
        Word::CashFlow,
        "flow flows cf cashflow pv present discounted payment zahlung barwert flux flujo flusso fluxo",
    ),
    (
        Word::Bond,
        "bond bonds note notes bill bills treasury treasuries ust gilt gilts govt government bund oat btp anleihe \
         anleihen bundesanleihen obligation obligations bono bonos obligacion obbligazione titolo titoli obrigacao titulo",
    ),
    (
        Word::Bill,
        "bill bills tbill tbills strip strips stripped zero zeros zcb bubill btf bot letra letras ltn",
    ),
    (
        Word::Linked,
        "tips tii linker linkers linked inflation indexed rrb ukti dbri obli oati oatei btpei inflationsindexiert \
         inflationsindexierte indexee indexado indicizzato ipca",
    ),
    (
        Word::Floating,
        "frn frns float floater floaters floating variable tf cct ccteu flotante variabile selic",
    ),
    (Word::Nominal, "nominal conventional fixed excluding except without non"),
    (
        Word::HalfYearly,
        "usd us treasury treasuries ust cusip gbp gb uk ukt gilt gilts cad ca can canada canadian jpy jp jgb aud au \
         acgb nzd it btp btps italy italian",
    ),
    (
        Word::Yearly,
        "eur chf sek nok dkk de fr es nl be at pt ch bund bunds dbr obl bko german germany bundesanleihen oat frtr \
         french france spgb spain",
    ),
];

static WORDS: LazyLock<BTreeMap<&str, Words>> = LazyLock::new(|| {
    let mut words: BTreeMap<_, Words> = BTreeMap::new();
    for &(word, list) in ENTRIES {
        for spelling in list.split(' ') {
            words.entry(spelling).or_default().0 |= 1 << word as u32;
        }
    }
    words
});

/// The meanings found in a text.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Words(u32);

impl Words {
    pub fn of(text: &str) -> Self {
        let mut found = Self::default();
        let mut parted = String::new();
        for letter in text.chars() {
            if letter.is_uppercase() && parted.ends_with(char::is_lowercase) {
                parted.push(' ');
            }
            parted.push(letter);
        }
        for word in fold(&parted).split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()) {
            // A column's name in a program runs two words together, as in `cleanprice`.
            let joined = || {
                (3..word.len().min(20).saturating_sub(2)).find_map(|at| {
                    let (first, second) = word.split_at_checked(at)?;
                    let second = WORDS.get(second).copied().or((second == "value").then(Self::default))?;
                    Some(WORDS.get(first)?.and(second))
                })
            };
            let meanings = WORDS.get(word).copied().or_else(joined).unwrap_or_default();
            // A country's two letters are also everyday words, so they count only in capitals.
            if word.len() != 2
                || !meanings.any(&[Word::HalfYearly, Word::Yearly])
                || text.contains(&word.to_uppercase())
            {
                found = found.and(meanings);
            }
        }
        found
    }

    pub fn with(self, word: Word) -> Self {
        Self(self.0 | 1 << word as u32)
    }

    pub fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn has(self, word: Word) -> bool {
        self.0 >> word as u32 & 1 == 1
    }

    pub fn any(self, words: &[Word]) -> bool {
        words.iter().any(|&word| self.has(word))
    }
}

/// A heading between spaces in its columns' phrases, as near to `count` of them as its words allow.
pub(super) fn phrases(heading: &str, count: usize) -> Vec<String> {
    const LEADS: &str = "to of per clean dirty issue accrued time market last in";
    const FOLLOWS: &str = "to of per date rate interest value % in";
    let is_in = |list: &str, word: &str| list.split(' ').any(|known| known.eq_ignore_ascii_case(word));
    let mut phrases: Vec<String> = heading.split_whitespace().take(60).map(str::to_owned).collect();
    for is_sure in [true, false] {
        for at in (1..phrases.len()).rev() {
            let last = phrases[at - 1].rsplit(' ').next().unwrap_or_default();
            let next = phrases[at].split(' ').next().unwrap_or_default();
            let joins = if is_sure {
                is_in(LEADS, last) || is_in(FOLLOWS, next) || next.starts_with('(')
            } else {
                Words::of(last).any(&[Word::Bid, Word::Ask, Word::Mid, Word::Bond, Word::Years])
                    && Words::of(next).any(&[Word::Price, Word::Yield, Word::Face])
                    || last.eq_ignore_ascii_case("annual")
            };
            if joins && phrases.len() > count {
                let next = phrases.remove(at);
                phrases[at - 1] += &format!(" {next}");
            }
        }
    }
    phrases
}
