//! Each slip is named on its line, and the good lines are kept.

use ratetree_import::{Options, read};

use crate::{JUNE_2018, check, problems};

#[test]
fn a_missing_value_is_never_zero() {
    let rest = "swap 2Y 0.0278, swap 5Y 0.0293";
    for mark in ["", "-", "–", "n/a", "NaN", "#N/A", "#N/A N/A", "#VALUE!", ".", "inf"] {
        for separator in [" ", "\t", ","] {
            let paste = ["Swap 2Y_2.78", &format!("Swap 3Y_{mark}"), "Swap 5Y_2.93"]
                .join("\n")
                .replace('_', separator);
            check(JUNE_2018, &[(&paste, rest, "2 missing-value")]);
        }
    }
    check(
        JUNE_2018,
        &[
            ("Tenor,Rate\n1Y,\n2Y,2.78\n5Y,2.93\n7Y", rest, "2 missing-value, 5 missing-value"),
            ("Tenor,Rate\n2Y,2.78\n3Y,about 2.86\n5Y,2.93", rest, "3 not-a-number"),
            ("2Y,2.78\n3Y,2.8.6\n5Y,2.93", rest, "2 not-a-number"),
            ("2Y 2.78\n3Y 2.8b6\n5Y 2.93", rest, "2 missing-value"),
            (
                "2Y 2.78\n3Y 0\n5Y 2.93",
                "swap 2Y 0.0278, swap 3Y 0.0 false, swap 5Y 0.0293",
                "2 missing-value",
            ),
            ("Tenor,Bid,Ask\n2Y,,2.78\n3Y,0,2.87\n5Y,2.92,2.94", rest, "2 one-sided, 3 wide-spread"),
            ("Tenor,2Y,3Y,5Y\nRate,2.78,,2.93", rest, "2 missing-value"),
            ("Month,Last,Settle\nSep18,97.5,97.52\nDec18,97.35,", "future 2018-09 97.52", "3 missing-value"),
            (
                "Month Open Last Settle\nSep18 97.4 97.5 97.52\nDec18 97.35 97.36",
                "future 2018-09 97.52",
                "3 ragged-row",
            ),
            ("Tenor 2Y 3Y 5Y\nRate 2.78 2.93", "", "2 ragged-row"),
        ],
    );
}

#[test]
fn a_figure_in_the_wrong_unit_is_switched_off() {
    check(
        JUNE_2018,
        &[
            (
                "2Y 0.0278\n3Y 2.86\n5Y 2.93",
                "swap 2Y 0.000278 false, swap 3Y 0.0286, swap 5Y 0.0293",
                "1 mixed-units",
            ),
            (
                "2Y 2.78%\n3Y 2.86%\n5Y 0.0293",
                "swap 2Y 0.0278, swap 3Y 0.0286, swap 5Y 0.000293 false",
                "3 mixed-units",
            ),
            (
                "2Y 0.0278\n3Y 2.86\n5Y 0.0293",
                "swap 2Y 0.0278, swap 3Y 2.86 false, swap 5Y 0.0293",
                "2 mixed-units",
            ),
            (
                "2Y 2.78\n3Y 286\n5Y 2.93",
                "swap 2Y 0.0278, swap 3Y 2.86 false, swap 5Y 0.0293",
                "2 mixed-units",
            ),
            (
                "2Y 2.78\n3Y 28.6\n5Y 2.93",
                "swap 2Y 0.0278, swap 3Y 0.286 false, swap 5Y 0.0293",
                "2 out-of-range",
            ),
            (
                "2Y 2.78\n3Y 97.14\n5Y 2.93",
                "swap 2Y 0.0278, swap 3Y 0.9714 false, swap 5Y 0.0293",
                "2 price-as-rate",
            ),
            ("2Y 2.78\n3Y -2.86\n5Y 2.93", "swap 2Y 0.0278, swap 3Y -0.0286, swap 5Y 0.0293", "2 outlier"),
            (
                "Sep18 97.52\nDec18 0.02645",
                "future 2018-09 97.52, future 2018-12 0.02645 false",
                "2 future-as-rate",
            ),
            (
                "Sep18 97.52\nDec18 9735.5",
                "future 2018-09 97.52, future 2018-12 9735.5 false",
                "2 out-of-range",
            ),
            (
                "19-Sep-18 97.52\n19-Dec-18 2.645",
                "future 2018-09 97.52, future 2018-12 2.645 false",
                "2 future-as-rate",
            ),
            (
                "1M,2.01,43362,97.52\n3M,2.31,43453,2.645",
                "deposit 1M 0.0201, deposit 3M 0.0231, future 2018-09 97.52, future 2018-12 2.645 false",
                "2 future-as-rate",
            ),
            (
                "Sep18 97.52\n2Y 0.0278\n3Y 2.86\n5Y 0.0293",
                "future 2018-09 97.52, swap 2Y 0.0278, swap 3Y 2.86 false, swap 5Y 0.0293",
                "3 mixed-units",
            ),
            (
                "1M 0.18\n3M 0.22\n6M 0.31\n10Y 1.75\n20Y 0.0189",
                "deposit 1M 0.0018, deposit 3M 0.0022, deposit 6M 0.0031, swap 10Y 0.0175, swap 20Y 0.000189 false",
                "5 mixed-units",
            ),
            (
                "Sep18 74.2\n2Y 0.2445\n3Y 23.25\n5Y 0.2158",
                "future 2018-09 74.2, swap 2Y 0.2445, swap 3Y 23.25 false, swap 5Y 0.2158",
                "3 mixed-units",
            ),
            (
                "4Y 0.443\n5Y 0.00539\n7Y 0.00682",
                "swap 4Y 0.443 false, swap 5Y 0.00539, swap 7Y 0.00682",
                "1 mixed-units",
            ),
            ("Years,Zero\n1,2.3\n2,0.025\n3,2.6", "zero: 1 0.023, 3 0.026", "3 mixed-units"),
            ("Tenor,Rate\n2Y,2,78\n5Y,2.93", "swap 5Y 0.0293", "2 split-number"),
        ],
    );
}

