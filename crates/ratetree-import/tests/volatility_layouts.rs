//! The ways in which people lay out volatilities. The quotes are made up.

use ratetree_import::Options;
use ratetree_import::volatilities::{VolatilityReading, read};
use serde_json::{Value, json};

/// Each quote, and then each problem's code or its question's id: `1Y-6Y 0.22, cap 3M-2Y n0.008 at 0.02 [series]`.
fn summary(reading: &VolatilityReading) -> String {
    let quote = |quote: &Value| {
        let part = |field: &str, before: &str| {
            quote.get(field).map(|value| format!("{before}{value}").replace('"', "")).unwrap_or_default()
        };
        let start = part("start", if quote["instrument"] == "cap" { "cap " } else { "" });
        let rest = [("end", "-"), ("black_vol", " "), ("normal_vol", " n"), ("strike", " at ")];
        start + &rest.map(|(field, before)| part(field, before)).concat()
    };
    let codes = reading.problems.iter().map(|problem| problem.code).filter(|code| *code != "guess");
    let asked = reading.decisions.iter().filter(|decision| decision.question.is_some());
    let flags: Vec<&str> = codes.chain(asked.map(|decision| decision.id.as_str())).collect();
    format!("{} [{}]", reading.quotes.iter().map(quote).collect::<Vec<_>>().join(", "), flags.join(", "))
}

#[track_caller]
fn check(options: &Options, wanted: &str, pastes: &[&str]) {
    let misread = |paste: &&str| {
        let found = summary(&read(paste.as_bytes(), options));
        (found != wanted).then(|| format!("\n{paste}\n  wanted {wanted}\n  found  {found}\n"))
    };
    let misread: String = pastes.iter().filter_map(misread).collect();
    assert!(misread.is_empty(), "{misread}");
}

#[track_caller]
fn reads(wanted: &str, pastes: &[&str]) {
    check(&Options::default(), wanted, pastes);
}

#[test]
fn a_grid_is_read_in_bare_years_and_either_way_round() {
    reads(
        "1Y-2Y 0.22, 1Y-6Y 0.23, 2Y-3Y 0.24, 2Y-7Y 0.25 []",
        &[
            "Expiry\\Tenor,1,5\n1,22,23\n2,24,25",
            "\tSwap tenor\nOption expiry\t1\t5\n1\t22\t23\n2\t24\t25",
            "Swaption volatilities\nExpiry  1     5\n1       22.0  23.0\n2       24.0  25.0",
        ],
    );
    reads("1Y-2Y 0.22, 2Y-3Y 0.24, 1Y-6Y 0.23, 2Y-7Y 0.25 []", &["Tenor\\Expiry,1,2\n1,22,24\n5,23,25"]);
    reads("6M-30M 0.22, 1Y-3Y 0.24 [no-quote-column]", &["Expiry,2Y,\n6M,22,23\n1Y,24,25"]);
    reads("6M-30M 0.22, 1Y-3Y 0.24 []", &["Tenor,6M,1Y\n2Y,22,24"]);
}

#[test]
fn a_grid_that_does_not_name_its_axes_raises_questions() {
    reads("1Y-2Y 0.22, 1Y-6Y 0.23 [table-1.turn]", &[",1Y,5Y\n1Y,22,23"]);
    check(
        &Options::default().choose("table-1.turn", "across"),
        "1Y-2Y 0.22, 5Y-6Y 0.23 []",
        &[",1Y,5Y\n1Y,22,23"],
    );
    reads("cap 3M-5Y 0.22 at 0.02, cap 3M-5Y 0.23 at 0.03 [table-1.role]", &["Term,2,3\n5Y,22,23"]);
}

