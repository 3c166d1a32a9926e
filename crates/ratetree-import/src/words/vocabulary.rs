//! The words of rates tables, in lower case without accents. An underscore joins the two words of a phrase.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use ratetree::dates::DayCount;

use super::Currency::{Aud, Cad, Chf, Eur, Gbp, Jpy, Other, Usd};
use super::Instrument::{Bill, BillYield, Deposit, Discount, Fra, Future, Ois, Par, Swap, Zero};
use super::{Compounding, Heading, Tag, TimeUnit, Unit};

/// A word takes the tag of every entry that lists it.
const ENTRIES: &[(Tag, &str)] = &[
    (
        Tag::Instrument(Deposit),
        "deposit deposits depo depos dep cash mm money_market moneymarket term_sofr term_sonia geldmarkt einlage \
         einlagen festgeld termingeld depot depots deposito depositos depositi monetaire",
    ),
    (
        Tag::Instrument(Future),
        "future futures fut futs eurodollar eurodollars edf ed stir short_sterling sr3 sr1 zq futuro futuros terminkontrakt \
         terminkontrakte zinsfuture zinsfutures",
    ),
    (Tag::Instrument(Fra), "fra fras"),
    (
        Tag::Instrument(Swap),
        "swap swaps irs swp cms spot_swap spot_swaps midswap midswaps zinsswap zinsswaps swapsatz swapsatze eurirs permuta",
    ),
    (Tag::Instrument(Ois), "ois"),
    (
        Tag::Instrument(Zero),
        "zero zeros zeroes zerorate zerorates zero_coupon fama_bliss zc zr zcb spot strip strips nullkupon kassazins kassazinsen zerozins \
         cupon_cero",
    ),
    (
        Tag::Instrument(Discount),
        "discount discounts disc df dfs discountfactor factor factors diskontfaktor diskontfaktoren abzinsungsfaktor \
         actualisation descuento sconto",
    ),
    (Tag::Instrument(Par), "par cmt constant_maturity"),
    (Tag::Instrument(Bill), "bank_discount discount_basis"),
    (Tag::Instrument(BillYield), "coupon_equivalent coupon_equiv investment_rate"),
    (
        Tag::Government,
        "treasury treasuries ust bill bills t_bill t_bills tbill tbills bond bonds bund bunds gilt gilts government govt \
         cmt",
    ),
    (Tag::Bills, "bill bills t_bill t_bills tbill tbills"),
    (Tag::Yield, "yield yields yld ytm rendite renditen rendement rendimiento rendimento"),
    (Tag::Ibor, "libor euribor spot_libor ibor stibor nibor cibor wibor pribor tibor hibor bbsw cdor jibar"),
    (
        Tag::OvernightIndex,
        "sofr sr3 sr1 estr €str ester eonia sonia effr fed_funds fed_fund federal_funds fedfunds ff zq saron tona tonar \
         corra aonia",
    ),
    (Tag::FedFunds, "effr fed_funds fed_fund federal_funds fedfunds ff zq"),
    (Tag::Tenor(1), "sr1 zq"),
    (Tag::Tenor(3), "sr3"),
    (Tag::Basis, "basis"),
    (
        Tag::BasisSwap,
        "basis_swap basis_swaps basisswap basisswaps tenor_basis basis_spread basis_spreads basis_curve \
         sofr/fed_funds sofr-fed_funds libor/fed_funds fed_funds/sofr fed_funds-sofr fed_funds/libor",
    ),
    (
        Tag::Foreign,
        "xccy ccs cross_currency cds inflation zciis cpi rpi ukrpi uscpi hicp hicpxt euhicp euhicpxt cpurnsa breakeven fx \
         swap_spread swap_spreads repo",
    ),
    (Tag::Coupon, "coupon coupons cpn kupon"),
    (Tag::Cap, "cap caps floor floors capfloor"),
    (Tag::Swaption, "swaption swaptions payer receiver"),
    (Tag::Lognormal, "black lognormal ln"),
    (Tag::Normal, "normal bachelier bpvol nvol"),
    (Tag::AtTheMoney, "atm atmf"),
    (
        Tag::Currency(Usd),
        "usd dollar us$ eurodollar eurodollars edf ed sofr sr3 sr1 term_sofr effr fed_funds fed_fund federal_funds \
         fedfunds ff zq",
    ),
    (Tag::Currency(Eur), "eur euro € euribor estr €str ester eonia eurirs bund bunds"),
    (Tag::Currency(Gbp), "gbp sterling short_sterling £ sonia term_sonia gilt gilts"),
    (Tag::Currency(Jpy), "jpy yen tibor tona tonar"),
    (Tag::Currency(Chf), "chf swiss_franc saron"),
    (Tag::Currency(Cad), "cad canadian_dollar cdor corra"),
    (Tag::Currency(Aud), "aud australian_dollar bbsw aonia"),
    (
        Tag::Currency(Other),
        "nzd sek nok dkk pln czk huf zar hkd sgd cny inr mxn brl krw stibor nibor cibor wibor pribor hibor jibar",
    ),
    (
        Tag::Language(Eur),
        "laufzeit satz zinssatz zinssatze falligkeit jahr jahre monat monate taux echeance maturite mois ans plazo \
         meses anos tasso scadenza mesi anni looptijd rente jaar",
    ),
    (
        Tag::Heading(Heading::Convexity),
        "convexity cvx conv convx cvxadj convadj ca konvexitat convexite convexidad",
    ),
    (
        Tag::Heading(Heading::Volatility),
        "vol vols volatility volatilities sigma σ bpvol nvol volatilitat volatilite",
    ),
    (
        Tag::Heading(Heading::Statistic),
        "open high low hi lo change changes chg chng net diff delta δ volume oi prior prev previous yest yesterday ago \
         spread spr sprd shift size qty adjusted shifted dv01 duration dur accrued pv npv notional principal face_value face_amount accrual error weight id no nr row \
         veranderung vortag hoch tief umsatz eroffnung variation var veille variacion variazione anterior",
    ),
    (Tag::Heading(Heading::Strike), "strike strikes stk"),
    (Tag::Heading(Heading::Frequency), "frequency freq frequenz frequence frecuencia reset"),
    (Tag::Heading(Heading::Start), "start starting spot_date begin effective from beginn debut"),
    (
        Tag::Heading(Heading::Date),
        "date dates dt as_of as_at asof observation valuation cob timestamp time_period datum stichtag stand fecha data \
         日付 日期",
    ),
    (
        Tag::Heading(Heading::Text),
        "type kind instrument instruments product name description ticker symbol code ric security currency ccy \
         source comment comments notes unit units basis day_count daycount dcc convention updated typ art produkt \
         bezeichnung wahrung instrumento strumento",
    ),
    (Tag::Heading(Heading::Forward), "forward forwards fwd fwds"),
    (
        Tag::Heading(Heading::Settle),
        "settle settles settlement settlements settled sett setl stl abrechnungspreis compensation liquidacion",
    ),
    (Tag::Heading(Heading::Mid), "mid middle midpoint mitte mittel mittelkurs milieu medio"),
    (Tag::Heading(Heading::Bid), "bid bids pay geld geldkurs achat compra denaro bied"),
    (
        Tag::Heading(Heading::Ask),
        "ask asked receive rec offer offered brief briefkurs vente venta lettera laat",
    ),
    (
        Tag::Heading(Heading::Last),
        "last latest close closing current today schluss schlusskurs letzter aktuell dernier cloture ultimo cierre",
    ),
    (Tag::Heading(Heading::Price), "price prices px preis kurs prix cours precio prezzo preco koers"),
    (
        Tag::Heading(Heading::Rate),
        "rate rates taxas tasas tassi quote quotes value values level fixing fixings yield yields yld ytm zerorate zerorates satz zins \
         zinsen zinssatz zinssatze swapsatz kassazins zerozins rendite wert taux rendement valeur tasa tipo valor \
         rendimiento tasso rendimento taxa rente ranta stopa ставка 利率 金利",
    ),
    (
        Tag::Heading(Heading::Maturity),
        "maturity maturities mat mty ttm pillar pillars vencimento tenor tenors term terms period periods time t n contract contracts expiry \
         expiration expiries delivery imm end horizon laufzeit restlaufzeit falligkeit kontrakt echeance maturite \
         duree contrat plazo vencimiento contrato scadenza durata prazo looptijd loptid срок 期限 期間",
    ),
    (Tag::Unit(Unit::Percent), "% percent pct percentage per_cent prozent pourcent"),
    (Tag::Unit(Unit::BasisPoints), "bp bps basis_point basis_points basispunkte bpvol"),
    (Tag::Unit(Unit::Decimal), "decimal decimals dezimal"),
    (Tag::TimeUnit(TimeUnit::Days), "d dy day days bd tag tage jour jours dia dias giorno giorni dag dagen"),
    (
        Tag::TimeUnit(TimeUnit::Weeks),
        "w wk wks week weeks woche wochen sem semaine semaines semana semanas settimana settimane weken 周 週間",
    ),
    (
        Tag::TimeUnit(TimeUnit::Months),
        "m mo mos mth mths mon month months monat monate monaten monats mois mes meses mese mesi maand maanden мес 个月 \
         ヶ月 か月",
    ),
    (
        Tag::TimeUnit(TimeUnit::Years),
        "y yr yrs year years j jahr jahre jahren jahres an ans annee annees ano anos anno anni jaar ar год года лет 年",
    ),
    (Tag::Step(3), "quarter quarters"),
    (Tag::Step(6), "half_year half_years semester semesters"),
    (Tag::Frequency(12), "a ann annual annually annual_compounding yearly jahrlich annuel anual"),
    (
        Tag::Frequency(6),
        "s sa s/a semi semiannual semiannually semi_annual semi_annually halbjahrlich semestriel",
    ),
    (Tag::Frequency(3), "q qtr qtly quarterly vierteljahrlich trimestriel"),
    (Tag::Frequency(1), "monthly monatlich"),
    (Tag::Compounding(Compounding::Continuous), "continuous continuously cont cc stetig continu"),
    (Tag::Compounding(Compounding::Monthly), "monthly_compounding compounded_monthly monthly_compounded"),
    (Tag::Compounding(Compounding::Simple), "simple"),
    (Tag::DayCount(DayCount::Act360), "act/360 act360 a/360 a360 actual/360 act_360 actual_360"),
    (
        Tag::DayCount(DayCount::Act365Fixed),
        "act/365 act365 a/365 a365 actual/365 act/365f act365f a/365f a365f actual/365f act_365 actual_365",
    ),
    (Tag::DayCount(DayCount::ActActIsda), "act/act actact actual/actual act/act_isda"),
    (Tag::DayCount(DayCount::ActActIcma), "act/act_icma act/act_isma"),
    (Tag::DayCount(DayCount::Thirty360), "30/360 30i/360 360/360 bond_basis"),
    (Tag::DayCount(DayCount::Thirty360Us), "30u/360 30/360_us"),
    (Tag::DayCount(DayCount::ThirtyE360), "30e/360 30e360"),
    (Tag::DayCount(DayCount::ThirtyE360Isda), "30e/360_isda"),
    (Tag::Prefix, "prior prev previous est estimated net final market mkt px implied day fixed to of in per"),
    (
        Tag::Suffix,
        "interest int adj adjustment bias factor factors to of in per pa val compounded compounding",
    ),
    (
        Tag::Aside,
        "total totals subtotal sum average avg mean median count rows source sources notes footnote page table figure \
         fig exhibit problem exercise question chapter section copyright © disclaimer exported generated printed \
         downloaded multiplier retrieved version summe gesamt quelle seite tabelle fuente tableau totale",
    ),
    (
        Tag::Filler,
        "true false the is are into x at and for vs on as by with curve curves index comdty curncy bgn cmpn cmpl icap us ice cme am \
         pm utc gmt et ct cet und de du market_data spot_lag spot_start spot_starting ois_discounting ois_discounted",
    ),
];

