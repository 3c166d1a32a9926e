//! Zero rates, discount factors, par yields and histories of them.

use ratetree_import::{Options, read};

use crate::{JUNE_2018, check, check_all, chosen, on, summary};

#[test]
fn zero_rates() {
    check_all(
        JUNE_2018,
        "zero: 1 0.1, 2 0.11, 3 0.12",
        &[
            "1 10\n2 11\n3 12",
            "1,10\n2,11\n3,12",
            "1\t0.10\n2\t0.11\n3\t0.12",
            "Maturity (years) Yield (%) Yield volatility (%)\n1 10 20\n2 11 19\n3 12 18",
            "T,Spot rate,Discount factor\n1,10%,0.9091\n2,11%,0.8116\n3,12%,0.7118",
            "Maturity (years) 1 2 3\nZero rate (%) 10 11 12",
            "Zero-coupon rates\n3;12,0\n1;10,0\n2;11,0",
        ],
    );
    check(
        JUNE_2018,
        &[
            ("Tenor,Zero rate\n6M,2.1\n1Y,2.3", "zero: 6M 0.021, 1Y 0.023", ""),
            ("Zero rates,1Y,2Y\n,2.3,2.5", "zero: 1Y 0.023, 2Y 0.025", ""),
            ("Period,Years,Spot rate\n1,0.5,3.0\n2,1.0,3.3", "zero: 0.5 0.03, 1 0.033", ""),
            ("Months,Zero rate\n6,2.1\n18,2.3", "zero: 6M 0.021, 18M 0.023", ""),
            (
                "Date,Zero rate\n2018-12-04,2.1\n2019-06-04,2.3",
                "zero: 2018-12-04 0.021, 2019-06-04 0.023",
                "",
            ),
        ],
    );
    let reading = read(b"Years,Zero rate (continuously compounded)\n0.5,5.0\n1.0,5.8", &on(JUNE_2018));
    let curve = &reading.sheet.as_json()["curve"];
    assert_eq!(curve["compounding"], "continuous");
    assert!(curve.get("date").is_none(), "a textbook's table is undated");
}

#[test]
fn discount_factors() {
    check_all(
        JUNE_2018,
        "discount: 0.5 0.9753, 1 0.9503, 2 0.9",
        &[
            "0.5 0.9753\n1 0.9503\n2 0.9",
            "t,DF\n0,1\n0.5,0.9753\n1,0.9503\n2,0.9",
            "T\tP(0,T)\n0.5\t0.9753\n1\t0.9503\n2\t0.9000",
            "Zero-coupon bond prices\nMaturity Price\n0.5 97.53\n1 95.03\n2 90.00",
        ],
    );
    check(
        JUNE_2018,
        &[
            (
                "Date;Discount factor\n04.06.2018;1\n04.12.2018;1,0012\n04.06.2019;0,9991",
                "discount: 2018-12-04 1.0012, 2019-06-04 0.9991",
                "",
            ),
            ("Date,DF\n43438,0.988\n43620,0.975", "discount: 2018-12-04 0.988, 2019-06-04 0.975", ""),
        ],
    );
}

