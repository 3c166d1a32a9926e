//! A choice that changes the numbers is borne out by the paste, or is a question.

use ratetree_import::{Options, Reading, read};
use serde_json::json;

use crate::{JUNE_2018, check, chosen, on, summary};

/// The ids of the decisions that are asked. Each question is also a `guess` warning.
fn asked(reading: &Reading) -> String {
    let asked =
        reading.decisions.iter().filter_map(|decision| Some((&decision.id, decision.question.as_ref()?)));
    let warned = |(id, question): (&String, &String)| {
        assert!(
            reading
                .problems
                .iter()
                .any(|problem| problem.code == "guess" && problem.message.ends_with(question))
        );
        id.clone()
    };
    asked.map(warned).collect::<Vec<_>>().join(" ")
}

#[test]
fn what_the_paste_leaves_open_is_asked_and_an_answer_ends_the_question() {
    for (paste, ids) in [
        ("EUR swaps\n2Y 2,78\n5Y 2,93", ""),
        ("Swaps\n2Y 2,78\n5Y 2,93", "preset"),
        ("LIBOR 3M 2.31\nSwap 2Y 2.78", ""),
        ("USD\n3M 2.31\n2Y 2.78", "table-1.instrument"),
        ("1 2.5\n2 2.7", "compounding table-1.instrument"),
        ("Years,Zero rate\n1,2.5\n2,2.7", "compounding"),
        ("Years,Zero rate (continuous)\n1,2.5\n2,2.7", ""),
        ("T,Annual zero rate\n6,2.5\n12,2.7\n24,2.8\n60,2.9", "table-1.time-unit"),
        ("Tenor,Par yield\n2Y,2.5\n5Y,2.7", "frequency"),
        ("Year,Annual forward rate\n1,3\n2,3.5", "period"),
        ("Eurodollar futures\nMaturity,Price\n2018-12-19,97.5\n2019-03-20,97.4", "table-1.period"),
        ("USSW2 2.7\nUSSW5 2.9\nEUSA2 0.1\nEUSA5 0.4", "curve"),
    ] {
        let reading = read(paste.as_bytes(), &on(JUNE_2018));
        assert_eq!(asked(&reading), ids, "{paste}");
        let options = ids
            .split_whitespace()
            .fold(on(JUNE_2018), |options, id| options.choose(id, chosen(&reading, id)));
        let answered = read(paste.as_bytes(), &options);
        assert_eq!((asked(&answered), &answered.sheet), (String::new(), &reading.sheet), "{paste}");
    }
}

#[test]
fn a_default_date_is_asked_about_only_where_it_is_used() {
    let options: Options = serde_json::from_value(json!({ "default_date": "2020-01-02" })).unwrap();
    assert_eq!(asked(&read(b"USD swaps\n2Y 2.78", &options)), "date");
    assert_eq!(asked(&read(b"USD swaps on 4 June 2018\n2Y 2.78", &options)), "");
    assert_eq!(asked(&read(b"T,DF\n1,0.95\n2,0.9", &options)), "");
}

/// The factors are e^(−rt), (1 + r)^−t and (1 + r/2)^(−2t).
#[test]
fn discount_factors_beside_rates_show_their_kind_and_compounding() {
    type Factor = fn(f64, f64) -> f64;
    let factors: [(&str, Factor); 3] = [
        ("continuous", |rate, years| (-rate * years).exp()),
        ("annual", |rate, years| (1.0 + rate).powf(-years)),
        ("semiannual", |rate, years| (1.0 + rate / 2.0).powf(-2.0 * years)),
    ];
    for (compounding, factor) in factors {
        let row = |(years, rate): (f64, f64)| format!("{years}Y,{rate},{:.5}\n", factor(rate / 100.0, years));
        let paste = format!("Tenor,Rate,DF\n{}", [(1.0, 5.0), (2.0, 5.5), (5.0, 6.0)].map(row).concat());
        let reading = read(paste.as_bytes(), &Options::default());
        assert_eq!(summary(&reading), "zero: 1Y 0.05, 2Y 0.055, 5Y 0.06");
        assert_eq!((chosen(&reading, "compounding"), &*asked(&reading)), (compounding, ""));
    }
}

