//! A paste may hold several things. Each is named, none is merged with another, and each goes to its place.

use ratetree_import::{CellRole, Options, Reading, read};
use serde_json::json;

use crate::{JUNE_2018, check, on, plain, problems, summary};

fn finds(reading: &Reading) -> Vec<String> {
    reading
        .finds
        .iter()
        .map(|find| format!("{} {} {}", plain(&json!(find.kind)), find.count, plain(&json!(find.taken_as))))
        .collect()
}

const MARKET: &str = "ESTR OIS\n1Y 2.1\n2Y 2.2\n5Y 2.4\n10Y 2.6\n\nEuribor 6M swaps\n2Y 2.4\n5Y 2.6\n10Y 2.8\n\n\
    HICP inflation swaps\n2Y 1.9\n5Y 2.0\n\nCap volatilities (Black, %)\n2Y 30\n5Y 28\n10Y 25";

#[test]
fn one_paste_fills_the_curve_a_projection_and_a_model() {
    let reading = read(MARKET.as_bytes(), &on("2024-03-05"));
    assert_eq!(
        finds(&reading),
        ["curve 4 curve", "curve 3 projection", "unpriced 2 left-out", "volatilities 3 model"]
    );
    let mut sheet = reading.sheet.into_json();
    assert_eq!(
        (&sheet["projections"][0]["id"], &sheet["projections"][0]["index"]),
        (&json!("euribor-6m"), &json!("6M"))
    );
    // A swap at a rate that the projection was built from is worth nothing.
    sheet["trades"] = json!([{ "id": "swap", "kind": "swap", "side": "payer", "rate": 0.026, "start": "2024-03-07", "end": "2029-03-07", "frequency": "1Y", "float_frequency": "6M" }]);
    let report = ratetree::evaluate(&sheet.into());
    assert!(report.price("swap").is_some_and(|price| price.abs() < 1e-10), "{:?}", report.problems);
    let alone = read(
        MARKET.as_bytes(),
        &on("2024-03-05").choose("projections", "no").choose("volatilities.use", "none"),
    );
    assert!(
        alone.sheet.as_json().get("projections").is_none() && alone.sheet.as_json().get("models").is_none()
    );
}

#[test]
fn each_curve_of_a_paste_can_be_taken_by_its_finds_choices() {
    let (low, high) = ("zero: 1 0.01, 2 0.012, 5 0.015", "zero: 1 0.03, 2 0.032, 5 0.035");
    for paste in [
        "Rating,Years,Zero\nAAA,1,1.0\nBBB,1,3.0\nAAA,2,1.2\nBBB,2,3.2\nAAA,5,1.5\nBBB,5,3.5",
        "Years,Zero\n1,1.0\n2,1.2\n5,1.5\n1,3.0\n2,3.2\n5,3.5",
        "Years,EUR zero,USD zero\n1,1.0,3.0\n2,1.2,3.2\n5,1.5,3.5",
        "Years,Zero,,Years,Zero\n1,1.0,,1,3.0\n2,1.2,,2,3.2\n5,1.5,,5,3.5",
        "Monday\nYears,Zero\n1,1.0\n2,1.2\n5,1.5\n\nTuesday\nYears,Zero\n1,3.0\n2,3.2\n5,3.5",
    ] {
        let reading = read(paste.as_bytes(), &Options::default());
        assert_eq!(
            (finds(&reading).join(", "), &*summary(&reading)),
            ("curve 3 curve, curve 3 left-out".into(), low),
            "{paste}"
        );
        assert!(
            reading
                .decisions
                .iter()
                .any(|decision| decision.question.is_some() && decision.id != "compounding")
        );
        let mut options = Options::default();
        options.choices = reading.finds[1].choices.clone().unwrap();
        assert_eq!(summary(&read(paste.as_bytes(), &options)), high, "{paste}");
    }
}

#[test]
fn a_column_of_zero_rates_is_read_whole_whatever_each_row_came_from() {
    let paste = b"Maturity Date,Market Rate,Zero Rate,Source\n2018-09-06,2.31,2.33,CASH\n2018-12-19,2.48,2.41,FUTURE\n2020-06-08,2.78,2.77,SWAP";
    let reading = read(paste, &on(JUNE_2018).choose("table-1.column", "column-3"));
    assert_eq!(summary(&reading), "zero: 2018-09-06 0.0233, 2018-12-19 0.0241, 2020-06-08 0.0277");
}

#[test]
fn sums_beside_the_quotes_are_named_and_their_faults_are_not_reported() {
    let paste = "Tenor,USD swap,Volume,,Notional,1000000\n2Y,2.78,120,,Fee,0.25\n5Y,2.93,85,,,\n7Y,2.96,40,,,\n10Y,2.99,61,,,\n\n\
        Step,Guess,Error\n1,7.2,4.1\n2,19.6,0.7\n3,9.97,0.02\n4,14.0,0.0";
    let reading = read(paste.as_bytes(), &on(JUNE_2018));
    assert_eq!((reading.sources.len(), &*problems(&reading)), (4, ""));
    assert!(finds(&reading).contains(&"working 4 left-out".into()), "{:?}", reading.finds);
    let role = |heading| {
        reading.columns.iter().find(|column| column.heading.as_deref() == Some(heading)).unwrap().role
    };
    assert_eq!((role("USD swap"), role("Volume")), (CellRole::Quote, CellRole::Unused));
}

