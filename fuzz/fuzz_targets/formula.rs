//! Any text as a payoff formula, priced on a small tree.
#![no_main]

use serde_json::json;

libfuzzer_sys::fuzz_target!(|formula: &str| {
    ratetree_fuzz::check_report(
        &json!({
            "version": 1,
            "curve": { "kind": "zero", "compounding": "annual", "times": [1, 10], "rates": [0.04, 0.05] },
            "models": [{ "id": "m", "kind": "ho-lee", "step": 1, "sigma": 0.01 }],
            "trades": [{ "id": "f", "kind": "formula", "formula": formula, "expiry": 2, "exercise": "american" }],
        })
        .into(),
    );
});