#[test]
fn where_the_curve_crosses_zero_a_decimal_is_known_by_its_places() {
    let case = |figure: &str, read: &str, reported: &str| {
        let paste = format!("2Y -0.31\n3Y -0.18\n5Y {figure}\n7Y 0.42\n10Y 0.85");
        let curve =
            format!("swap 2Y -0.0031, swap 3Y -0.0018, swap 5Y {read}, swap 7Y 0.0042, swap 10Y 0.0085");
        check(JUNE_2018, &[(&paste, &curve, reported)]);
    };
    case("0.0012", "0.000012 false", "3 mixed-units");
    case("-0.0011", "-0.000011 false", "3 mixed-units");
    // True rates near zero: with the usual places, with one more, and one that fits nowhere as a decimal.
    case("0.01", "0.0001", "");
    case("0.002", "0.00002", "");
    case("0.0125", "0.000125", "");
}

#[test]
fn expired_and_repeated_quotes_are_named() {
    check(
        JUNE_2018,
        &[
            ("Mar18 97.8\nJun18 97.67", "future 2018-03 97.8 false, future 2018-06 97.67", "1 expired"),
            (
                "EDZ7 98.3\nEDH8 97.8\nEDM8 97.67",
                "future 2017-12 98.3 false, future 2018-03 97.8 false, future 2018-06 97.67",
                "1 expired, 2 expired",
            ),
            ("Sep18 97.52\nEDU8 97.53", "future 2018-09 97.52, future 2018-09 97.53 false", "2 duplicate"),
            ("2Y 2.78\n24M 2.78", "swap 2Y 0.0278", "2 duplicate"),
        ],
    );
}

#[test]
fn what_cannot_be_placed_is_reported() {
    let rest = "swap 2Y 0.0278, swap 5Y 0.0293";
    check(
        JUNE_2018,
        &[
            ("2Y 2.78\n3X 2.86\n5Y 2.93", rest, "2 no-maturity"),
            ("Type,Tenor,Rate\nSwap,2Y,2.78\nSwap,,2.86\nSwap,5Y,2.93", rest, "3 no-maturity"),
            ("2Y 2.78\nInflation swap 3Y 2.25\n5Y 2.93", rest, "2 unsupported"),
            ("2Y 2.78\nBasis swap 3Y 0.12\n5Y 2.93", rest, "2 unsupported"),
            ("2Y 2.78\nTYU8 98.05\n5Y 2.93", rest, "2 unsupported"),
            ("2Y 2.78\n1Yx5Y 3.01\n5Y 2.93", rest, "2 unsupported"),
            ("2Y 2.78\nFuture 3M 97.5\n5Y 2.93", rest, "2 no-contract"),
            ("2Y 2.78\n3Y 4Y 2.86\n5Y 2.93", rest, "2 two-maturities"),
            ("2Y 2.78\n500Y 2.86\n5Y 2.93", rest, "2 limit"),
            ("Dealers said that 10Y paper might soon reach 3.25 again\n2Y 2.78\n5Y 2.93", rest, "1 sentence"),
            (
                "Swaption volatilities\n\t1Y\t5Y\n1Y\t22.1\t24.0\n2Y\t25.3\t26.2",
                "",
                "3 volatilities-as-curve, 3 guess",
            ),
            ("Sep 97.52\nDec 97.355\nSwaps\n2Y 2.78\n5Y 2.93", rest, "1 no-maturity, 2 no-maturity"),
            ("2Y 2.78 2.79 2.75\n5Y 2.93 2.93 2.90", rest, "1 guess"),
            ("Tenor,Open,High\n2Y,2.7,2.8", "", "2 no-quote-column"),
            ("", "", "0 nothing-read"),
            ("Tenor,Rate\n", "", "0 nothing-read"),
            ("%PDF-1.7", "", "0 not-text"),
        ],
    );
}

#[test]
fn quotes_need_a_date() {
    assert_eq!(problems(&read(b"2Y 2.78\nEDU8 97.5", &Options::default())), "0 no-date, 2 no-date");
}