static WORDS: LazyLock<BTreeMap<&str, Vec<Tag>>> = LazyLock::new(|| {
    let mut words: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for &(tag, list) in ENTRIES {
        for word in list.split(' ') {
            words.entry(word).or_default().push(tag);
        }
    }
    words
});

/// English first, with CME's JLY, then German, French, Spanish, Italian, Portuguese and Dutch.
const MONTHS: [&str; 12] = [
    "jan january januar janv janvier ene enero gen gennaio",
    "feb february februar fev fevr fevrier febrero febbraio",
    "mar march mrz maerz marz mars marzo marco mrt maart",
    "apr april avr avril abr abril aprile",
    "may mai mayo mag maggio maio mei",
    "jun june juni juin junio giu giugno junho",
    "jul july jly juli juil juillet julio lug luglio",
    "aug august aout ago agosto",
    "sep sept september septembre septiembre set settembre setembro",
    "oct october okt oktober octobre octubre ott ottobre out",
    "nov november novembre noviembre",
    "dec december dez dezember decembre dic diciembre dicembre dezembro",
];

/// What stands where a number is wanting.
const MISSING: &str = "- -- --- . .. ... … ? n/a n.a. n.a na nd nan null none nil unch unq inf -inf +inf infinity -infinity k.a. \
     #n/a #na #nv #value! #ref! #div/0! #name? #num! #null! #wert! #error!";

