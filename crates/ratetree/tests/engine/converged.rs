//! Prices without a step, against answers known by other routes. Each must lie within its own error estimate.

use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value, json};

proptest! {
    #![proptest_config(seeded(20))]

    /// The same payoffs as formulas take the general route, and must land within their own error estimates.
    #[test]
    fn grids_agree_with_closed_forms_within_their_estimates(expiry in 0.02..8.0f64, moneyness in -0.03..0.03f64) {
        let (near, far) = (expiry + 1.0, expiry + 4.0);
        for model in limits().iter().filter(|model| !matches!(model["kind"].as_str(), Some("bdt" | "black-karasinski" | "hull-white-cir"))) {
            let forward = |maturity: f64| price(&rising(), model, &json!({ "kind": "forward", "delivery": expiry, "underlying": zero_bond(maturity) }));
            let strike = forward(far) + moneyness * expiry.sqrt();
            let put = option("put", "european", expiry, strike, &zero_bond(far));
            let swaption = json!({ "kind": "swaption", "side": "payer", "exercise": "european", "start": expiry, "end": expiry + 2.0, "strike": 0.055, "frequency": "1Y" });
            for (trade, formula) in [
                (with(&put, json!({ "payoff": "digital" })), format!("P({far}) < {strike}")),
                (put, format!("max({strike} - P({far}), 0)")),
                (swaption, format!("max(1 - 0.055*P({near}) - 1.055*P(t + 2), 0)")),
            ] {
                let general = report(&sheet(&rising(), model, &json!({ "kind": "formula", "formula": formula, "expiry": expiry }))).trades.swap_remove(0);
                let (error, estimate) = ((general.price.unwrap() - price(&rising(), model, &trade)).abs(), general.error_estimate.unwrap());
                prop_assert!(error <= estimate && estimate <= 1e-6, "{model} {formula} at {expiry}: off by {error:e}, estimated {estimate:e}");
            }
        }
    }
}

#[test]
fn bermudan_estimates_hold_against_quadrature() {
    // The cases' Bermudans come from a 40,001-point quadrature, good to about 1e-9.
    for market in ["usd", "usd-inverted", "gbp", "eur-negative"] {
        let case = data(&format!("reference/cases/gaussian-{market}.json"));
        let numerical: Vec<_> = report(&case["sheet"])
            .trades
            .into_iter()
            .filter(|trade| trade.error_estimate.is_some())
            .collect();
        assert_eq!(numerical.len(), 2);
        for trade in numerical {
            assert_near(
                trade.price.unwrap(),
                case["expect"][&trade.id]["price"].as_f64().unwrap(),
                trade.error_estimate.unwrap().min(1e-6),
            );
        }
    }
}

#[test]
fn american_estimates_hold_where_the_answer_is_known() {
    // With positive rates a call on a zero is never exercised early (Merton, 1973).
    for model in
        limits().iter().filter(|model| matches!(model["kind"].as_str(), Some("black-karasinski" | "cir")))
    {
        let call = |exercise| {
            report(&sheet(&rising(), model, &option("call", exercise, 2.0, 0.85, &zero_bond(5))))
                .trades
                .swap_remove(0)
        };
        let (american, european) = (call("american"), call("european"));
        assert_near(
            american.price.unwrap(),
            european.price.unwrap(),
            american.error_estimate.unwrap() + european.error_estimate.unwrap_or(0.0),
        );
    }
    let case = data("reference/cases/quantlib-stock-options.json");
    let put = report(&case["sheet"]).trades.swap_remove(2);
    assert_near(
        put.price.unwrap(),
        case["expect"][&put.id]["price"].as_f64().unwrap(),
        put.error_estimate.unwrap(),
    );
}

#[test]
fn american_estimates_hold_against_quantlib() {
    let case = data("reference/cases/quantlib-american-rights.json");
    let trades = report(&case["sheet"]).trades;
    assert_eq!(trades.len(), 8);
    for trade in trades {
        let expected = case["expect"][&trade.id]["price"].as_f64().unwrap();
        assert_near(trade.price.unwrap(), expected, trade.error_estimate.unwrap());
    }
}

/// Bermudans are integrated and Americans found by finite differences, so the two share no grid.
#[test]
fn an_american_is_the_limit_of_ever_more_exercise_dates() {
    let model = json!({ "kind": "hull-white", "a": 0.1, "sigma": 0.012 });
    let call = option("call", "american", 1.0, 0.06, &json!({ "kind": "rate", "tenor": 1 }));
    let put = option("put", "american", 1.0, 0.78, &zero_bond(5));
    for trade in [call, put] {
        let bermudan = |count: u32| {
            let dates: Vec<f64> = (1..=count).map(|date| f64::from(date) / f64::from(count)).collect();
            price(
                &flat(0.04),
                &model,
                &with(&trade, json!({ "exercise": "bermudan", "exercise_dates": dates })),
            )
        };
        // The shortfall is a series in 1/n and n^-1.5, and both terms are taken out.
        let [few, more, most] = [64, 128, 256].map(bermudan);
        let (rough, fine) = (2.0 * more - few, 2.0 * most - more);
        assert_near(price(&flat(0.04), &model, &trade), fine + (fine - rough) / (8f64.sqrt() - 1.0), 1e-6);
    }
}

/// On CIR's own curve the fitted drift is CIR's, so the grid must give CIR's closed forms.
#[test]
fn hull_white_extended_cir_is_cir_on_cirs_curve() {
    let cir = json!({ "kind": "cir", "r0": 0.04, "a": 0.3, "b": 0.06, "sigma": 0.08 });
    let times: Vec<f64> = (1..=96).map(|month| f64::from(month) / 12.0).collect();
    let factors: Vec<f64> = times.iter().map(|&time| price(&Value::Null, &cir, &zero_bond(time))).collect();
    let curve =
        json!({ "kind": "discount", "interpolation": "log-cubic", "times": times, "factors": factors });
    let extended = json!({ "kind": "hull-white-cir", "a": 0.3, "sigma": 0.08 });
    for trade in [
        option("call", "european", 2.0, 0.85, &zero_bond(5)),
        json!({ "kind": "cap", "start": 1, "end": 4, "strike": 0.06, "frequency": "1Y" }),
    ] {
        assert_near(price(&curve, &extended, &trade), price(&Value::Null, &cir, &trade), 1e-6);
    }
}