#[test]
fn figures_with_no_maturities_are_for_years_one_by_one() {
    let years = "zero: 1 0.03, 2 0.035, 3 0.04, 4 0.044";
    check(
        JUNE_2018,
        &[
            ("3, 3.5, 4, 4.4%", years, ""),
            ("3% 3.5% 4% 4.4%", years, ""),
            ("Spot rates: 0.03; 0.035; 0.04; 0.044", years, ""),
            ("3\n3.5\n4\n4.4", years, "1 guess"),
            ("1, 3, 2, 3.5, 3, 4, 4, 4.4", years, ""),
            ("0.97, 0.93, 0.89", "discount: 1 0.97, 2 0.93, 3 0.89", ""),
        ],
    );
}

#[test]
fn forward_rates_make_a_forward_curve() {
    check(
        JUNE_2018,
        &[
            ("Year,Forward rate\n1,3\n2,3.5", "forward: 1 0.03, 2 0.035", "0 guess"),
            ("t,f(t)\n0,3\n1,3.5\n2,3.8", "forward: 1 0.03, 2 0.035, 3 0.038", ""),
        ],
    );
}

#[test]
fn what_looks_like_a_quote_and_is_not() {
    check(
        JUNE_2018,
        &[
            (
                "Maturity,Price\n2019-05-15,97.8\n2023-05-15,87.1\n2023-05-15,87.3\n2028-05-15,74.6",
                "discount: 2019-05-15 0.978, 2023-05-15 0.871, 2028-05-15 0.746",
                "",
            ),
            (
                "EUR OIS\n1Y  0.10  0.12  SOME BANK  PAR  08:40\n2Y  0.20  0.22  Other Bank Ltd LUX  11:09",
                "ois 1Y 0.0011, ois 2Y 0.0021",
                "",
            ),
            (",maturity_x,r\n0,0.5,2.1\n1,1,2.3\n2,2,2.5", "zero: 0.5 0.021, 1 0.023, 2 0.025", ""),
            ("T;y_model\n1;1.2%\n2;1.8%", "zero: 1 0.012, 2 0.018", ""),
            ("Start,3M LIBOR\n0,2.3\n0.25,2.5\n0.5,2.6", "forward: 0.25 0.023, 0.5 0.025, 0.75 0.026", ""),
            ("9,1.5\n2,31\n7,0.2\n1,12\n8,44\n3,5\n6,27", "", "0 nothing-read"),
            ("days,parRate\n365,2.5\n730,2.7", "par: 1 0.025, 2 0.027", ""),
        ],
    );
}

#[test]
fn a_quote_that_the_engine_refuses_is_switched_off() {
    let reading = read(b"USD swaps\n1Y 2\n2Y 2\n30Y 2\n31Y 15", &on(JUNE_2018));
    assert!(summary(&reading).ends_with("swap 31Y 0.15 false"), "{}", summary(&reading));
    assert!(reading.problems.iter().any(|problem| problem.is_error() && problem.line == Some(5)));
    assert!(ratetree::evaluate(&reading.sheet).curve.is_some());
}

#[test]
fn words_elsewhere_in_the_paste_say_what_a_table_is() {
    check(
        JUNE_2018,
        &[
            (
                "# SOFR par swap curve\n# the par rate, in percent\nyears,rate\n1,2.1\n2,2.3",
                "ois 1Y 0.021, ois 2Y 0.023",
                "",
            ),
            ("Future,SR3U8,97.9\nSwap,2Y,2.3", "future 2018-09 97.9, ois 2Y 0.023", ""),
            (
                "Start,Tenor,Forward swap rate\n1,1,3.2\n1,2,3.3",
                "",
                "0 unsupported, 2 unsupported, 3 unsupported",
            ),
            ("business_days@spot@a@b@c\n126@6,5@x@x@x\n252@6,9@x@x@x", "zero: 0.5 0.065, 1 0.069", ""),
            (
                "EUREST1Y= 0.9696\nEUREST2Y= 0.9391\nEUREST3Y= 0.9139\nEUREST4Y= 0.8899",
                "ois 1Y 0.009696, ois 2Y 0.009391, ois 3Y 0.009139, ois 4Y 0.008899",
                "1 outlier",
            ),
        ],
    );
}

#[test]
fn a_formulas_symbol_names_no_unit() {
    check(
        JUNE_2018,
        &[("Maturities (M_obs),Spot rate\n1,2.1\n2,2.3\n5,2.6", "zero: 1 0.021, 2 0.023, 5 0.026", "")],
    );
}

#[test]
fn large_figures_at_the_money_are_volatilities() {
    let reading = read(b"Expiry,ATM\n1,31.5\n2,40.8\n3,38.1", &on(JUNE_2018));
    assert!(reading.sheet.as_json().get("curve").is_none());
    assert!(reading.problems.iter().any(|problem| problem.code == "volatilities-as-curve"));
}

#[test]
fn a_history_may_give_its_maturities_as_dates() {
    let history = "Date,Maturity,Zero rate\n2018-06-14,2019-06-14,2.0\n2018-06-14,2020-06-15,2.2\n\
        2018-06-15,2019-06-17,2.1\n2018-06-15,2020-06-16,2.3";
    let sheet = read(history.as_bytes(), &on("2018-06-15")).sheet.into_json();
    assert_eq!(sheet["curve"]["rates"], json!([0.021, 0.023]));
}
