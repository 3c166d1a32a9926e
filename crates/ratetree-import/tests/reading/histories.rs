//! The many ways in which a history heads its columns.

use ratetree_import::{Options, read};

use crate::{JUNE_2018, check, check_all, summary};

#[test]
fn maturities_in_codes_and_under_other_rows() {
    let body = "\n2018-06-01,1.9,2.2,2.4\n2018-06-04,2.0,2.3,2.5";
    for (header, curve) in [
        (",M3,M12,M24", "par: 3M 0.02, 12M 0.023, 24M 0.025"),
        ("date,y1,y2,y5", "par: 1Y 0.02, 2Y 0.023, 5Y 0.025"),
        ("date,r_0.5,r_1,r_2", "zero: 0.5 0.02, 1 0.023, 2 0.025"),
        ("Date,ZC025YR,ZC100YR,ZC500YR", "zero: 3M 0.02, 1Y 0.023, 5Y 0.025"),
        ("Date,GB03 Govt,GB12 Govt,GT02 Govt", "par: 3M 0.02, 12M 0.023, 2Y 0.025"),
        ("Date,ON,1M,12M", "deposit ON 0.02, deposit 1M 0.023, deposit 12M 0.025"),
        (
            "Code,A,B,C\nTenor,1Y,2Y,5Y\nType,Zero,Zero,Zero\nMultiplier,1,1,1\nUnit,%,%,%",
            "zero: 1Y 0.02, 2Y 0.023, 5Y 0.025",
        ),
    ] {
        check(JUNE_2018, &[(&format!("{header}{body}"), curve, "")]);
    }
    check(JUNE_2018, &[(&format!("Date,1Y,XQ7A,5Y{body}"), "par: 1Y 0.02, 5Y 0.025", "1 no-maturity")]);
}

#[test]
fn series_side_by_side() {
    check_all(
        JUNE_2018,
        "swap 2Y 0.0278, swap 5Y 0.0293",
        &[
            "USSW2 Curncy,,USSW5 Curncy,\nDate,PX_LAST,Date,PX_LAST\n2018-05-31,2.70,2018-06-01,2.88\n2018-06-01,2.74,2018-06-04,2.93\n2018-06-04,2.78,2018-06-05,2.91",
            "date,Code,Rate,Code,Rate\n2018-05-31,USSW2,2.7,USSW5,2.8\n2018-06-01,USSW2,2.74,USSW5,2.88\n2018-06-04,USSW2,2.78,USSW5,2.93",
        ],
    );
    let paste = ",USD swaps,,EUR swaps,\nDate,2Y,5Y,2Y,5Y\n2018-06-01,2.7,2.9,0.1,0.4\n2018-06-04,2.78,2.93,0.15,0.45";
    let euro = read(paste.as_bytes(), &Options::default().choose("curve", "quotes-2"));
    assert_eq!(
        (&*summary(&euro), euro.preset),
        ("swap 2Y 0.0015, swap 5Y 0.0045", Some(ratetree::Preset::EurEuribor))
    );
}

#[test]
fn japans_eras_and_code_page() {
    let reading = read(b"x,1\x94N,2\x94N\nH30.6.1,0.71,0.82\nH30.6.4,0.72,0.83", &Options::default());
    assert_eq!(summary(&reading), "par: 1Y 0.0072, 2Y 0.0083");
    assert_eq!(reading.sheet.as_json()["curve"]["date"], JUNE_2018);
}

