//! Periods written by their two ends.

use crate::{JUNE_2018, check, check_all};

const TWO_FRAS: &str = "fra 3M 9M 0.03429, fra 9M 15M 0.03734";

#[test]
fn forward_rates_by_their_ends_are_fras() {
    check_all(
        JUNE_2018,
        TWO_FRAS,
        &[
            "6-month LIBOR forward rates\n3 to 9 months 3.429%\n9 to 15 months 3.734%",
            "Forward 3-9 months 3.429%\nForward 9-15 months 3.734%",
            "Forward rates (semiannual compounding)\n3 – 9 months: 3.429\n9 – 15 months: 3.734",
            "Forward rates\nbetween 3 and 9 months 3.429%\nbetween 9 and 15 months 3.734%",
            "Forward rates\n90 to 270 days 3.429%\n270 to 455 days 3.734%",
            "FRA 3M to 9M 3.429\nFRA 9M to 15M 3.734",
            "Period,Forward rate\n3 months to 9 months,3.429\n9 months to 15 months,3.734",
            "Period\tForward LIBOR\nMonth 3 to month 9\t3.429%\nMonths 9-15\t3.734%",
        ],
    );
    check(
        JUNE_2018,
        &[("LIBOR 6M 3%\nForward 6 months to 1 year 3.5%", "deposit 6M 0.03, fra 6M 1Y 0.035", "")],
    );
}

#[test]
fn a_period_in_doubt_gets_a_warning() {
    check(
        JUNE_2018,
        &[
            ("3 to 9 months 3.429%\n9 to 15 months 3.734%", TWO_FRAS, "1 guess"),
            ("Forward rates, continuously compounded\n3x9 3.429%\n9x15 3.734%", TWO_FRAS, "2 guess"),
            ("Forward rates (annual compounding)\n3x9 3.429%\n9x15 3.734%", TWO_FRAS, "2 guess"),
            ("FRAs and annual swaps\n3x9 3.429%\n9x15 3.734%", TWO_FRAS, ""),
            ("Forward rates\n1 3%\n2 3.5%", "forward: 1 0.03, 2 0.035", "0 guess"),
            ("LIBOR forward curve\nSwap 2Y 2.78\nSwap 7Y 2.93", "swap 2Y 0.0278, swap 7Y 0.0293", ""),
            ("2Y 2.78\n3-5 years 2.86\n7Y 2.93", "swap 2Y 0.0278, swap 7Y 0.0293", "2 unsupported"),
        ],
    );
}

#[test]
fn a_dash_between_quotes_makes_no_period() {
    check_all(
        JUNE_2018,
        "swap 2Y 0.025, swap 3Y 0.026",
        &["2 years 2.5 - 3 years 2.6", "2Y - 2.5\n3Y - 2.6", "2 years 2.5% - 3 years 2.6%"],
    );
    check_all(JUNE_2018, "zero: 1 0.045, 2 0.05", &["Year 1 - 4.5\nYear 2 - 5", "Year 1 4.5\nYear 2 5"]);
    check_all(
        JUNE_2018,
        "fra 1Y 2Y 0.045",
        &["Forward rates\nYears 1 - 2 4.5%", "Forward rates\nYear 1-2 4.5%"],
    );
}

#[test]
fn an_fra_by_its_ends_in_years_or_by_its_end_alone() {
    let curve = "deposit 3M 0.021, fra 3M 6M 0.022, swap 2Y 0.025";
    check(
        JUNE_2018,
        &[
            ("Type,Start,End,Rate\nDeposit,0,0.25,2.1\nFRA,0.25,0.5,2.2\nSwap,0,2,2.5", curve, ""),
            ("Type,Tenor,Rate\nDeposit,3M,2.1\nFRA,6M,2.2\nSwap,2Y,2.5", curve, "2 guess"),
        ],
    );
}
