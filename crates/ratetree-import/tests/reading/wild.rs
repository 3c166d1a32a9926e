//! The made-up files in `tests/pastes/wild`, each with one fault of real files. `expect.json` has the right readings.

use std::path::Path;

use ratetree_import::{Options, read, volatilities};
use serde_json::{Value, json};

use crate::on;

/// Whether `found` has all that `expected` has.
fn has(found: &Value, expected: &Value) -> bool {
    match (found, expected) {
        (_, Value::Object(fields)) => fields.iter().all(|(field, value)| has(&found[field], value)),
        (Value::Array(found), Value::Array(items)) => {
            found.len() == items.len() && found.iter().zip(items).all(|(a, b)| has(a, b))
        }
        (Value::Number(a), Value::Number(b)) => a.as_f64() == b.as_f64(),
        _ => found == expected,
    }
}

#[test]
fn every_wild_file_reads_as_expected_and_prices() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/pastes/wild");
    let cases: Value = serde_json::from_slice(&std::fs::read(folder.join("expect.json")).unwrap()).unwrap();
    for (name, case) in cases.as_object().unwrap() {
        if name.ends_with(".xlsx") && !cfg!(feature = "workbook") {
            continue;
        }
        let bytes = std::fs::read(folder.join(name)).unwrap();
        let options =
            case["date"].as_str().filter(|_| case["give_date"] != false).map_or_else(Options::default, on);
        if case["as"] == "volatilities" {
            let quotes = volatilities::read(&bytes, &options).quotes;
            let is_read = |expected| quotes.iter().any(|quote| has(quote, expected));
            assert!(case["quotes"].as_array().unwrap().iter().all(is_read), "{name}: {quotes:?}");
            continue;
        }
        let reading = read(&bytes, &options);
        let curve = &reading.sheet.as_json()["curve"];
        for (key, expected) in case.as_object().unwrap() {
            let holds = match key.as_str() {
                "curve" => has(curve, expected),
                "quotes" => has(&curve["quotes"], expected) && curve["date"] == case["date"],
                "all_quotes" => has(&curve["conventions"], expected),
                "preset" => json!(reading.preset) == *expected,
                "problem_on_line" => reading
                    .problems
                    .iter()
                    .any(|problem| problem.is_error() && json!(problem.line) == *expected),
                "at_most_quotes" => {
                    (1..=expected.as_u64().unwrap()).contains(&(reading.sources.len() as u64))
                }
                "not_kind" => curve.is_null() && reading.additions.is_some(),
                "must_price" => !curve.is_null(),
                "date" | "give_date" | "why" => true,
                _ => panic!("{name} expects {key}, which nothing checks"),
            };
            assert!(holds, "{name}, {key}: {curve} {:?}", reading.problems);
        }
        let report = ratetree::evaluate(&reading.sheet);
        assert!(curve.is_null() || !report.problems.iter().any(|problem| problem.is_error()), "{name}");
    }
}