#[test]
fn dates_beside_numbers_show_their_unit_and_the_valuation_date() {
    let days = read(
        b"T,Date,DF\n30,2018-07-04,0.998\n91,2018-09-03,0.994\n365,2019-06-04,0.975",
        &Options::default(),
    );
    assert_eq!(
        (chosen(&days, "table-1.time-unit"), chosen(&days, "date"), &*asked(&days)),
        ("days", JUNE_2018, "")
    );
    check(
        JUNE_2018,
        &[
            (
                "Period,Date,DF\n1,2018-12-04,0.988\n2,2019-06-04,0.975\n3,2019-12-04,0.961",
                "discount: 2018-12-04 0.988, 2019-06-04 0.975, 2019-12-04 0.961",
                "",
            ),
            (
                "Days,Discount,Pay Date\n92,0.994,2018-09-04\n91,0.988,2018-12-04\n90,0.982,2019-03-04\n92,0.975,2019-06-04\n92,0.968,2019-09-04",
                "discount: 2018-09-04 0.994, 2018-12-04 0.988, 2019-03-04 0.982, 2019-06-04 0.975, 2019-09-04 0.968",
                "",
            ),
        ],
    );
}

/// The factors are 1.01^−n, for 4% a year and a quarter in each row.
#[test]
fn the_cells_under_a_heading_say_what_it_leaves_open() {
    let factors = "discount: 0.25 0.9901, 0.5 0.9803, 0.75 0.9706, 1 0.961";
    check(
        JUNE_2018,
        &[
            ("Quarter,DF\n1,0.9901\n2,0.9803\n3,0.9706\n4,0.9610", factors, ""),
            (
                "N,tau,P,F,T\n100,0.25,0.9901,0.04,1\n100,0.25,0.9803,0.0401,2\n100,0.25,0.9706,0.04,3\n100,0.25,0.9610,0.04,4",
                factors,
                "",
            ),
            ("T1,T2,Rate\n0,0.5,3\n0.5,1,3.2\n1,1.5,3.3", "forward: 0.5 0.03, 1 0.032, 1.5 0.033", ""),
            ("Expiry,Tenor,Swap rate\n1,1,3.2\n1,2,3.3", "", "0 unsupported, 2 unsupported, 3 unsupported"),
            (
                "RIC,Last,Date\nEUR1MD=,0.7,04JUN18\nEUR2MD=,0.8,01JUN18\nEUR3MD=,0.9,04JUN18",
                "deposit 1M 0.007, deposit 2M 0.008, deposit 3M 0.009",
                "",
            ),
        ],
    );
}

#[test]
fn quotes_by_their_end_dates_suggest_the_valuation_date() {
    let paste = "Type,Settle,Maturity,USD rate\nCash,20180606,20180906,2.31\nSwap,20180606,20200608,2.78\n\
        Swap,20180606,20230606,2.93\nSwap,20180606,20280606,2.99";
    let reading = read(paste.as_bytes(), &Options::default());
    assert_eq!(summary(&reading), "deposit 3M 0.0231, swap 2Y 0.0278, swap 5Y 0.0293, swap 10Y 0.0299");
    assert_eq!((chosen(&reading, "date"), &*asked(&reading)), (JUNE_2018, "date"));
}

#[test]
fn figures_that_are_no_believable_curve_get_a_warning() {
    let reading = read(b"USD swaps\n1Y 2\n2Y 9\n3Y 1.5\n4Y 12\n5Y 3\n6Y 8", &on(JUNE_2018));
    assert!(reading.problems.iter().any(|problem| problem.message.contains("do not look like a curve")));
}
