//! Pastes and files.

use crate::convert::{Thrown, answer, request, worksheet};
use js_sys::{ArrayBuffer, Uint8Array};
use ratetree::{Code, Problem};
use ratetree_import::limits::MAX_FILE_BYTES;
use ratetree_import::{Options, fixings, history, twarog, volatilities};
use serde::Serialize;
use wasm_bindgen::prelude::*;

fn bytes(input: &JsValue) -> Result<Vec<u8>, Problem> {
    if let Some(text) = input.as_string() {
        return Ok(text.into_bytes());
    }
    let array = match input.dyn_ref::<ArrayBuffer>() {
        Some(buffer) => Some(Uint8Array::new(buffer)),
        None => input.dyn_ref::<Uint8Array>().cloned(),
    };
    let array = array
        .ok_or_else(|| Code::InvalidRequest.error("Give text, a Uint8Array or an ArrayBuffer to read."))?;
    // One byte past the limit is enough for the reader to refuse it, so a huge file is never copied in.
    Ok(array.subarray(0, MAX_FILE_BYTES as u32 + 1).to_vec())
}

fn read_with<T: Serialize>(reader: fn(&[u8], &Options) -> T, input: &JsValue, options: &JsValue) -> Thrown {
    answer(|| Ok(reader(&bytes(input)?, &request(options)?)))
}

/// Reads a curve from pasted text or from a CSV, TSV, xlsx, xls or ods file. A line that cannot be used gets a problem.
#[wasm_bindgen(unchecked_return_type = "T.Reading")]
pub fn read(
    #[wasm_bindgen(unchecked_param_type = "string | Uint8Array | ArrayBuffer")] input: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "T.ReadOptions")] options: JsValue,
) -> Thrown {
    read_with(ratetree_import::read, input, &options)
}

/// Reads cap or swaption volatilities, to fit a model to or to strip.
#[wasm_bindgen(js_name = readVolatilities, unchecked_return_type = "T.VolatilityReading")]
pub fn read_volatilities(
    #[wasm_bindgen(unchecked_param_type = "string | Uint8Array | ArrayBuffer")] input: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "T.ReadOptions")] options: JsValue,
) -> Thrown {
    read_with(volatilities::read, input, &options)
}

/// Estimates volatilities from a history of yield curves.
#[wasm_bindgen(js_name = readHistory, unchecked_return_type = "T.HistoryEstimate")]
pub fn read_history(
    #[wasm_bindgen(unchecked_param_type = "string | Uint8Array | ArrayBuffer")] input: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "T.ReadOptions")] options: JsValue,
) -> Thrown {
    read_with(history::estimate, input, &options)
}

/// Reads a rate's past fixings, as the New York Fed, FRED or a central bank publishes them, or in two columns.
#[wasm_bindgen(js_name = readFixings, unchecked_return_type = "T.FixingsReading")]
pub fn read_fixings(
    #[wasm_bindgen(unchecked_param_type = "string | Uint8Array | ArrayBuffer")] input: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "T.ReadOptions")] options: JsValue,
) -> Thrown {
    read_with(fixings::read, input, &options)
}

/// Prices a worksheet's trades on each curve in a file of Twarog's records.
#[wasm_bindgen(js_name = priceRecords, unchecked_return_type = "T.Batch")]
pub fn price_records(
    #[wasm_bindgen(unchecked_param_type = "string | Uint8Array | ArrayBuffer")] input: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "T.Worksheet")] sheet: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "T.ReadOptions")] options: JsValue,
) -> Thrown {
    answer(|| Ok(twarog::price(&bytes(input)?, &worksheet(sheet)?, &request(&options)?)))
}
