//! Lists of bonds. The quotes are made up, except where a test names its source.

use ratetree::evaluate;
use ratetree_import::{Options, Reading, read};
use serde_json::{Value, json};

fn on(date: &str) -> Options {
    Options::default().on(date.parse().unwrap())
}

/// A reading whose curve is of bonds, and is built by the engine.
fn bonds(paste: &str, options: &Options) -> Reading {
    let reading = read(paste.as_bytes(), options);
    assert_eq!(curve(&reading)["kind"], "bonds", "{paste}\n{:?}", reading.problems);
    assert!(evaluate(&reading.sheet).curve.is_some(), "{paste}");
    reading
}

fn curve(reading: &Reading) -> &Value {
    &reading.sheet.as_json()["curve"]
}

/// Each bond's maturity, coupon and quote.
fn summary(reading: &Reading) -> String {
    let bond = |bond: &Value| {
        let fields = ["maturity", "coupon", "frequency", "price", "yield", "discount"];
        fields.iter().filter_map(|field| bond.get(field)).map(Value::to_string).collect::<Vec<_>>().join(" ")
    };
    curve(reading)["bonds"]
        .as_array()
        .unwrap()
        .iter()
        .map(bond)
        .collect::<Vec<_>>()
        .join(", ")
        .replace('"', "")
}

fn questions(reading: &Reading) -> Vec<&str> {
    reading
        .decisions
        .iter()
        .filter(|decision| decision.question.is_some())
        .map(|decision| &*decision.id)
        .collect()
}

fn reported(reading: &Reading) -> Vec<(usize, &str)> {
    reading.problems.iter().filter_map(|problem| Some((problem.line?, problem.code))).collect()
}

#[test]
fn hulls_bonds_give_his_zero_rates() {
    // Hull, Options, Futures, and Other Derivatives, 9th edition, tables 4.3 and 4.4.
    let paste = "Bond principal ($)\tTime to maturity (years)\tAnnual coupon ($)\tBond price ($)\n\
        100\t0.25\t0\t97.5\n100\t0.50\t0\t94.9\n100\t1.00\t0\t90.0\n100\t1.50\t8\t96.0\n100\t2.00\t12\t101.6";
    for paste in [paste, &paste.replace('\t', " ")] {
        let mut sheet = bonds(paste, &Options::default()).sheet.as_json().clone();
        let zero = |years| json!({ "id": format!("{years}"), "kind": "bond", "maturity": years, "coupon": 0, "frequency": "6M", "notional": 1 });
        sheet["trades"] = json!([zero(1.5), zero(2.0)]);
        let report = evaluate(&sheet.into());
        for (years, rate) in [(1.5, 0.10681), (2.0, 0.10808)] {
            let price = report.price(&format!("{years}")).unwrap_or_else(|| panic!("{:?}", report.problems));
            assert!((-price.ln() / years - rate).abs() < 5e-6);
        }
    }
}

