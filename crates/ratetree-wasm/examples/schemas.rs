//! Prints the worksheet's JSON Schema, and the definitions from which the build makes the TypeScript types.

use ratetree::views;
use schemars::generate::SchemaSettings;
use serde_json::{Map, Value, json};

/// The definitions of some types and of all that they hold.
macro_rules! definitions {
    ($settings:expr; $($type:ty),+ $(,)?) => {{
        let mut generator = ratetree::schema::generator($settings);
        $(generator.subschema_for::<$type>();)+
        generator.take_definitions(true)
    }};
}

fn main() {
    let settings = SchemaSettings::draft2020_12;
    let outputs = definitions!(settings().for_serialize();
        ratetree::Report,
        ratetree::Preset,
        ratetree_import::Reading,
        views::CurveView,
        views::DayCountView,
        views::TreeView,
        views::NodeView,
        views::ModelView,
        views::WorkingView,
        views::CurveWorkingView,
        views::MeasuresView,
        views::RiskView,
        views::SweepView,
        views::ConvergenceView,
        views::CompareView,
    );
    let inputs = definitions!(settings().for_deserialize();
        ratetree_import::Options,
        views::CurveRequest,
        views::DayCountRequest,
        views::TreeRequest,
        views::NodeRequest,
        views::ModelRequest,
        views::WorkingRequest,
        views::CurveWorkingRequest,
        views::MeasuresRequest,
        views::RiskRequest,
        views::SweepRequest,
        views::ConvergenceRequest,
        views::CompareRequest,
    );
    let mut definitions: Map<_, _> = outputs.into_iter().chain(inputs).collect();

    let worksheet = ratetree::schema::worksheet();
    let mut root = worksheet.clone();
    if let Some(Value::Object(parts)) = root.remove("$defs") {
        definitions.extend(parts);
    }
    definitions.insert("Worksheet".to_owned(), root.to_value());
    // In Rust a worksheet is any JSON, so that it can hold whatever was typed.
    definitions["Reading"]["properties"]["sheet"] = json!({ "$ref": "#/$defs/Worksheet" });

    println!("{}", json!({ "worksheet": worksheet, "definitions": definitions }));
}
