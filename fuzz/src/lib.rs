//! What must hold of a report, whatever the worksheet.

use ratetree::{Worksheet, evaluate};

/// Prices the sheet, and panics unless each trade has a finite price or an error.
pub fn check_report(sheet: &Worksheet) {
    let report = evaluate(sheet);
    for trade in &report.trades {
        assert_ne!(trade.price.is_some(), trade.error.is_some(), "{trade:?}");
    }
    // JSON has no NaN or infinity, so either would be written as null.
    assert!(!has_null(&serde_json::json!(report)), "{report:?}");
}

pub fn has_null(json: &serde_json::Value) -> bool {
    match json {
        serde_json::Value::Array(items) => items.iter().any(has_null),
        serde_json::Value::Object(fields) => fields.values().any(has_null),
        other => other.is_null(),
    }
}
