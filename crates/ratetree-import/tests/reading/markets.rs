//! Overnight markets, their futures, and the quotes of a projection.

use ratetree_import::{Reading, fixings, read};
use serde_json::{Value, json};

use crate::{check, chosen, on, plain, problems, summary};

const MARCH_2024: &str = "2024-03-05";

/// The preset and the index: `eur-euribor 6M`.
fn market(reading: &Reading) -> String {
    let index = reading.index.map(|index| format!(" {index}"));
    plain(&json!(reading.preset)) + &index.unwrap_or_default()
}

#[track_caller]
fn check_markets(cases: &[(&str, &str, &str)]) {
    let misread = |(paste, curve, wanted): &(&str, &str, &str)| {
        let reading = read(paste.as_bytes(), &on(MARCH_2024));
        let found = format!("{} | {} | {}", summary(&reading), market(&reading), problems(&reading));
        (found != format!("{curve} | {wanted} | "))
            .then(|| format!("\n{paste}\n  wanted {curve} | {wanted}\n  found  {found}\n"))
    };
    let misread: String = cases.iter().filter_map(misread).collect();
    assert!(misread.is_empty(), "{misread}");
}

#[test]
fn each_overnight_market_is_known_by_its_names_and_tickers() {
    for (preset, titles, fixing, swap) in [
        ("usd-sofr", "SOFR swaps|USD OIS", "SOFRRATE", "USOSFR"),
        ("usd-fed-funds", "Fed funds OIS|Federal Funds swaps|EFFR", "FEDL01", "USSO"),
        ("eur-estr", "€STR OIS|EUR ESTR swaps|ESTER", "ESTRON", "EESWE"),
        ("jpy-tona", "TONA swaps|JPY OIS|TONAR", "MUTKCALM", "JYSO"),
        ("chf-saron", "SARON swaps|CHF OIS", "SRFXON3", "SFSNT"),
        ("cad-corra", "CORRA OIS|Canadian dollar OIS", "CAONREPO", "CDSO"),
        ("aud-aonia", "AONIA|AUD OIS", "RBACOR", "ADSO"),
    ] {
        let curve = "deposit ON 0.021, ois 3M 0.022, ois 5Y 0.025";
        let tickers = format!("{fixing} Index 2.1\n{swap}C Curncy 2.2\n{swap}5 Curncy 2.5");
        for paste in
            titles.split('|').map(|title| format!("{title}\nON 2.1\n3M 2.2\n5Y 2.5")).chain([tickers])
        {
            check_markets(&[(&paste, curve, preset)]);
        }
    }
    assert_eq!(market(&read(b"USD OIS\n5Y 2.5", &on("2015-03-05"))), "usd-fed-funds");
    let swaps = read(b"CHF swaps\n5Y 1.5", &on(MARCH_2024));
    assert_eq!((market(&swaps), problems(&swaps)), ("chf-saron".into(), "0 guess".into()));
}

