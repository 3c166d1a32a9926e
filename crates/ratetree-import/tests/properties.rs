//! Seeded properties of the readers.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use ratetree::{Code, Problem, evaluate};
use ratetree_import::{Options, Role, fixings, history, link, read, volatilities};
use serde_json::{Value, json};

const TENORS: [&str; 9] = ["1W", "1M", "3M", "6M", "2Y", "3Y", "5Y", "10Y", "30Y"];

/// Pieces of real pastes, to be thrown together.
const PIECES: &str = "3M|2Y|1.5Y|0Y|ON|Mar97|EDU8|ED1|SFR1|USDAM3L5Y=|DTB3|Bills|Bank discount|3x6|1Yx5Y|2018-09-19|03/04/2019|43362|2.31|97.52|0.0286|-0,47|(0.5)|25bp|5%|0|1|2|30|1e9|\
    2.80/82|-|#N/A|Swap|Future|FRA|Zero|Discount|Yield|Libor|Tenor|Date|Bid|Ask|Settle|Convexity|Vol|Strike|ATM|Total|SA|ACT/365|é|\"|(|\
    \t|\t|\t|,|,|;| | | |  |\n|\n|\n|\n|\n\n";

/// Gives every figure that is a number a believable size. One of another type stays as it is.
fn tame(value: &mut Value, field: &str) {
    match (value, field) {
        (Value::Object(fields), _) => fields.iter_mut().for_each(|(field, value)| tame(value, field)),
        (Value::Array(items), _) => items.iter_mut().for_each(|item| tame(item, field)),
        (figure @ Value::Number(_), "rate" | "rates" | "convexity") => *figure = json!(0),
        (figure @ Value::Number(_), "factors") => *figure = json!(1),
        (figure @ Value::Number(_), "price") => *figure = json!(100),
        _ => {}
    }
}

/// What the engine says of a sheet that is badly written. It has one code for a wrong type and for an unbelievable
/// size, and a paste may hold the second, so the figures are tamed first.
fn malformations(sheet: &Value) -> Vec<Problem> {
    let mut sheet = sheet.clone();
    tame(&mut sheet, "");
    let codes = [Code::UnknownField, Code::MissingField, Code::InvalidValue];
    let problems = evaluate(&sheet.into()).problems.into_iter();
    problems.filter(|problem| codes.iter().any(|code| problem.is(*code))).collect()
}

#[test]
fn a_value_of_the_wrong_type_is_a_malformation() {
    for (paste, place, wrong, path) in [
        ("2Y 2.78", "/curve/quotes/0/rate", json!("0.0278"), "curve.quotes[0].rate"),
        ("2Y 2.78", "/curve/conventions/spot_lag", json!(true), "curve.conventions.spot_lag"),
        ("T,DF\n1,0.95", "/curve/factors/0", json!("0.95"), "curve.factors[0]"),
    ] {
        let mut sheet = read(paste.as_bytes(), &options()).sheet.as_json().clone();
        assert_eq!(malformations(&sheet), []);
        *sheet.pointer_mut(place).unwrap() = wrong;
        let paths: Vec<_> = malformations(&sheet).into_iter().filter_map(|problem| problem.path).collect();
        assert_eq!(paths, [path]);
    }
}

fn options() -> Options {
    Options::default().on("2018-06-04".parse().unwrap())
}

fn jumble() -> impl Strategy<Value = String> {
    let piece = (select(PIECES.split('|').collect::<Vec<_>>()), select(vec!["", " ", "\t", "\t", "\n"]));
    prop::collection::vec(piece, 0..40)
        .prop_map(|pieces| pieces.into_iter().flat_map(|(piece, gap)| [piece, gap]).collect())
}

/// Tables that look like market data, with maturities that clash and figures that no curve can meet.
fn table() -> impl Strategy<Value = String> {
    let list = |words: &'static str| select(words.split('|').collect::<Vec<_>>());
    let title = list(
        "|Swaps|SOFR OIS|Euribor 6M swaps|Zero rates|Discount factors|Par yields|Forward rates|Bills|Cap vols|Maturity,Coupon,Price|SOFR fixings",
    );
    let maturity = list(
        "ON|TN|1D|1W|3M|12M|1Y|18M|2Y|5Y|30Y|31Y|100Y|3x6|Jun18|Sep18|SR1M8|0|0.5|7|2018-06-01|2018-06-05|2018-09-19|2028-06-06",
    );
    let figure = list("2.31|2.5|2.78|3.1|0|-0.4|-30|15|60|190|0.97|0.03|97.52|2.5,99.1|9,40");
    let rows = prop::collection::vec(
        (maturity, figure).prop_map(|(maturity, figure)| format!("{maturity},{figure}\n")),
        1..7,
    );
    prop::collection::vec(
        (title, rows).prop_map(|(title, rows)| format!("{title}\n{}\n", rows.concat())),
        1..4,
    )
    .prop_map(|tables| tables.concat())
}

