//! Passes progress on to JavaScript, no more often than a person can see.

use js_sys::{Function, Reflect};
use std::cell::Cell;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Performance;

const INTERVAL_MS: f64 = 50.0;

/// Windows, workers and Node each have `performance` on their global object.
fn clock() -> Option<Performance> {
    let performance = Reflect::get(&js_sys::global(), &"performance".into()).ok()?;
    performance.is_object().then(|| performance.unchecked_into())
}

/// Calls `callback` with the fraction done. Work that is over within the interval never calls it.
pub(crate) fn throttled(callback: Option<Function>) -> impl Fn(f64) {
    let timed = callback.and_then(|callback| clock().map(|clock| (callback, Cell::new(clock.now()), clock)));
    move |fraction| {
        let Some((callback, last, clock)) = &timed else { return };
        let now = clock.now();
        if now - last.get() >= INTERVAL_MS {
            last.set(now);
            // A callback that throws must not lose the result.
            let _ = callback.call1(&JsValue::UNDEFINED, &fraction.into());
        }
    }
}
