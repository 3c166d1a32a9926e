use crate::support::*;
use serde_json::{Value, json};

#[test]
fn implied_volatilities_match_quantlib() {
    let case = &data("reference/quantlib.json")["ladder"];
    let report = report(&case["sheet"]);
    // QuantLib's Jamshidian price is itself good to about 1e-9.
    assert_near(figure(&report, "black_vol"), case["black_vol"].as_f64().unwrap(), 1e-7);
    assert_near(figure(&report, "normal_vol"), case["normal_vol"].as_f64().unwrap(), 1e-8);
}

#[test]
fn a_quoted_price_implies_its_own_volatility() {
    let report = report(&data("reference/cases/quoted-vol-eur-negative.json")["sheet"]);
    for (index, trade) in report.trades.iter().enumerate() {
        let (key, sigma) = if index < 4 { ("black_vol", 0.369) } else { ("normal_vol", 0.0077) };
        assert_near(
            trade.figures.iter().flatten().find(|figure| figure.key == key).unwrap().value,
            sigma,
            1e-11,
        );
    }
}

#[test]
fn stripped_caplet_volatilities_reprice_every_cap() {
    let (ends, vols) = ([1, 2, 3, 5, 10], [0.18, 0.21, 0.22, 0.21, 0.19]);
    let model = json!({ "kind": "black", "cap_vols": { "ends": ends, "vols": vols, "frequency": "3M", "strike": 0.055 } });
    for (end, vol) in ends.into_iter().zip(vols) {
        let cap = json!({ "kind": "cap", "start": 0.25, "end": end, "frequency": "3M", "strike": 0.055 });
        assert_near(
            price(&rising(), &model, &cap),
            price(&rising(), &json!({ "kind": "black", "sigma": vol }), &cap),
            1e-14,
        );
    }
    let mut impossible = sheet(&rising(), &model, &Value::Null);
    impossible["models"][0]["cap_vols"]["vols"][2] = json!(0.001);
    assert_eq!(problem(&impossible, "strip").path.as_deref(), Some("models[0].cap_vols.vols[2]"));
}

fn quotes_from(model: &Value) -> Vec<Value> {
    let swaption = |(start, end): (&str, &str)| {
        let trade = json!({ "kind": "swaption", "side": "payer", "exercise": "european", "start": start, "end": end, "strike": "ATM", "frequency": "6M" });
        json!({ "instrument": "swaption", "start": start, "end": end, "black_vol": figure(&report(&sheet(&dollar(), model, &trade)), "black_vol") })
    };
    let cap = json!({ "kind": "cap", "start": "3M", "end": "3Y", "strike": 0.06, "frequency": "3M" });
    let cap = json!({ "instrument": "cap", "start": "0M", "end": "3Y", "strike": 0.06, "price": price(&dollar(), model, &cap) });
    [("1Y", "3Y"), ("2Y", "7Y"), ("5Y", "10Y")].map(swaption).into_iter().chain([cap]).collect()
}

#[test]
fn a_fit_recovers_the_parameters_that_made_its_quotes() {
    for (kind, a, sigma, tolerance) in [
        ("hull-white", 0.07, 0.011, 1e-7),
        ("hull-white", 0.0, 0.008, 1e-7),
        ("black-karasinski", 0.12, 0.22, 1e-3),
    ] {
        let fit = json!({ "quotes": quotes_from(&json!({ "kind": kind, "a": a, "sigma": sigma })), "mean_reversion": true });
        let report = report(&sheet(
            &dollar(),
            &json!({ "kind": kind, "a": 0.3, "sigma": 0.6 * sigma, "fit": fit }),
            &Value::Null,
        ));
        let fitted = report.models[0].fit.as_ref().unwrap_or_else(|| panic!("{:?}", report.problems));
        assert_all_near(&[fitted.a.unwrap(), fitted.sigma], &[a, sigma], tolerance);
    }
}

#[test]
fn a_fit_that_cannot_be_exact_shows_its_errors() {
    let fit = json!({ "quotes": quotes_from(&json!({ "kind": "hull-white", "a": 0.2, "sigma": 0.012 })) });
    let fitted =
        report(&sheet(&dollar(), &json!({ "kind": "ho-lee", "sigma": 0.02, "fit": fit }), &Value::Null))
            .models
            .swap_remove(0)
            .fit
            .unwrap();
    // Without mean reversion the short quote comes out too cheap and the long one too dear.
    assert!(
        fitted.quotes[3].model_vol < fitted.quotes[3].market_vol
            && fitted.quotes[2].model_vol > fitted.quotes[2].market_vol
    );
    assert!(fitted.rms_error > 1e-3);
}

#[test]
fn a_quote_past_where_the_curve_overflows_is_refused() {
    let curve = json!({ "kind": "zero", "compounding": "annual", "times": [0.04, 0.045, 0.05], "rates": [0.04, 1, -0.05] });
    let fit =
        json!({ "quotes": [{ "instrument": "swaption", "start": 1, "end": 109, "normal_vol": 0.008 }] });
    let caps = json!({ "ends": [109], "vols": [0.01], "frequency": "1Y" });
    for (model, path) in [
        (json!({ "kind": "ho-lee", "sigma": 0.01, "fit": fit }), "models[0].fit.quotes[0]"),
        (json!({ "kind": "bachelier", "cap_vols": caps }), "models[0].cap_vols.ends[0]"),
    ] {
        assert_eq!(problem(&sheet(&curve, &model, &Value::Null), "not-finite").path.as_deref(), Some(path));
    }
}