#[test]
fn one_rates_past_is_its_fixings() {
    for paste in [
        "Name,Date,Value\nUSD-LIBOR-3M,2018-05-30,2.3\nUSD-LIBOR-3M,2018-05-31,2.32\nUSD-LIBOR-3M,2018-06-01,2.31\nUSD-LIBOR-3M,2018-06-04,2.31",
        "Date,Rate Type,Rate (%),Revised (Y/N)\n2018-05-30,SOFR,1.7,\n2018-05-31,SOFR,1.8,\n2018-06-01,SOFR,1.8,\n2018-06-04,SOFR,1.7,",
    ] {
        // The page's default is the date of whatever curve it last had.
        let options = serde_json::from_str(r#"{ "default_date": "1997-01-29" }"#).unwrap();
        let reading = read(paste.as_bytes(), &options);
        assert_eq!(reading.additions.unwrap()["fixings"].as_array().unwrap().len(), 4, "{paste}");
    }
}

#[test]
fn dates_in_three_columns_and_maturities_that_shorten() {
    check(
        JUNE_2018,
        &[
            (
                "year,month,day,cms2,cms5,cms7,cms10,cmt2,cmt5,cmt7,cmt10\n2018,6,1,2.7,2.8,2.8,2.9,2.4,2.7,2.8,2.8\n2018,6,4,2.78,2.93,2.96,2.99,2.5,2.8,2.9,2.9",
                "swap 2Y 0.0278, swap 5Y 0.0293, swap 7Y 0.0296, swap 10Y 0.0299",
                "3 other-curve",
            ),
            (
                "Date,Years,Spot\n2018-06-01,1.01,2.2\n2018-06-01,2.01,2.4\n2018-06-04,1,2.3\n2018-06-04,2,2.5",
                "zero: 1 0.023, 2 0.025",
                "",
            ),
        ],
    );
}

#[test]
fn dates_that_are_maturities_are_no_history_and_the_reverse() {
    let days = (1..=28).map(|day| format!("2018-02-{day:02},{},{}\n", 95 + day % 2, 90 + day % 3));
    check(
        JUNE_2018,
        &[
            (&format!("Date,Price A,Other\n{}", days.collect::<String>()), "", "2 no-maturity"),
            (
                "date,zero_rate,forward_6Mx6M\n2018-12-04,2.4,2.6\n2019-06-04,2.5,2.8",
                "zero: 2018-12-04 0.024, 2019-06-04 0.025",
                "",
            ),
            (
                "Code,Rate,Start Date,End Date\nXQ_1WD,2.3,2018-06-06,2018-09-06\nXQ_A,2.5,2018-09-06,2018-12-06",
                "deposit 3M 0.023, fra 2018-09-06 2018-12-06 0.025",
                "",
            ),
        ],
    );
}

#[test]
fn bloombergs_tickers_of_swaption_volatilities() {
    let paste = b"Date,USSV0C2 Curncy,USSV015 Curncy\n2018-06-01,21,25\n2018-06-04,22,26";
    let quotes = read(paste, &Options::default()).additions.unwrap()["models"][0]["fit"]["quotes"].clone();
    assert_eq!(
        (&quotes[1]["start"], &quotes[1]["end"], &quotes[1]["black_vol"]),
        (&"1Y".into(), &"6Y".into(), &0.26.into())
    );
}

#[test]
fn swaptions_by_their_dates() {
    let paste = b"expiry,maturity,black vol\n2018-12-04,2020-12-04,22\n2019-06-04,2024-06-04,26";
    let quotes = ratetree_import::volatilities::read(paste, &crate::on(JUNE_2018)).quotes;
    let ends: Vec<_> = quotes
        .iter()
        .map(|quote| (quote["start"].as_str().unwrap(), quote["end"].as_str().unwrap()))
        .collect();
    assert_eq!(ends, [("6M", "30M"), ("1Y", "6Y")]);
}

#[test]
fn wrapped_rows_unspaced_words_and_a_code_for_one_week() {
    check(
        JUNE_2018,
        &[
            (
                "0 3 12 24 60\n20180601 1.9 2.2 2.4\n2.7\n20180604 2.0 2.3 2.5\n2.8",
                "zero: 3M 0.02, 12M 0.023, 24M 0.025, 60M 0.028",
                "1 guess",
            ),
            (
                "日期,国债即期收益率:1年,国债即期收益率:2年\n2018-06-01,3.1,3.2\n2018-06-04,3.15,3.25",
                "zero: 1Y 0.0315, 2Y 0.0325",
                "",
            ),
            (
                "Date,EUREON1M=,EUREONSW=\n2018-06-01,-0.35,-0.36\n2018-06-04,-0.36,-0.37",
                "ois 1W -0.0037, ois 1M -0.0036",
                "",
            ),
        ],
    );
}

#[test]
fn rows_by_year_by_month_and_by_the_ecbs_keys() {
    let key = "YC.B.U2.EUR.4F.G_N_A.SV_C_YM.SR_";
    for (paste, curve) in [
        ("Year,1Y,2Y,5Y\n2016,1.1,1.2,1.3\n2017,1.5,1.6,1.7", "par: 1Y 0.015, 2Y 0.016, 5Y 0.017"),
        ("DATE,R_1Y,R_5Y\n1990:01,7.9,8.0\n1990:02,8.1,8.2", "par: 1Y 0.081, 5Y 0.082"),
        (
            &format!("Date,{key}1Y,{key}2Y\n2018-06-01,-0.6,-0.5\n2018-06-04,-0.7,-0.6"),
            "zero: 1Y -0.007, 2Y -0.006",
        ),
        ("x,y\n0.5,0.02\n1,0.021\n2,0.023", "zero: 0.5 0.02, 1 0.021, 2 0.023"),
    ] {
        assert_eq!(summary(&read(paste.as_bytes(), &Options::default())), curve);
    }
}
