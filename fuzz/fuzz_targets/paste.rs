//! Any bytes, through every reader of pastes.
#![no_main]

use ratetree::evaluate;
use ratetree_fuzz::{check_report, has_null};
use ratetree_import::{Options, fixings, history, read, volatilities};
use serde_json::json;

const CHOICES: [(&str, &str); 13] = [
    ("turn", "yes"),
    ("range", "B2:F9"),
    ("curve", "quotes-2"),
    ("column-A.role", "maturity"),
    ("column-A.role", "date"),
    ("column-A.unit", "months"),
    ("column-B.role", "zero"),
    ("column-B.role", "coupon"),
    ("column-B.role", "start"),
    ("column-C.role", "quote"),
    ("column-C.role", "volatility"),
    ("column-C.role", "fixing"),
    ("row-1.role", "maturity"),
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = Options::default();
    options.date = "2018-06-04".parse().ok().filter(|_| !bytes.len().is_multiple_of(4));
    options.grid = true;
    // A third of the inputs choose roles, by their first bytes.
    for byte in bytes.iter().take(if bytes.len() % 3 == 1 { 3 } else { 0 }) {
        let (id, value) = CHOICES[usize::from(*byte) % CHOICES.len()];
        options = options.choose(id, value);
    }
    let reading = read(bytes, &options);
    // A reading with no lines is a whole worksheet, which has its own target.
    if !reading.lines.is_empty() {
        assert!(!has_null(&json!(reading)), "{reading:?}");
        assert!(!reading.sources.is_empty() || reading.problems.iter().any(|problem| problem.is_error()));
        check_report(&reading.sheet);
        let is_refused = || evaluate(&reading.sheet).problems.iter().any(|problem| problem.is_error());
        assert!(reading.sources.is_empty() || !is_refused(), "{reading:?}");
    }
    assert!(!has_null(&json!(volatilities::read(bytes, &options))));
    assert!(!has_null(&json!(history::estimate(bytes, &options))));
    assert!(!has_null(&json!(fixings::read(bytes, &options))));
});