#[test]
fn a_term_rates_quotes_say_which_index_they_are_on() {
    let swaps = "swap 2Y 0.03, swap 5Y 0.028";
    check_markets(&[
        (
            "EUR006M Index 3.9\nEUFR0F1 Curncy 3.4\nEUSA2 Curncy 3\nEUSA5 Curncy 2.8",
            "deposit 6M 0.039, fra 6M 1Y 0.034, swap 2Y 0.03, swap 5Y 0.028",
            "eur-euribor 6M",
        ),
        (
            "EUR003M Index 3.9\nEUSW2V3 Curncy 3\nEUSW5V3 Curncy 2.8",
            "deposit 3M 0.039, swap 2Y 0.03, swap 5Y 0.028",
            "eur-euribor 3M",
        ),
        (
            "EURIBOR6MD= 3.9\nEUR1X7F= 3.8\nEURAB6E2Y= 3",
            "deposit 6M 0.039, fra 1M 7M 0.038, swap 2Y 0.03",
            "eur-euribor 6M",
        ),
        ("EURAB3EIRS=\n2Y 3\n5Y 2.8", swaps, "eur-euribor 3M"),
        (
            "Euribor 6M\n6M 3.9\n1x7 3.8\n2Y 3",
            "deposit 6M 0.039, fra 1M 7M 0.038, swap 2Y 0.03",
            "eur-euribor 6M",
        ),
        ("Euribor 6M swaps\n2Y 3\n5Y 2.8", swaps, "eur-euribor 6M"),
        ("EUR swaps vs 3M Euribor\nTenor\tRate\n2Y\t3\n5Y\t2.8", swaps, "eur-euribor 3M"),
        ("EUR-EURIBOR-6M\n2Y 3\n5Y 2.8", swaps, "eur-euribor 6M"),
        ("Tenor,Euribor 6M\n2Y,3\n5Y,2.8", swaps, "eur-euribor 6M"),
        ("6-month Euribor swaps, annual basis\n2Y 3\n5Y 2.8", swaps, "eur-euribor 6M"),
        ("EUR 2Y vs 6M 3.0\nEUR 5Y vs 6M 2.8", swaps, "eur-euribor 6M"),
        ("EUR 6M\n2Y 3\n5Y 2.8", swaps, "eur-euribor 6M"),
        ("EUR swaps (1Y vs 3M, others vs 6M)\n2Y 3\n5Y 2.8", swaps, "eur-euribor"),
        ("USSW2 3\nUSSW5 2.8", swaps, "usd-libor 3M"),
        ("EUR FRAs\n3x6 3.8\n6x9 3.6", "fra 3M 6M 0.038, fra 6M 9M 0.036", "eur-euribor 3M"),
        // A deposit's or a future's period says nothing of the swaps.
        ("Euribor 3M 3.9\nSwap 2Y 3", "deposit 3M 0.039, swap 2Y 0.03", "eur-euribor"),
        ("3M Euribor futures\nJun24 96.4\n\nSwaps\n2Y 3", "future 2024-06 96.4, swap 2Y 0.03", "eur-euribor"),
    ]);
}

#[test]
fn the_market_and_the_index_follow_the_chosen_column() {
    let paste = b"Tenor,ESTR,Euribor 3M,Euribor 6M\n2Y,2.9,3.0,3.1\n5Y,2.5,2.6,2.7";
    for (column, wanted) in
        [("column-2", "eur-estr"), ("column-3", "eur-euribor 3M"), ("column-4", "eur-euribor 6M")]
    {
        assert_eq!(market(&read(paste, &on(MARCH_2024).choose("table-1.column", column))), wanted);
    }
}

#[test]
fn swaps_on_two_rates_are_two_curves() {
    for paste in ["EUSA2 3\nEUSW5V3 2.8", "EESWE2 3\nEUSA5 2.8", "OIS 2Y 3\nSwap 5Y 2.8"] {
        let reading = read(paste.as_bytes(), &on(MARCH_2024));
        assert_eq!(
            (&*problems(&reading), &*reading.sources),
            ("2 other-curve, 0 guess", &[1][..]),
            "{paste}"
        );
    }
}

#[test]
fn basis_spreads_are_never_taken_for_swap_rates() {
    for title in [
        "3s6s basis",
        "EUR 3s6s",
        "Euribor 3M/6M basis",
        "Euribor 3M vs 6M (bp)",
        "Basis swap rates",
        "SOFR/Fed funds basis",
        "LIBOR-OIS basis",
        "Tenor basis",
        "Euribor 3M vs 6M",
        "Basis (bp)",
    ] {
        check(MARCH_2024, &[(&format!("{title}\n2Y 8.5\n5Y swap 9.25"), "", "2 unsupported, 3 unsupported")]);
    }
    for heading in ["Basis", "Basis spread", "3s6s", "3M/6M"] {
        check(
            MARCH_2024,
            &[(&format!("Tenor\t{heading}\n2Y\t8.5\n5Y\t9.25"), "", "2 unsupported, 3 unsupported")],
        );
    }
    check(MARCH_2024, &[("EUSA2 3\nEUBSV5 8.5", "swap 2Y 0.03", "2 unsupported")]);
    check(MARCH_2024, &[("3s6s basis\n2Y 8.5\n\nEuribor swaps\n5Y 2.8", "swap 5Y 0.028", "2 unsupported")]);
}