#[test]
fn a_list_has_its_columns_in_any_order() {
    reads(
        "1Y-3Y 0.22, 5Y-10Y 0.24 []",
        &[
            "Vol,Tenor,Expiry\n22,2Y,1Y\n24,5Y,5Y",
            ",Expiry (months),Tenor (years),Implied Volatility (%)\n0,12,2,22\n1,60,5,24",
            "No,vol,expiry,tau,maturity,length\n1,22,1,0.25,3,2\n2,24,5,0.25,10,5",
            "Expiry,Final maturity,Vol\n1,3,22\n5,10,24",
            "Expiry,Maturity,Vol\n1,2,22\n5,5,24",
            "Expiry,Tenor,Forward,Premium,Model vol,Market vol\n1,2,3.1,80,21,22\n5,5,3.3,410,25,24",
            "IR_SWAP/RATE/EUR/2D/6M/10Y 0.02\nSWAPTION/RATE_LNVOL/EUR/1Y/2Y/ATM 0.22\n\
             SWAPTION/RATE_LNVOL/EUR/1Y/2Y/Smile/0.01 0.02\nSWAPTION/RATE_LNVOL/EUR/5Y/5Y/ATM 0.24",
        ],
    );
    reads("1Y-4Y 0.22, 5Y-15Y 0.24 [table-1.period]", &["Expiry,Maturity,Vol\n1,3,22\n5,10,24"]);
}

#[test]
fn of_a_smile_by_offsets_the_money_is_read() {
    reads(
        "1Y-6Y 0.22 []",
        &[
            "model,date,expiration,tenor,-100,0,100\nblack,2023-10-02,1,5,28,22,21",
            "Lognormal volatility\n,,Strike (Forward + bp)\nExpiry,Tenor,-50bps,ATM,+50bps\n1Y,5Y,28,22,21",
            "+50bps,ATM,-50bps,Tenor,Expiry\n21,22,28,5Y,1Y",
            "Expiry,Tenor,-50,0,50\n,,%,%,%\n1Y,5Y,28,22,21",
            "Expiry,Tenor,ATM-50,ATM,ATM+50\n1Y,5Y,28,22,21",
            "Expiry,Tenor,ATM,-50,0,50\n1Y,5Y,22,1.5,0,-0.5",
            "Expiry,Tenor,90%,100%,110%\n1Y,5Y,28,22,21",
            "Expiry,Tenor,Strike,Vol\n1Y,5Y,-50,28\n1Y,5Y,0,22\n1Y,5Y,50,21",
        ],
    );
    reads(" [no-quote-column]", &["Expiry,Tenor,-50bp,+50bp\n1Y,5Y,28,21"]);
    reads("1Y-6Y 0.24 at 0.02, 1Y-6Y 0.22 at 0.03 []", &["1Yx5Y swaption smile\nStrike,Vol\n2%,24\n3%,22"]);
}

#[test]
fn caps_by_strike() {
    reads(
        "cap 3M-2Y 0.18, cap 3M-2Y 0.24 at 0.01, cap 3M-2Y 0.19 at 0.02 []",
        &[
            "Maturity,STK,ATM,1,2\n2,2.31,18,24,19",
            "eur3m cap vols,,,STK,ATM,1,2\n,2y,v3,2.31,18,24,19",
            "Tenor,,ATM,1.00%,2.00%\n2Yr,Vol,18,24,19\n,Strike,2.31,1,2",
        ],
    );
    reads("cap 3M-2Y 0.24 at 0.01, cap 3M-5Y 0.19 at 0.01 []", &["Cap vols\nStrike,2,5\n0.01,24,19"]);
}

#[test]
fn each_cap_keeps_its_own_frequency_and_strike() {
    let paste = "id,freq,maturity,norm_vol,strike\ncap3,0.5,3,84,2.6\ncap5,0.5,5,88,2.5";
    let cap_vols = json!({ "ends": ["3Y", "5Y"], "vols": [0.0084, 0.0088], "frequency": "6M", "strikes": [0.026, 0.025] });
    let model = read(paste.as_bytes(), &Options::default()).cap_model;
    assert_eq!(model, Some(json!({ "kind": "bachelier", "cap_vols": cap_vols })));
    reads("cap 3M-2Y 0.18, cap 6M-5Y 0.2 []", &["Cap,Frequency,Vol\n2Y,3M,18\n5Y,6M,20"]);
    reads("cap 6M-2Y 0.18, cap 6M-5Y 0.2 [frequency]", &["Cap,Frequency,Vol\n2Y,,18\n5Y,6M,20"]);
    reads("cap 3M-2Y 0.18 [frequency]", &["EUR caps\n2Y 18"]);
}

