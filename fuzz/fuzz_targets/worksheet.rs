//! Any JSON as a worksheet, or as a reference case that holds one.
//!
//! Changed bytes seldom stay JSON, so most changes are made to a value instead.
#![no_main]

use ratetree::Worksheet;
use serde_json::{Value, json};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(document) = Worksheet::from_json(text) {
        ratetree_fuzz::check_report(
            &document.as_json().get("sheet").map_or(document.clone(), |sheet| sheet.clone().into()),
        );
    }
});

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let changed = serde_json::from_slice(&data[..size])
        .ok()
        .filter(|_| !seed.is_multiple_of(8))
        .map(|json| change(json, seed));
    match changed.filter(|text| text.len() <= max_size) {
        Some(text) => {
            data[..text.len()].copy_from_slice(text.as_bytes());
            text.len()
        }
        None => libfuzzer_sys::fuzzer_mutate(data, size, max_size),
    }
});

fn change(mut json: Value, seed: u32) -> String {
    let mut state = u64::from(seed);
    // Knuth's linear congruential generator.
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % bound.max(1)
    };
    json = json.get("sheet").cloned().unwrap_or(json);
    // One trade at a time keeps each run short.
    if let Some(trades) =
        json.get_mut("trades").and_then(Value::as_array_mut).filter(|trades| trades.len() > 1)
    {
        *trades = vec![trades[below(trades.len())].clone()];
    }
    let mut places = Vec::new();
    collect_places(&json, String::new(), &mut places);
    let edges = json!([
        0,
        -1,
        1,
        2,
        0.5,
        -0.05,
        1e-300,
        1e-9,
        0.999_999,
        30,
        109,
        1e9,
        1e300,
        "0D",
        "ON",
        "1W",
        "110Y",
        "1901-01-01",
        "2199-12-31",
        "ATM",
        [],
        true
    ]);
    let value = match below(3) {
        0 => json.pointer(&places[below(places.len())]).cloned(),
        _ => edges.as_array().map(|edges| edges[below(edges.len())].clone()),
    };
    let place = &places[below(places.len())];
    if below(8) == 0 {
        if let Some((parent, field)) = place.rsplit_once('/') {
            json.pointer_mut(parent).and_then(Value::as_object_mut).map(|fields| fields.remove(field));
        }
    } else if let (Some(old), Some(value)) = (json.pointer_mut(place), value) {
        *old = value;
    }
    json.to_string()
}

fn collect_places(json: &Value, place: String, places: &mut Vec<String>) {
    match json {
        Value::Array(items) => items
            .iter()
            .enumerate()
            .take(4)
            .for_each(|(index, item)| collect_places(item, format!("{place}/{index}"), places)),
        Value::Object(fields) => {
            fields.iter().for_each(|(field, value)| collect_places(value, format!("{place}/{field}"), places))
        }
        _ => {}
    }
    places.push(place);
}
