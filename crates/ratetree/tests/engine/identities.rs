//! Identities that hold in every arbitrage-free model, on seeded random inputs.

use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value, json};

fn curve(level: f64, slope: f64) -> Value {
    let times = [0.5, 1.0, 2.0, 3.0, 5.0, 10.0];
    json!({ "kind": "zero", "compounding": "annual", "times": times, "rates": times.map(|t: f64| level * (1.0 + slope * t.sqrt())) })
}

/// The parities, within `tolerance`, for a schedule that starts at `start`.
fn check_parities(curve: &Value, model: &Value, start: f64, strike: f64, tolerance: f64) {
    let terms = json!({ "start": start, "end": start + 2.0, "frequency": "6M" });
    let value = |trade: Value| price(curve, model, &with(&terms, trade));
    let swaption = |side: &str, exercise: &str| {
        value(json!({ "kind": "swaption", "side": side, "exercise": exercise, "strike": strike }))
    };
    let swap = value(json!({ "kind": "swap", "side": "payer", "rate": strike }));
    let (cap, floor) = (
        value(json!({ "kind": "cap", "strike": strike })),
        value(json!({ "kind": "floor", "strike": strike })),
    );
    assert_near(cap - floor, swap, tolerance);
    assert_near(
        value(json!({ "kind": "collar", "cap_strike": strike, "floor_strike": strike })),
        swap,
        tolerance,
    );
    assert_near(swaption("payer", "european") - swaption("receiver", "european"), swap, tolerance);
    if !matches!(model["kind"].as_str(), Some("black" | "bachelier")) {
        let side = if swap > 0.0 { "payer" } else { "receiver" };
        let [european, bermudan, american] =
            ["european", "bermudan", "american"].map(|exercise| swaption(side, exercise));
        assert!(
            european <= bermudan + tolerance && bermudan <= american + tolerance,
            "{model}: {european} {bermudan} {american}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    /// Starts fall between steps as often as on them.
    #[test]
    fn parities_hold_on_every_tree(level in 0.02..0.09, slope in -0.05..0.1, strike in 0.01..0.1, quarters in 1..5u8, offset in prop_oneof![Just(0.0), 0.0..0.25]) {
        for model in trees(0.5) {
            check_parities(&curve(level, slope), &model, 0.25 * f64::from(quarters) + offset, strike, 1e-12);
        }
    }

    #[test]
    fn every_tree_reprices_its_curve_and_discounted_bonds_are_martingales(level in 0.02..0.09, slope in -0.05..0.1, maturity in 2.0..3.0) {
        for model in trees(0.5) {
            let (curve, bond) = (curve(level, slope), zero_bond(maturity));
            let today = price(&curve, &model, &bond);
            if !matches!(model["kind"].as_str(), Some("lattice" | "vasicek")) {
                assert_near(today, price(&curve, &Value::Null, &bond), 1e-13);
            }
            let layers = json!({ "layers": ["bond", "discount", "state-price"], "maturity": maturity, "last_step": 4, "branches": true });
            let view = tree(&sheet(&curve, &model, &Value::Null), layers);
            let [bonds, discounts, prices] = [0, 1, 2].map(|index| column(&view, index));
            for step in 0..4 {
                assert_near(prices[step + 1].iter().zip(&bonds[step + 1]).map(|(price, bond)| price * bond).sum(), today, 1e-13);
                for (state, branches) in view.slices[step].branches.iter().flatten().enumerate() {
                    let mean: f64 = branches.iter().map(|branch| branch.probability * bonds[step + 1][branch.state]).sum();
                    assert_near(discounts[step][state] * mean, bonds[step][state], 1e-13);
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn parities_hold_in_every_limit(level in 0.02..0.09, slope in -0.05..0.1, strike in 0.02..0.08, start in 0.2..2.0) {
        for model in limits().into_iter().chain([json!({ "kind": "black", "sigma": 0.2 }), json!({ "kind": "bachelier", "sigma": 0.01 })]) {
            check_parities(&curve(level, slope), &model, start, strike, 2e-6);
        }
    }

    /// A bond delivered later is worth the bond today, which takes the grid and not the curve.
    #[test]
    fn discounted_bonds_are_martingales_in_every_limit(level in 0.02..0.09, slope in -0.05..0.1, time in 0.1..5.0) {
        for model in limits() {
            let (curve, later) = (curve(level, slope), json!({ "kind": "formula", "formula": "P(8)", "expiry": time }));
            assert_near(price(&curve, &model, &later), price(&curve, &model, &zero_bond(8)), 1e-6);
        }
    }
}

#[test]
fn hjm_with_constant_volatility_is_ho_lee() {
    // Grønmo, (2.5.26) and (2.5.27).
    let put = option(
        "put",
        "american",
        3.0,
        1.0,
        &json!({ "kind": "bond", "maturity": 7.3, "coupon": 0.05, "frequency": "1Y" }),
    );
    let hjm =
        json!({ "kind": "hjm", "step": 0.5, "factors": [{ "sigma": 0.01 }], "probabilities": [0.6, 0.4] });
    let ho_lee = json!({ "kind": "ho-lee", "step": 0.5, "sigma": 0.01, "up_probability": 0.4 });
    assert_near(price(&rising(), &hjm, &put), price(&rising(), &ho_lee, &put), 1e-13);
}

#[test]
fn every_formula_is_continuous_down_to_no_mean_reversion() {
    let swaption = json!({ "kind": "swaption", "side": "payer", "exercise": "european", "start": 2, "end": 7, "strike": 0.05, "frequency": "1Y" });
    let trades = [
        zero_bond(20),
        option("call", "european", 2.0, 0.75, &zero_bond(7)),
        with(&swaption, json!({ "exercise": "bermudan" })),
        swaption,
    ];
    let models = [
        json!({ "kind": "hull-white", "sigma": 0.01 }),
        json!({ "kind": "hull-white", "sigma": 0.01, "step": 0.5 }),
        json!({ "kind": "vasicek", "r0": 0.05, "b": 0.05, "sigma": 0.01 }),
        json!({ "kind": "cir", "r0": 0.05, "b": 0.05, "sigma": 0.05 }),
        json!({ "kind": "black-karasinski", "sigma": 0.2 }),
    ];
    for (model, trade) in models.iter().flat_map(|model| trades.iter().map(move |trade| (model, trade))) {
        let at = |a: f64| price(&rising(), &with(model, json!({ "a": a })), trade);
        for a in [1e-300, 1e-14, 1e-10, 1e-7] {
            assert_near(at(a), at(0.0), 1e-11 + 5.0 * a);
        }
    }
    assert_near(
        price(&rising(), &with(&models[0], json!({ "a": 0 })), &trades[3]),
        price(&rising(), &json!({ "kind": "ho-lee", "sigma": 0.01 }), &trades[3]),
        1e-15,
    );
}

#[test]
fn hull_whites_tree_is_the_textbook_one() {
    // Hull, Options, Futures, and Other Derivatives: the tree for a = 0.1, σ = 0.01 and Δt = 1, as printed.
    let curve = json!({ "kind": "zero", "compounding": "continuous", "times": [1, 2, 3], "rates": [0.03824, 0.04512, 0.05086] });
    let model = json!({ "kind": "hull-white", "a": 0.1, "sigma": 0.01, "step": 1 });
    let view = tree(&sheet(&curve, &model, &zero_bond(3)), json!({ "branches": true, "last_step": 2 }));
    assert_all_near(
        &column(&view, 0).concat(),
        &[0.03824, 0.03473, 0.05205, 0.06937, 0.02788, 0.04520, 0.06252, 0.07984, 0.09716],
        1e-5,
    );
    let top: Vec<f64> =
        view.slices[2].branches.as_ref().unwrap()[4].iter().map(|branch| branch.probability).collect();
    assert_all_near(&top, &[0.0867, 0.0267, 0.8867], 5e-5);
}

#[test]
fn a_long_volatile_tree_still_reprices_its_curve() {
    // Here today's price rests on states that are all but impossible.
    let (model, one) = (
        json!({ "kind": "ho-lee", "sigma": 0.03, "step": 0.1 }),
        json!({ "kind": "formula", "formula": "1", "expiry": 100 }),
    );
    assert_near(price(&flat(0.02), &model, &one), (-2.0f64).exp(), 1e-10);
}