pub(super) fn tags(word: &str) -> Option<&'static [Tag]> {
    WORDS.get(word).map(Vec::as_slice)
}

/// Chinese, Japanese and Korean put no spaces between words, so theirs are looked for inside a heading.
const UNSPACED: [(&str, &str); 9] = [
    ("即期 零息 スポット 현물", "zero"),
    ("远期 フォワード", "forward"),
    ("贴现因子 折现因子 割引係数", "df"),
    ("互换 掉期 固定利率 スワップ 스왑", "swap"),
    ("国债 国債 국고채", "government"),
    ("收益率 利回 수익률", "yield"),
    ("利率 金利 금리", "rate"),
    ("日期 日付 基準日 일자", "date"),
    ("期限 年限 만기", "maturity"),
];

pub(super) fn within(letters: &str) -> Option<Vec<Tag>> {
    let found = UNSPACED
        .iter()
        .filter(|(words, _)| !letters.is_ascii() && words.split(' ').any(|word| letters.contains(word)));
    Some(found.filter_map(|(_, english)| tags(english)).flatten().copied().collect::<Vec<_>>())
        .filter(|tags| !tags.is_empty())
}

/// What textbooks mean by a function of time with this name.
pub(super) fn function(name: &str) -> Option<&'static [Tag]> {
    match name.trim_end_matches('\'') {
        "P" | "p" | "Z" | "D" | "d" | "B" | "DF" | "df" => {
            Some(&[Tag::Instrument(Discount), Tag::Heading(Heading::Rate)])
        }
        "r" | "R" | "y" | "Y" | "z" | "s" => Some(&[Tag::Instrument(Zero), Tag::Heading(Heading::Rate)]),
        "f" | "F" => Some(&[Tag::Heading(Heading::Forward)]),
        _ => None,
    }
}

pub(crate) fn month(word: &str) -> Option<u8> {
    (1..).zip(MONTHS).find(|(_, names)| names.split(' ').any(|name| name == word)).map(|(month, _)| month)
}

pub(super) fn is_missing(word: &str) -> bool {
    word.starts_with("###") || MISSING.split(' ').any(|mark| mark == word)
}

/// A word in lower case without its accents.
pub(crate) fn fold(word: &str) -> String {
    let plain = |letter| match letter {
        'à'..='å' => 'a',
        'ç' => 'c',
        'è'..='ë' => 'e',
        'ì'..='ï' => 'i',
        'ñ' => 'n',
        'ò'..='ö' => 'o',
        'ù'..='ü' => 'u',
        _ => letter,
    };
    word.chars().flat_map(char::to_lowercase).map(plain).collect()
}
