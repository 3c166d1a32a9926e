//! Twarog's records and histories of curves, against the `twarog.*` entries of `tests/papers/published.json`.

use ratetree::{Worksheet, evaluate};
use ratetree_import::{Options, history, read, twarog};
use serde_json::{Value, json};

fn published(id: &str) -> Value {
    let all: Value = serde_json::from_str(include_str!("../../../tests/papers/published.json")).unwrap();
    let entries = ["examples", "reference_values"].iter().flat_map(|list| all[list].as_array().unwrap());
    entries.into_iter().find(|entry| entry["id"] == id).unwrap().clone()
}

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|number| number.as_f64().unwrap()).collect()
}

fn record(size: usize, values: &[f64]) -> String {
    format!("{size}, {}\n", values.iter().map(f64::to_string).collect::<Vec<_>>().join(", "))
}

fn table_1() -> String {
    let table = published("twarog.table2.as_stated");
    table["inputs"]["yields"].as_array().unwrap().iter().map(|yields| record(4, &numbers(yields))).collect()
}

fn sheet(spacings: &Value) -> Worksheet {
    let vols: Vec<f64> = numbers(spacings)[1..].iter().map(|spacing| spacing / 2.0).collect();
    let period = |kind: &str, strike: f64| json!({ "id": kind, "kind": kind, "start": 0, "end": 4, "strike": strike, "frequency": "1Y" });
    let model = json!({ "id": "m", "kind": "extended-ho-lee", "step": 1, "short_rate_vols": vols });
    json!({ "version": 1, "models": [model], "trades": [period("cap", 0.05), period("floor", 0.07)] }).into()
}

#[track_caller]
fn assert_near(found: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    assert!(
        found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance),
        "{found:?} is not {expected:?}"
    );
}

#[test]
fn yields_give_the_a_of_table_2() {
    for (id, column) in [("twarog.table2.as_stated", "recomputed"), ("twarog.table2.shifted_b", "printed")] {
        let table = published(id);
        let options = Options::default().choose("volatility", "sheet");
        let batch = twarog::price(table_1().as_bytes(), &sheet(&table["inputs"]["b"]), &options);
        assert_eq!((batch.rows.len(), &batch.problems[..]), (9, &[][..]));
        for (row, expected) in batch.rows.iter().zip(table[column].as_array().unwrap()) {
            assert_near(&row.a[..3], &numbers(expected), table["tolerance"].as_f64().unwrap());
            assert_near(&row.b, &numbers(&table["inputs"]["b"]), 1e-14);
        }
    }
}

#[test]
fn the_papers_csv_example_goes_out_and_comes_back() {
    let example = published("twarog.csv_example.as_stated");
    let (yields, sheet) = (numbers(&example["inputs"]["yields"]), sheet(&example["inputs"]["b"]));
    let out = twarog::price(record(4, &yields).as_bytes(), &sheet, &Options::default());
    assert_near(&out.rows[0].a, &numbers(&example["recomputed"]), 1e-12);
    let back = twarog::price(out.parameters_csv.as_bytes(), &sheet, &Options::default());
    assert_near(&back.rows[0].yields, &yields, 1e-14);
    let expected = &published("twarog.four_period_cap_floor")["values"];
    for batch in [out, back] {
        let prices: Vec<f64> = batch.rows[0].trades.iter().map(|trade| trade.price.unwrap()).collect();
        assert_near(&prices, &numbers(&json!([expected["cap"], expected["floor"]])), 1e-9);
    }
}

#[test]
fn the_printed_parameters_misprice_the_curve_as_the_erratum_says() {
    let example = published("twarog.csv_example.as_stated");
    let parameters = [numbers(&example["printed"]), numbers(&example["inputs"]["b"])].concat();
    let reading = read(record(4, &parameters).as_bytes(), &Options::default());
    assert!(!evaluate(&reading.sheet).has_errors());
    let pairs = numbers(&reading.sheet.as_json()["curve"]["rates"])
        .into_iter()
        .zip(numbers(&example["inputs"]["yields"]));
    let mispricing: Vec<f64> = (1..)
        .zip(pairs)
        .map(|(years, (implied, given))| ((given - implied) * f64::from(years)).exp_m1())
        .collect();
    assert_near(&mispricing, &numbers(&example["relative_bond_mispricing_of_printed_tree"]), 1e-12);
}

#[test]
fn b_is_twice_the_sample_deviation_of_the_yields() {
    let expected = numbers(&published("twarog.table2.b")["twice_stdev_of_9_rows"]);
    let estimate = history::estimate(table_1().as_bytes(), &Options::default());
    assert_near(
        &estimate.terms.iter().map(|term| 2.0 * term.deviation).collect::<Vec<_>>(),
        &expected,
        1e-13,
    );
    let vols = numbers(&estimate.from_levels.unwrap()["short_rate_vols"]);
    assert_near(&vols.iter().map(|vol| 2.0 * vol).collect::<Vec<_>>(), &expected[1..], 1e-13);
    let batch = twarog::price(table_1().as_bytes(), &json!({ "version": 1 }).into(), &Options::default());
    assert_near(&batch.rows[8].b[1..], &expected[1..], 1e-13);
}

#[test]
fn a_bad_record_costs_only_its_line() {
    let file = "2, 0.05, 0.06\n3, 0.05, 0.06\n2, 5, 6\n2, 0.05, n/a\n2, 0.05, 0.04, 0, -0.01\n2, 0.04, 0.05";
    let batch = twarog::price(file.as_bytes(), &json!({ "version": 1 }).into(), &Options::default());
    assert_eq!(batch.rows.iter().map(|row| row.line).collect::<Vec<_>>(), [1, 6]);
    assert_eq!(batch.problems.iter().filter_map(|problem| problem.line).collect::<Vec<_>>(), [2, 3, 4, 5]);
}

/// Made-up yields. The figures are from Python's `statistics.stdev`.
#[test]
fn changes_are_annualised_by_the_dates_and_skip_missing_days() {
    let newest_first = "Date,1 Yr,3 Yr\n03/08/2024,4.12,4.45\n03/07/2024,4.20,.\n03/06/2024,4.05,\n03/05/2024,4.10,4.35\n03/04/2024,4.00,4.30";
    let by_rows = "date,tenor,rate\n2024-03-04,1Y,4\n2024-03-05,1Y,4.1\n2024-03-06,1Y,4.05\n2024-03-07,1Y,4.2\n2024-03-08,1Y,4.12\n\
                   2024-03-04,3Y,4.3\n2024-03-05,3Y,4.35\n2024-03-08,3Y,4.45";
    for paste in [newest_first, by_rows] {
        let estimate = history::estimate(paste.as_bytes(), &Options::default());
        assert_eq!(estimate.problems, []);
        assert_near(
            &estimate.terms.iter().map(|term| term.deviation).collect::<Vec<_>>(),
            &[0.0007536577472566717, 0.0007637626158259754],
            1e-15,
        );
        let (one, three) = (0.017819090885901, 0.005612486080160991);
        let model = estimate.from_changes.unwrap();
        assert_near(&numbers(&model["spot_vols"]), &[one, f64::midpoint(one, three), three], 1e-14);
    }
}