#[test]
fn one_list_reads_the_same_however_it_is_written() {
    for paste in [
        "Maturity,Coupon,Price\n2025-11-15,4.5,99.5\n2030-05-15,2.25,88.25",
        "maturityDate,couponRate,cleanPrice\n11/15/2025,0.045,0.995\n5/15/2030,0.0225,0.8825",
        "Maturity\tCoupon\tFace\tPrice\n15-Nov-25\t45\t1000\t995\n15-May-30\t22.5\t1000\t882.5",
        "Maturity Coupon Bid Asked Chg\n11/15/2025 4 1/2 99-15+ 99-16+ -0.1\n5/15/2030 2 1/4 88:07 88:09 0.2",
        "Security\tLast\nT 4 1/2 11/15/25\t99-16\nT 2 ¼ 05/15/30\t88 8/32",
        "T 4 1/2 11/15/25   99-16\nT 2.25 05/15/30   88-08",
        "Name,Redemption date,Price\n4½% Treasury Gilt 2025,15/11/2025,£99.50\n2¼% Treasury Gilt 2030,15/05/2030,£88.25",
        "Name,Price\nCAN 4.5 Nov 25,99.5\nCAN 2.25 May 30,88.25",
        "\tCoupon\tMaturity\tBid\tAsk\nBond\trate\tdate\tprice\tprice\nA\t4.5%\t45976\t99.4\t99.6\nB\t2.25%\t47618\t88.2\t88.3",
        "CUSIP,RATE,MATURITY DATE,BUY,SELL\n91282CAA1,4.5%,11/15/2025,99.6,99.4\n91282CAB2,2.25%,05/15/2030,88.3,88.2",
        "Fälligkeit;Kupon;Kurs\n15.11.2025;4,500;99,500\n15.05.2030;2,250;88,250",
        "Échéance;Coupon;Cours\n15/11/2025;4,5;99,5\n15/05/2030;2,25;88,25",
        "Vencimiento;Cupón;Precio\n15/11/2025;4,5;99,5\n15/05/2030;2,25;88,25",
        "Scadenza;Cedola;Prezzo\n15/11/2025;4,5;99,5\n15/05/2030;2,25;88,25",
        "Vencimento;Cupom;Preço\n15/11/2025;4,5;99,5\n15/05/2030;2,25;88,25",
        "isin,pOpen,pClose,maturity,couponRate\nca0000000011,99,99.5,2025-11-15 0:00,4.5\nca0000000022,88,88.25,2030-05-15 0:00,2.25",
        "Maturity,Coupon,Price\n2025-11-15,4.5,99.5\n\nLong bonds\nMaturity,Coupon,Price\n2030-05-15,2.25,88.25",
    ] {
        let reading = bonds(paste, &on("2024-03-01"));
        assert_eq!(summary(&reading), "2025-11-15 0.045 99.5, 2030-05-15 0.0225 88.25", "{paste}");
        assert_eq!(reported(&reading), [], "{paste}");
    }
}

/// Bonds to 15 August, on 15 October 2021, each with a price from its yield by the sum of its payments.
fn priced(per_year: i32, is_dirty: bool, write: fn(f64) -> String) -> String {
    // 61 days have passed, of 184 in the half-year and 365 in the year.
    let passed = 61.0 / if per_year == 1 { 365.0 } else { 184.0 };
    let row = |(years, coupon): (i32, f64)| {
        let rate = 0.03 + 0.001 * f64::from(years);
        let factor = |period| (1.0 + rate / f64::from(per_year)).powf(passed - f64::from(period));
        let payment = coupon / f64::from(per_year);
        let cash =
            (1..=years * per_year).map(factor).sum::<f64>() * payment + 100.0 * factor(years * per_year);
        let price = if is_dirty { cash } else { cash - passed * payment };
        format!("{}-08-15,{coupon},{},{:.4}\n", 2021 + years, write(price), 100.0 * rate)
    };
    (1..).zip([8.0, 0.5, 6.25, 1.0, 7.5, 2.0, 9.0, 0.25]).map(row).collect()
}

fn decimal(price: f64) -> String {
    format!("{price:.4}")
}

#[test]
fn yields_beside_prices_settle_the_date_the_frequency_and_the_style() {
    let journal = |price: f64| {
        let eighths = (price * 256.0).round() as u32;
        format!("{}.{:02}{}", eighths / 256, eighths % 256 / 8, eighths % 8)
    };
    for (per_year, is_dirty, write) in [
        (1, false, decimal as fn(f64) -> String),
        (2, false, decimal),
        (1, true, decimal),
        (2, true, decimal),
        (2, false, journal),
    ] {
        let reading = bonds(
            &format!("Maturity,Coupon,Price,Yield\n{}", priced(per_year, is_dirty, write)),
            &Options::default(),
        );
        assert_eq!(curve(&reading)["date"], "2021-10-15");
        assert_eq!(curve(&reading)["frequency"], if per_year == 1 { "1Y" } else { "6M" });
        assert_eq!(reading.problems, []);
        let report = json!(evaluate(&reading.sheet));
        assert!((report["curve"]["bonds"][6]["yield"].as_f64().unwrap() - 0.037).abs() < 1e-5);
    }
}