#[test]
fn a_history_gives_the_row_for_the_date() {
    let pastes = [
        "Normal vols\nmaturity,2,5\n2023-05-01,101,131\n2023-05-02,108,137\n2023-05-03,,\n2023-05-04,112,140",
        "Normal vols,2023-05-01,2023-05-02,2023-05-04\n2Y,101,108,112\n5Y,131,137,140",
        "date,tenor,nvol\n2023-05-02,2Y,108\n2023-05-02,5Y,137\n2023-05-04,2Y,112\n2023-05-04,5Y,140",
    ];
    let on = |date: &str| Options::default().on(date.parse().unwrap());
    check(&on("2023-05-02"), "cap 3M-2Y n0.0108, cap 3M-5Y n0.0137 []", &pastes);
    check(&on("2023-05-03"), "cap 3M-2Y n0.0108, cap 3M-5Y n0.0137 [no-such-date]", &pastes);
    reads("cap 3M-2Y n0.0112, cap 3M-5Y n0.014 []", &pastes);
    reads("cap 3M-2Y 0.18, cap 3M-5Y 0.2 []", &["Tenor,Date,Vol\n2Y,2025-05-02,18\n5Y,2028-05-02,20"]);
}

#[test]
fn two_kinds_or_currencies_are_never_merged() {
    let pastes = [
        "Black\n1Yx2Y 22\n\nNormal\n1Yx5Y 80",
        "Expiry,Tenor,Black vol,Normal vol (bp)\n1Y,2Y,22,70",
        "Currency,Expiry,Tenor,Vol\nEUR,1Y,2Y,22\nUSD,1Y,5Y,25",
        "EUR swaptions,,,USD swaptions,\nExpiry,2Y,,Expiry,5Y\n1Y,22,,1Y,25",
    ];
    reads("1Y-3Y 0.22 [series]", &pastes);
    check(&Options::default().choose("series", "series-2"), "1Y-6Y n0.008 []", &pastes[..1]);
    reads("cap 3M-2Y 0.18, 1Y-6Y 0.22 []", &["Caps\n2Y 18\n\nSwaptions\n1Yx5Y 22"]);
}

#[test]
fn rates_and_prices_are_not_volatilities() {
    reads(
        "1Y-3Y 0.22 []",
        &[
            "Tenor,Product,Rate\n1y,IRS,0.021\n2y,IRS,0.023\n\nExpiry,Tenor,Vol\n1Y,2Y,22",
            "1Y 2.1\n2Y 2.3\n\nSwaption vols\n1Yx2Y 22",
        ],
    );
    reads(" [nothing-read]", &["Tenor,Swap rate\n1Y,2.1\n2Y,2.3", "Swaption premiums\n,2Y,5Y\n1M,22,53"]);
    reads("cap 3M-2Y 0.052 [volatility]", &["2Y 5.2"]);
    reads("cap 3M-2Y 0.19 [instrument]", &["Maturity,Yield,Volatility\n2,11,19"]);
    reads("cap 21M-2Y 0.19 [instrument]", &["Maturity,Caplet vol\n2Y,19"]);
    reads("1Y-3Y 0.22 [volatility]", &["Shifted lognormal\n1Yx2Y 22"]);
}

#[test]
fn past_the_limit_the_most_traded_are_kept() {
    let tenors: String = (1..=20).map(|years| format!(",{years}Y")).collect();
    let rows: String = (1..=20).map(|years| format!("\n{years}Y{}", ",20.5".repeat(20))).collect();
    let reading = read(format!("Expiry{tenors}{rows}").as_bytes(), &Options::default());
    assert_eq!(reading.quotes.len(), ratetree::limits::QUOTES);
    assert!(summary(&reading).ends_with("20Y-40Y 0.205 [limit]"));
}