/// Mostly none, or some of what the grid offers.
fn choices() -> impl Strategy<Value = std::collections::BTreeMap<String, String>> {
    let offered = "turn=yes range=A2:B9 curve=quotes-2 column-A.role=maturity column-A.unit=months column-B.role=swap \
        column-B.role=future column-B.role=discount column-B.role=coupon column-C.role=bond-price column-B.unit=bp row-2.role=zero";
    let choice = select(offered.split(' ').collect::<Vec<_>>()).prop_map(|choice| {
        let (id, value) = choice.split_once('=').unwrap();
        (id.to_owned(), value.to_owned())
    });
    prop_oneof![2 => Just(Vec::new()), 1 => prop::collection::vec(choice, 1..4)]
        .prop_map(|choices| choices.into_iter().collect())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1997), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_curve_in_any_dress_is_read_to_the_last_digit(
        level in 700..30_000_u32,
        steps in prop::collection::vec(0..150_u32, 2..=TENORS.len()),
        (separator, mark) in select(vec![("\t", "."), ("\t", ","), (";", ","), (",", "."), (", ", "."), (" ", "."), ("   ", ","), (" | ", ".")]),
        suffix in select(vec!["", "%", " %"]),
        has_header: bool,
        runs_across: bool,
    ) {
        let thousandths: Vec<u32> = steps.iter().scan(level, |rate, step| { *rate += step; Some(*rate) }).collect();
        let figures = thousandths.iter().map(|rate| format!("{}{mark}{:03}{suffix}", rate / 1000, rate % 1000));
        let header = has_header.then(|| ("Tenor", "Rate".to_owned()));
        let cells: Vec<(&str, String)> = header.into_iter().chain(TENORS.into_iter().zip(figures)).collect();
        let paste = if runs_across {
            let (tenors, rates): (Vec<_>, Vec<_>) = cells.into_iter().unzip();
            format!("{}\n{}", tenors.join(separator), rates.join(separator))
        } else {
            cells.iter().map(|(tenor, rate)| format!("{tenor}{separator}{rate}\n")).collect()
        };
        let quote = |(tenor, rate): (&str, &u32)| {
            let kind = if tenor.ends_with('Y') { "swap" } else { "deposit" };
            json!({ "kind": kind, "tenor": tenor, "rate": format!("{rate}e-5").parse::<f64>().unwrap() })
        };
        let reading = read(paste.as_bytes(), &options().choose("preset", "usd-libor").choose("table-1.instrument", "by-tenor"));
        prop_assert_eq!(&reading.problems, &[], "{}", paste);
        prop_assert_eq!(&reading.sheet.as_json()["curve"]["quotes"], &TENORS.into_iter().zip(&thousandths).map(quote).collect::<Value>());
    }

    #[test]
    fn whatever_is_read_is_a_worksheet_with_every_line_accounted_for(paste in jumble()) {
        let reading = read(paste.as_bytes(), &options());
        prop_assert_eq!(reading.lines.len(), paste.split_terminator('\n').count());
        prop_assert!(!reading.sources.is_empty() || reading.problems.iter().any(|problem| problem.is_error()));
        for line in &reading.lines {
            let is_named = reading.problems.iter().any(|problem| problem.line == Some(line.number));
            prop_assert_eq!(line.role == Role::Reported, is_named);
            prop_assert!(line.role != Role::Decoration || !reading.sources.contains(&line.number));
        }
        prop_assert_eq!(malformations(reading.sheet.as_json()), []);
    }

    #[test]
    fn a_sheet_that_is_read_is_never_refused(paste in prop_oneof![jumble(), table()], choices in choices(), has_date: bool) {
        let mut options = if has_date { options() } else { Options::default() };
        (options.choices, options.grid) = (choices, true);
        let reading = read(paste.as_bytes(), &options);
        let errors: Vec<Problem> = evaluate(&reading.sheet).problems.into_iter().filter(Problem::is_error).collect();
        match reading.sheet.as_json().get("curve") {
            Some(_) => prop_assert_eq!(errors, []),
            None => prop_assert!(reading.problems.iter().any(Problem::is_error)),
        }
    }

    #[test]
    fn the_other_readers_give_finite_figures_or_an_error(paste in jumble()) {
        let vols = volatilities::read(paste.as_bytes(), &options());
        prop_assert!(!vols.quotes.is_empty() || vols.problems.iter().any(|problem| problem.is_error()));
        prop_assert!(!json!(vols.quotes).to_string().contains("null"));
        let estimate = history::estimate(paste.as_bytes(), &options());
        prop_assert!(!estimate.terms.is_empty() || estimate.problems.iter().any(|problem| problem.is_error()));
        prop_assert!(estimate.terms.iter().all(|term| term.deviation.is_finite()));
        let past = fixings::read(paste.as_bytes(), &options());
        prop_assert!(!past.sources.is_empty() || past.problems.iter().any(|problem| problem.is_error()));
        prop_assert!(!json!(past.sheet).to_string().contains("null"));
    }

    #[test]
    fn a_link_gives_back_its_worksheet(title: String, rates in prop::collection::vec(prop::num::f64::NORMAL, 0..20)) {
        let sheet = json!({ "version": 1, "title": title, "curve": { "rates": rates } }).into();
        prop_assert_eq!(link::decode(&link::encode(&sheet).unwrap()).unwrap(), sheet);
    }
}