#[test]
fn a_list_without_a_header_needs_its_yields_or_a_question() {
    let paste = priced(1, false, decimal);
    assert_eq!(questions(&bonds(&paste, &Options::default())), [""; 0]);
    let bare: String = paste.lines().map(|line| format!("{}\n", line.rsplit_once(',').unwrap().0)).collect();
    assert!(questions(&bonds(&bare, &on("2021-10-15"))).contains(&"bonds.column"));
}

#[test]
fn what_has_no_evidence_is_asked_until_it_is_chosen() {
    let paste = "Maturity,Coupon,Price\n2025-11-15,4.5,99.5\n2030-05-15,2.25,88.25";
    let mut options = Options::default();
    options.default_date = "2024-02-15".parse().ok();
    assert_eq!(questions(&bonds(paste, &options)), ["date", "bonds.frequency", "bonds.price"]);
    let chosen =
        bonds(paste, &on("2024-02-15").choose("bonds.frequency", "6M").choose("bonds.price", "dirty"));
    assert_eq!(chosen.problems, []);
    // 92 of the period's 182 days have passed.
    assert!(
        (curve(&chosen)["bonds"][0]["price"].as_f64().unwrap() - (99.5 - 2.25 * 92.0 / 182.0)).abs() < 1e-9
    );
    assert_eq!(read(paste.as_bytes(), &Options::default()).problems[0].code, "no-date");
}

#[test]
fn the_date_comes_from_a_title_a_column_or_the_years_to_maturity() {
    for paste in [
        "Treasuries at the close of 1 March 2024\nMaturity,Coupon,Price\n2025-11-15,4.5,99.5\n2030-05-15,2.25,88.25",
        "Quote date,Maturity,Coupon,Price\n2024-03-01,2025-11-15,4.5,99.5\n2024-03-01,2030-05-15,2.25,88.25",
        // 624 and 2266 days.
        "Maturity,Years,Coupon,Price\n2025-11-15,1.7096,4.5,99.5\n2030-05-15,6.2082,2.25,88.25",
    ] {
        assert_eq!(curve(&bonds(paste, &Options::default()))["date"], "2024-03-01", "{paste}");
        assert!(questions(&bonds(paste, &on("2024-06-03"))).contains(&"date"), "{paste}");
    }
}

#[test]
fn a_history_gives_the_day_asked_for_or_else_the_latest() {
    for paste in [
        "Coupon,Maturity,01/09/2023,01/10/2023\n1.75,3/1/2024,97.31,97.35\n1.5,9/1/2024,96.12,96.18",
        "Coupon,Maturity,Jan.9 Close,Jan.10 Close\n1.75,3/1/2024,97.31,97.35\n1.5,9/1/2024,96.12,96.18",
        "Date,Maturity,Coupon,Price\n2023-01-09,2024-03-01,1.75,97.31\n2023-01-09,2024-09-01,1.5,96.12\n\
         2023-01-10,2024-03-01,1.75,97.35\n2023-01-10,2024-09-01,1.5,96.18",
    ] {
        assert_eq!(
            summary(&bonds(paste, &on("2023-01-09"))),
            "2024-03-01 0.0175 97.31, 2024-09-01 0.015 96.12"
        );
        assert_eq!(
            summary(&bonds(paste, &Options::default())),
            "2024-03-01 0.0175 97.35, 2024-09-01 0.015 96.18"
        );
    }
}

