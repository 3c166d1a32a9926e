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