#[test]
fn one_month_futures_are_known_by_their_roots_and_titles() {
    let strip = "future 2024-03 94.68 1M, future 2024-04 94.69 1M";
    check_markets(&[
        ("SR1H4 94.68\nSR1J4 94.69", strip, "usd-sofr"),
        ("SERH24 Comdty 94.68\nSERJ24 Comdty 94.69", strip, "usd-sofr"),
        ("SER1 Comdty 94.68\nSER2 Comdty 94.69", strip, "usd-sofr"),
        ("One-Month SOFR futures\nMAR 24 94.68\nAPR 24 94.69", strip, "usd-sofr"),
        ("SR1 Mar24 94.68\nSR1 Apr24 94.69", strip, "usd-sofr"),
        ("ZQH4 94.68\nZQJ4 94.69", strip, "usd-fed-funds"),
        ("FF1 Comdty 94.68\nFF2 Comdty 94.69", strip, "usd-fed-funds"),
        ("30 Day Federal Funds Futures\nMonth\tSettle\nMAR 24\t94.68\nAPR 24\t94.69", strip, "usd-fed-funds"),
        ("FF11 Comdty 95.5", "future 2025-01 95.5 1M", "usd-fed-funds"),
        ("SR1M4 94.8\nSR3M4 94.9", "future 2024-06 94.8 1M, future 2024-06 94.9", "usd-sofr"),
        (
            "1M SOFR futures\nJun24 94.8\n\n3M SOFR futures\nJun24 94.9",
            "future 2024-06 94.8 1M, future 2024-06 94.9",
            "usd-sofr",
        ),
    ]);
    check(
        MARCH_2024,
        &[
            (
                "SR1G4 94.67\nSR1H4 94.68\nSR1J4 94.69",
                "future 2024-02 94.67 1M false, future 2024-03 94.68 1M, future 2024-04 94.69 1M",
                "1 expired",
            ),
            ("LIBOR 3M 5.5\nFFJ4 94.69\nSwap 2Y 4.8", "deposit 3M 0.055, swap 2Y 0.048", "2 other-curve"),
        ],
    );
}

#[test]
fn monthly_contracts_of_no_stated_length_are_a_guess() {
    let paste = b"SOFR futures\nApr24 94.69\nMay24 94.75";
    let reading = read(paste, &on(MARCH_2024));
    assert_eq!((chosen(&reading, "table-1.length"), &*problems(&reading)), ("3M", "2 guess"));
    let monthly = read(paste, &on(MARCH_2024).choose("table-1.length", "1M"));
    assert_eq!(summary(&monthly), "future 2024-04 94.69 1M, future 2024-05 94.75 1M");
}

/// By CME's definition a one-month contract settles on the mean of its days' rates, each weekend day with Friday's.
#[test]
fn an_accruing_future_and_pasted_fixings_make_a_curve() {
    let mut sheet = read(b"SR1H4 94.6\nSR1J4 94.7", &on(MARCH_2024)).sheet.into_json();
    let is_used = |sheet: &Value| {
        ratetree::evaluate(&sheet.clone().into()).curve.is_some_and(|curve| curve.quotes[0].used)
    };
    assert!(!is_used(&sheet));
    let past = fixings::read(b"observation_date,SOFR\n2024-03-01,5.0\n2024-03-04,5.1", &on(MARCH_2024));
    sheet["fixings"] = past.sheet.as_json()["fixings"].clone();
    sheet["trades"] = json!([{ "id": "zero", "kind": "zero-bond", "maturity": "2024-04-01" }]);
    assert!(is_used(&sheet));
    // The 27 days to come earn what the first four leave of the month's 5.4%, with up to 1e-5 more for compounding.
    let simple = (31.0 * 0.054 - 3.0 * 0.05 - 0.051) / 360.0;
    let growth = 1.0 / ratetree::evaluate(&sheet.into()).price("zero").unwrap();
    assert!((0.0..1e-5).contains(&(growth - 1.0 - simple)), "{growth}");
}