#[test]
fn par_yields() {
    check_all(
        JUNE_2018,
        "par: 3M 0.0194, 2Y 0.0252, 10Y 0.0294",
        &[
            "Maturity\tYield\n3 Mo\t1.94\n2 Yr\t2.52\n10 Yr\t2.94",
            "US Treasury rates\n3M 1.94\n2Y 2.52\n10Y 2.94",
            "USGG3M Index 1.94\nUSGG2YR Index 2.52\nGT10 Govt 2.94",
            "Date,3 Mo,2 Yr,10 Yr\n06/05/2018,1.95,2.49,2.92\n06/04/2018,1.94,2.52,2.94\n06/01/2018,1.92,2.47,2.89",
            "Date\t2 Mo\t3 Mo\t2 Yr\t10 Yr\n06/01/18\t\t1.92\t2.47\t2.89\n06/04/18\t\t1.94\t2.52\t2.94",
            "Date 3 Mo 2 Yr 10 Yr\n06/01/18 1.92 2.47 2.89\n06/04/18 1.94 2.52 2.94",
            "Date;3 Mo;2 Yr;10 Yr\n05/06/2018;1,95;2,49;2,92\n04/06/2018;1,94;2,52;2,94",
            "Date,3 Mo,2 Yr,10 Yr\n43252,1.92,2.47,2.89\n43255,1.94,2.52,2.94",
            "observation_date,DGS10,DGS2,DGS3MO,T10Y2Y\n2018-05-28,,,,\n2018-06-01,2.89,2.47,1.92,0.42\n2018-06-04,2.94,2.52,1.94,0.42",
            "Series Description,Treasury 3-month,Treasury 2-year,Treasury 10-year\nUnit:,Percent,Percent,Percent\nMultiplier:,1,1,1\nCurrency:,NA,NA,NA\n\
Time Period,RIFLGFCM03_N.B,RIFLGFCY02_N.B,RIFLGFCY10_N.B\n2018-05-28,ND,ND,ND\n2018-06-04,1.94,2.52,2.94",
            "Treasury constant maturities\t2018-06-01\t2018-06-04\n3-month\t1.92\t1.94\n2-year\t2.47\t2.52\n10-year\t2.89\t2.94",
            "date,tenor,yield\n2018-06-01,3M,1.92\n2018-06-01,2Y,2.47\n2018-06-01,10Y,2.89\n2018-06-04,3M,1.94\n2018-06-04,2Y,2.52\n2018-06-04,10Y,2.94",
        ],
    );
}

const SERIES: &str = "DATE,DGS10\n2018-05-24,2.98\n2018-05-25,2.93\n2018-05-28,.\n2018-05-29,2.77\n";

#[test]
fn a_history_gives_the_day_asked_for_or_says_why_not() {
    check("2018-05-25", &[(SERIES, "par: 10Y 0.0293", "")]);
    check(
        "2018-05-28",
        &[
            (SERIES, "par: 10Y 0.0293", "4 no-such-date"),
            (&SERIES.replace(",.", ","), "par: 10Y 0.0293", "4 no-such-date"),
        ],
    );
    check(
        JUNE_2018,
        &[
            (
                "Date,US0003M Index,EDU8 Comdty,USSW2 Curncy\n2018-06-01,2.32,97.55,2.74\n2018-06-04,2.31,97.52,2.78",
                "deposit 3M 0.0231, future 2018-09 97.52, swap 2Y 0.0278",
                "",
            ),
            (
                "Date,SVENY01,SVENY02\n2018-06-01,2.28,2.47\n2018-06-04,2.30,2.52",
                "zero: 1Y 0.023, 2Y 0.0252",
                "",
            ),
            (
                "Date,1 Mo,2 Mo,1 Yr\n06/01/2018,1.74,N/A,2.28\n06/04/2018,1.77,N/A,2.30",
                "par: 1M 0.0177, 1Y 0.023",
                "3 missing-value",
            ),
        ],
    );
}

#[test]
fn a_history_offers_its_dates_and_starts_on_the_latest() {
    let latest = read(SERIES.as_bytes(), &Options::default());
    assert_eq!(chosen(&latest, "date"), "2018-05-29");
    let offered: Vec<_> = latest
        .decisions
        .iter()
        .find(|decision| decision.id == "date")
        .unwrap()
        .alternatives
        .iter()
        .map(|day| &day.value)
        .collect();
    assert_eq!(offered, ["2018-05-24", "2018-05-25", "2018-05-29"]);
    let first = read(SERIES.as_bytes(), &Options::default().choose("date", "2018-05-24"));
    assert_eq!(summary(&first), "par: 10Y 0.0298");
    assert_eq!(first.sheet.as_json()["curve"]["date"], "2018-05-24");
}
