//! The workbook with live formulas.

use crate::convert::{Thrown, request, throw, to_js, worksheet};
use js_sys::{Object, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

/// The worksheet as an Excel workbook, and a warning for each price in it that has no formulas.
#[wasm_bindgen(js_name = exportXlsx, unchecked_return_type = "{ xlsx: Uint8Array<ArrayBuffer>; problems: T.Problem[] }")]
pub fn export_xlsx(
    #[wasm_bindgen(unchecked_param_type = "T.Worksheet")] sheet: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "T.WorkbookOptions")] options: JsValue,
) -> Thrown {
    let export = worksheet(sheet)
        .and_then(|sheet| ratetree_export::workbook(&sheet, &request(&options)?))
        .map_err(throw)?;
    let result = Object::new();
    Reflect::set(&result, &"xlsx".into(), &Uint8Array::from(&export.xlsx[..]))?;
    Reflect::set(&result, &"problems".into(), &to_js(&export.problems)?)?;
    Ok(result.into())
}
