use ratetree::{Report, evaluate};
use serde_json::Value;
use std::path::PathBuf;

pub fn data_path(relative: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../tests").join(relative)
}

pub fn data(relative: &str) -> Value {
    serde_json::from_str(&std::fs::read_to_string(data_path(relative)).unwrap()).unwrap()
}

pub fn report(sheet: &Value) -> Report {
    evaluate(&sheet.clone().into())
}