#[test]
fn yields_bills_strips_and_own_frequencies_are_read() {
    for (paste, expected) in [
        ("Years,Coupon,YTM\n2,3,4.1\n5,6,4.3", "2.0 0.03 0.041, 5.0 0.06 0.043"),
        (
            "Maturity (months),Coupon,Frequency,Price\n18,3,2,98\n36,6,1,104",
            "1.5 0.03 98.0, 3.0 0.06 1Y 104.0",
        ),
        (
            "CUSIP,Maturity,Price\n912833AA1,2025-05-15,95.1\n912833AB2,2026-05-15,91",
            "2025-05-15 95.1, 2026-05-15 91.0",
        ),
        (
            "Maturity,CPN,PX_LAST\n2024-05-30,0,5.25\n2026-05-15,4,99",
            "2024-05-30 0.0525, 2026-05-15 0.04 99.0",
        ),
    ] {
        assert_eq!(summary(&bonds(paste, &on("2024-03-01"))), expected);
    }
}

#[test]
fn a_bad_row_costs_only_its_line() {
    let paste = "Type,Maturity,Coupon,Bid,Ask\nNote,2023-11-15,1,99,99.2\nNote,2025-11-15,4.5,99.4,99.6\n\
        TIPS,2026-01-15,0.5,97,97.2\nFRN,2026-01-31,5.5,100,100.1\nNote,,3,97,97.2\nNote,2027-05-15,3,n/a,n/a\n\
        Note,2028-05-15,3,9.5,95\nNote,2029-05-15,,95,95.2\nNote,2030-05-15,2.25,88.2,88.3\n\
        Index-linked\nBond,2031-01-15,0.25,90,90.2";
    let reading = bonds(paste, &on("2024-03-01"));
    assert_eq!(reading.sources, [3, 10]);
    let codes = [
        (2, "expired"),
        (4, "other-curve"),
        (5, "other-curve"),
        (6, "no-maturity"),
        (7, "missing-value"),
        (8, "wide-spread"),
        (9, "missing-value"),
        (12, "other-curve"),
    ];
    assert_eq!(reported(&reading), codes);
}

#[test]
fn issuers_and_currencies_are_never_merged_unasked() {
    let paste = "ISIN,Maturity,Coupon,Price\nDE0000000011,2026-02-15,0.5,96\nIT0000000011,2027-02-01,3,99\n\
        DE0000000022,2030-02-15,1,92\nIT0000000022,2031-02-01,4,101\nDE0000000033,2034-02-15,2,97";
    let reading = bonds(paste, &on("2024-03-01"));
    assert!(reading.sources == [2, 4, 6] && questions(&reading).contains(&"bonds.curve"));
    let italy = bonds(paste, &on("2024-03-01").choose("bonds.curve", "IT"));
    assert_eq!(italy.sources, [3, 5]);
    assert_eq!([&curve(&reading)["frequency"], &curve(&italy)["frequency"]], ["1Y", "6M"]);
}

/// Bonds at par, on a flat curve, with `each` on every maturity.
fn ladder(maturities: usize, each: usize) -> String {
    let row = |index: usize| format!("{},4,100\n", 1 + index / each);
    format!("Years,Coupon,Price\n{}", (0..maturities * each).map(row).collect::<String>())
}

#[test]
fn the_fit_suits_the_list() {
    for (maturities, each, fit, count) in [
        (30, 1, "exact", 30),
        (3, 2, "exact", 3),
        (5, 2, "nelson-siegel", 10),
        (12, 2, "svensson", 24),
        (12, 100, "svensson", 1000),
    ] {
        let reading = bonds(&ladder(maturities, each), &Options::default());
        assert_eq!((curve(&reading)["fit"].as_str(), reading.sources.len()), (Some(fit), count));
    }
    assert_eq!(bonds(&ladder(5, 2), &Options::default().choose("bonds.fit", "exact")).sources.len(), 5);
}

