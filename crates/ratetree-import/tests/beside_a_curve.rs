//! Volatilities and fixings in the paste box that takes a curve. The figures are made up.

use ratetree::evaluate;
use ratetree_import::{CellRole, FindKind, Options, Reading, read};
use serde_json::{Value, json};

const CURVE: &str = "SOFR OIS\n1M 5.31\n1Y 5.05\n2Y 4.6\n5Y 4.1\n10Y 4.0\n30Y 3.8";

fn options() -> Options {
    Options::default().on("2024-01-05".parse().unwrap())
}

fn names(reading: &Reading) -> Vec<&str> {
    let beside =
        reading.finds.iter().filter(|find| matches!(find.kind, FindKind::Volatilities | FindKind::Fixings));
    beside.map(|find| find.name.as_str()).collect()
}

fn additions(paste: &str, choices: &[(&str, &str)]) -> Value {
    let options = choices.iter().fold(options(), |options, (id, value)| options.choose(*id, *value));
    read(paste.as_bytes(), &options).additions.unwrap_or_default()
}

#[test]
fn one_paste_fills_the_curve_the_model_and_the_fixings() {
    let paste = format!(
        "{CURVE}\n\nUSD normal cap vols\n2Y 110\n5Y 105\n\nSOFR fixings\n2024-01-03 5.31\n2024-01-04 5.32"
    );
    let reading = read(paste.as_bytes(), &options());
    assert_eq!(names(&reading), ["USD cap volatilities, normal", "SOFR fixings"]);
    let sheet = reading.sheet.as_json();
    assert_eq!(reading.sources, [2, 3, 4, 5, 6, 7]);
    assert_eq!(sheet["models"][0]["cap_vols"]["vols"], json!([0.011, 0.0105]));
    assert_eq!(sheet["fixings"][1], json!({ "date": "2024-01-04", "rate": 0.0532 }));
    assert!(!evaluate(&reading.sheet).has_errors());
}

#[test]
fn hull_white_is_fitted_to_the_most_traded_of_a_large_grid() {
    let tenors: String = (1..=10).map(|years| format!("\t{years}Y")).collect();
    let rows: String = (1..=10).map(|years| format!("\n{years}Y{}", "\t95.5".repeat(10))).collect();
    let reading =
        read(format!("{CURVE}\n\nNormal swaption vols\nExpiry{tenors}{rows}").as_bytes(), &options());
    let quotes = &reading.sheet.as_json()["models"][0]["fit"]["quotes"];
    assert_eq!(
        (&quotes[0]["end"], &quotes[15]["end"], &quotes[16]),
        (&json!("2Y"), &json!("20Y"), &Value::Null)
    );
    let report = evaluate(&reading.sheet);
    assert!(!report.has_errors(), "{:?}", report.problems);
    assert!((report.models[0].fit.as_ref().unwrap().sigma - 0.0095).abs() < 0.001);
}

#[test]
fn only_what_is_evident_is_taken_from_the_curve() {
    let days = |heading: &str| format!("Date,{heading}\n2024-01-02,3.86\n2024-01-03,3.87\n2024-01-04,3.85");
    for (paste, wanted) in [
        ("Tenor,12M,60M\n1M,61.2,70.3\n12M,60.1,67.9", Some("Swaption volatilities")),
        ("Tenor,Strike,ATM,1%,2%\n2Y,0.8,59.4,58.5,56.4\n5Y,1.9,44.1,49.3,43.2", Some("Cap volatilities")),
        ("Maturity,Yield,Volatility\n1,10,20\n2,11,19\n3,12,18", None),
        ("Maturity 1Y 2Y 3Y\nYield 10 11 12\nVol 20 19 18", None),
        ("Volatility 20%\n1 10\n2 11\n3 12", None),
        ("Cap pricing\n1Y 3.2\n2Y 3.4", None),
        ("Term,1M,3M,6M\n1Y,3.1,3.2,3.3\n5Y,3.4,3.5,3.6", None),
        (&days("Euribor 6M"), Some("Euribor 6M fixings")),
        (&days("Rate"), Some("Fixings")),
        (
            "Date,SONIA\n2023-09-29,5.19\n2023-10-31,5.18\n2023-11-30,5.19\n2023-12-29,5.18",
            Some("SONIA fixings"),
        ),
        (&days("DGS10"), None),
        ("Date,1M,3M\n2024-01-02,5.3,5.4\n2024-01-03,5.3,5.4\n2024-01-04,5.3,5.4", None),
        (
            "Date,Rate\n2024-01-08,5.31\n2024-01-09,5.32\n2024-01-16,5.33\n2024-02-05,5.3\n2024-07-05,5.1",
            None,
        ),
    ] {
        assert_eq!(names(&read(paste.as_bytes(), &options())), Vec::from_iter(wanted), "{paste}");
    }
}

#[test]
fn a_terminals_lines_of_strikes_make_no_curve() {
    let paste = "Tenor,,ATM,1%,2%\n1Yr,Vol,25,28,26\n,Strike,0.4,1,2\n2Yr,Vol,24,27,25\n,Strike,0.8,1,2";
    assert_eq!(read(paste.as_bytes(), &options()).finds.len(), 1);
}

#[test]
fn the_users_roles_outrank_the_headings() {
    let roles = [("column-A.role", "maturity"), ("column-B.role", "expiry"), ("column-D.role", "volatility")];
    let choices = [&roles[..], &[("column-D.unit", "decimal")]].concat();
    let found = additions("a,b,c,Rate\n5,1,3.1,0.52\n10,2,3.2,0.48", &choices);
    let quote = json!({ "instrument": "swaption", "start": "2Y", "end": "12Y", "black_vol": 0.48 });
    assert_eq!(found["models"][0]["fit"]["quotes"][1], quote);

    let choices = [("column-A.role", "expiry"), ("column-C.role", "volatility"), ("column-C.unit", "bp")];
    let found = additions("Swaptions,2,5\n1,70,80\n2,71,81", &choices);
    let quote = json!({ "instrument": "swaption", "start": "2Y", "end": "7Y", "normal_vol": 0.0081 });
    assert_eq!(found["models"][0]["fit"]["quotes"][1], quote);

    let history = "Date,1M,3M\n2024-01-02,5.3,5.4\n2024-01-03,5.31,5.41";
    assert_eq!(additions(history, &[("column-C.role", "fixing")])["fixings"][1]["rate"], 0.0541);
    let across = "Date,2024-01-02,2024-01-03\nx,5.3,5.31";
    assert_eq!(additions(across, &[("turn", "yes"), ("row-2.role", "fixing")])["fixings"][1]["rate"], 0.0531);

    let rates = options().choose("column-B.role", "zero");
    assert!(names(&read(b"Years,Vol\n1,20\n2,21", &rates)).is_empty());
}

#[test]
fn each_cell_that_is_used_has_its_role() {
    use CellRole::{Date, Fixing, Heading, Maturity, Term, Volatility};
    let mut options = options();
    options.grid = true;
    let roles = |paste: &str| -> Vec<CellRole> {
        let rows = read(paste.as_bytes(), &options).grid.unwrap().rows;
        rows.iter().take(2).flat_map(|row| &row.cells).map(|cell| cell.role).collect()
    };
    assert_eq!(roles("Cap,ATM,2%\n2Y,18,24"), [Heading, Heading, Term, Maturity, Volatility, Volatility]);
    assert_eq!(
        roles("Date,SOFR\n2024-01-02,5.3\n2024-01-03,5.3\n2024-01-04,5.3"),
        [Heading, Heading, Date, Fixing]
    );
}