#[test]
fn a_bond_far_from_its_neighbours_is_left_out() {
    let reading = bonds(&ladder(10, 1).replace("\n6,4,", "\n6,0.5,"), &Options::default());
    assert_eq!((reported(&reading), reading.sources.len()), (vec![(7, "outlier")], 9));
}

#[test]
fn other_tables_are_not_taken_for_bonds() {
    for paste in [
        "USD swaps\nTenor,Coupon,Price\n2Y,4.5,100\n5Y,4.1,100",
        "Tenor,Coupon,Bid,Ask\n2Y,4.5,4.49,4.51\n5Y,4.1,4.08,4.13",
        "Maturity,Coupon,Yield\n1,4,4\n2,4.5,4.5\n3,5,5",
        "Maturity,Zero coupon rate,Price\n1,4,96.15\n2,4.5,91.57",
        "Maturity,Price\n1,96.15\n2,91.57",
        "Time,Coupon,Cash flow,Price\n1,5,5,4.8\n2,5,5,4.6\n3,5,105,92.1",
        "Expiry,Price,Rate\n2024-06-19,95.25,4.75\n2024-09-18,95.5,4.5",
        "2024-06-19,95.25,4.75\n2024-09-18,95.5,4.5\n2024-12-18,95.75,4.25",
        "Date,Coupon,Maturity,Price\n2024-02-28,4,2030-05-15,98\n2024-02-29,4,2030-05-15,98.1",
        "Inflation-linked bonds\nMaturity,Coupon,Price\n2025-11-15,0.5,99.5\n2030-05-15,0.25,92.25",
    ] {
        assert_ne!(curve(&read(paste.as_bytes(), &on("2024-03-01")))["kind"], "bonds", "{paste}");
    }
}

#[test]
fn bonds_without_prices_are_named_and_give_no_curve() {
    let paste = b"ISIN,Maturity,Coupon\nCA0000000011,2025-11-15,4.5\nCA0000000022,2030-05-15,2.25";
    let reading = read(paste, &on("2024-03-01"));
    assert!(curve(&reading).is_null() && reading.finds[0].name.contains("without prices"));
}

#[test]
fn the_users_roles_outrank_the_headings() {
    let roles = |ids: [&str; 3]| {
        let roles = ids.into_iter().zip(["maturity", "coupon", "bond-price"]);
        roles.fold(on("2024-03-01"), |options, (id, role)| options.choose(format!("{id}.role"), role))
    };
    let down = roles(["column-A", "column-B", "column-C"]);
    for (paste, options) in [
        ("2,4.5,99.5,101\n5,2.25,88.25,102", &down),
        ("Swaps\nRate,Yield,Volume,Price\n2,4.5,99.5,101\n5,2.25,88.25,102", &down),
        ("a,2,5\nb,4.5,2.25\nc,99.5,88.25", &roles(["row-1", "row-2", "row-3"]).choose("turn", "yes")),
    ] {
        assert_eq!(summary(&bonds(paste, options)), "2.0 0.045 99.5, 5.0 0.0225 88.25", "{paste}");
    }
    let par = on("2024-03-01").choose("column-B.role", "par");
    assert_eq!(curve(&read(b"Years,Coupon,Price\n2,4.5,99.5\n5,2.25,88.25", &par))["kind"], "par");
}

#[test]
fn dates_between_the_figures_and_a_databases_names_make_no_difference() {
    for header in ["Issue date,Coupon,Maturity,Price", "tdatdt,tcouprt,tmatdt,tdnomprc"] {
        let paste = format!(
            "{header}\n2015-02-15,2,2025-02-15,99.1\n2016-02-15,1.5,2026-02-15,95.2\n2017-02-15,2.25,2027-02-15,94.9"
        );
        let reading = read(paste.as_bytes(), &Options::default().on("2024-03-05".parse().unwrap()));
        assert_eq!(reading.sheet.as_json()["curve"]["bonds"][1]["price"], 95.2, "{header}");
    }
}
