//! Contract terms, the order of events, and limits. Expected values are identities.

use crate::support::*;
use serde_json::{Value, json};

fn hull_white() -> Value {
    json!({ "kind": "hull-white", "a": 0.1, "sigma": 0.01 })
}

fn bond() -> Value {
    json!({ "kind": "bond", "maturity": 4, "coupon": 0.055, "frequency": "1Y" })
}

fn all_models() -> Vec<(Value, f64)> {
    trees(0.5)
        .into_iter()
        .map(|model| (model, 1e-12))
        .chain(limits().into_iter().map(|model| (model, 2e-6)))
        .collect()
}

#[test]
fn exercise_a_day_after_a_coupon_is_not_moved_onto_it() {
    // The converged prices are checked against QuantLib as a reference case; a coarse tree must keep their order too.
    let mut sheet = data("reference/cases/quantlib-exercise-dates.json")["sheet"].clone();
    let limit: Vec<f64> = report(&sheet).trades.iter().map(|trade| trade.price.unwrap()).collect();
    sheet["models"][0]["step"] = json!(0.05);
    let report = report(&sheet);
    for (trade, limit) in report.trades.iter().zip(limit) {
        assert_near(trade.price.unwrap() / limit, 1.0, 0.05);
    }
    assert_eq!(report.problems.iter().filter(|problem| problem.code == "off-grid").count(), 3);
}

#[test]
fn a_coupon_is_paid_whether_or_not_the_bond_is_called_that_day() {
    for (model, tolerance) in all_models() {
        let value = |trade: &Value| price(&rising(), &model, trade);
        // Callable at nothing, the bond is always called, and leaves just the coupons up to that day.
        let called = with(&bond(), json!({ "calls": [{ "time": 2, "price": 0 }] }));
        assert_near(value(&called), 0.055 * (value(&zero_bond(1)) + value(&zero_bond(2))), tolerance);
        let right =
            |kind| with(&option(kind, "bermudan", 3.0, 1.0, &bond()), json!({ "exercise_dates": [1, 2] }));
        let schedule = json!([{ "time": 1, "price": 1, "until": 4 }]);
        assert_near(
            value(&with(&bond(), json!({ "calls": schedule }))),
            value(&bond()) - value(&right("call")),
            tolerance,
        );
        assert_near(
            value(&with(&bond(), json!({ "puts": schedule }))),
            value(&bond()) + value(&right("put")),
            tolerance,
        );
    }
}

#[test]
fn a_payer_swaption_is_a_put_on_the_bond() {
    let swaption = json!({ "kind": "swaption", "side": "payer", "exercise": "european", "start": 1, "end": 4, "strike": 0.055, "frequency": "1Y" });
    for (model, tolerance) in all_models() {
        assert_near(
            price(&rising(), &model, &swaption),
            price(&rising(), &model, &option("put", "european", 1.0, 1.0, &bond())),
            tolerance,
        );
    }
}

#[test]
fn a_caplet_that_has_fixed_is_a_known_payment() {
    let caplet = json!({ "kind": "cap", "start": 0, "end": 0.5, "frequency": "6M", "strike": 0.03 });
    let running = with(&caplet, json!({ "start": -0.25, "end": 0.25, "fixing": 0.05 }));
    for (model, _) in all_models().into_iter().chain([(json!({ "kind": "black", "sigma": 0.5 }), 0.0)]) {
        let value = |trade: &Value| price(&rising(), &model, trade);
        assert_near(value(&caplet), 1.0 - 1.015 * value(&zero_bond(0.5)), 1e-7);
        assert_near(value(&running), 0.01 * value(&zero_bond(0.25)), 1e-7);
    }
    let unknown = with(&caplet, json!({ "start": -0.25, "end": 0.25 }));
    assert_eq!(
        problem(&sheet(&rising(), &hull_white(), &unknown), "missing-field").path.as_deref(),
        Some("trades[0].fixing")
    );
    let report = report(&sheet(&rising(), &hull_white(), &with(&caplet, json!({ "end": 3 }))));
    assert_near(figure(&report, "first_caplet"), price(&rising(), &hull_white(), &caplet), 1e-15);
    assert_near(
        figure(&report, "without_first_caplet"),
        price(&rising(), &hull_white(), &with(&caplet, json!({ "start": 0.5, "end": 3 }))),
        1e-15,
    );
}

#[test]
fn coupons_between_steps_keep_their_dates() {
    let odd = json!({ "kind": "bond", "maturity": "2001-11-13", "coupon": 0.07, "frequency": "3M" });
    for model in
        trees(0.5).iter().filter(|model| !matches!(model["kind"].as_str(), Some("lattice" | "vasicek")))
    {
        let report = report(&sheet(&dollar(), model, &odd));
        assert_near(report.price("t").unwrap(), price(&dollar(), &Value::Null, &odd), 1e-13);
        assert!(report.problems.iter().all(|problem| problem.code != "off-grid"));
    }
}

#[test]
fn a_clean_strike_adds_the_accrued_interest() {
    let cash = option("call", "european", 1.25, 1.0 + 0.25 * 0.055, &bond());
    let clean = with(&cash, json!({ "strike": 1, "strike_type": "clean" }));
    assert_near(price(&rising(), &hull_white(), &clean), price(&rising(), &hull_white(), &cash), 1e-15);
    // 25 June to 15 May is 40 days back on 30/360.
    let dated = json!({ "kind": "bond", "maturity": "2002-05-15", "coupon": 0.09, "frequency": "6M", "notional": 100 });
    assert_near(figure(&report(&sheet(&dollar(), &Value::Null, &dated)), "accrued"), 1.0, 1e-13);
}

#[test]
fn a_floating_note_is_worth_par_plus_its_spread() {
    let note = json!({ "kind": "floating-note", "start": 0, "end": 2, "frequency": "1Y", "spread": 0.01 });
    for (model, _) in all_models() {
        let value = |trade: &Value| price(&rising(), &model, trade);
        assert_near(value(&note), 1.0 + 0.01 * (value(&zero_bond(1)) + value(&zero_bond(2))), 1e-13);
    }
}

#[test]
fn digitals_and_options_on_options_keep_parity() {
    let inner = option("put", "american", 2.0, 1.0, &bond());
    let rate = json!({ "kind": "rate", "tenor": "6M" });
    for model in trees(0.5).into_iter().chain([hull_white()]) {
        let (value, tolerance) = (
            |trade: &Value| price(&rising(), &model, trade),
            if model["step"].is_null() { 3e-6 } else { 1e-12 },
        );
        let digital = |right| {
            value(&with(&option(right, "european", 1.5, 0.0512, &rate), json!({ "payoff": "digital" })))
        };
        assert_near(digital("call") + digital("put"), value(&zero_bond(1.5)), tolerance);
        let forward = json!({ "kind": "forward", "delivery": 1, "strike": 0.01, "underlying": inner });
        assert_near(
            value(&option("call", "european", 1.0, 0.01, &inner))
                - value(&option("put", "european", 1.0, 0.01, &inner)),
            value(&forward),
            tolerance,
        );
    }
}

#[test]
fn a_hull_white_future_lies_below_its_forward_by_the_known_factor() {
    // F = forward × exp(−σ² B(t, T) B(0, t)² / 2), from the risk-neutral mean of the state.
    let b = |t: f64| (1.0 - (-0.1 * t).exp()) / 0.1;
    let value = |kind: &str| {
        price(&rising(), &hull_white(), &json!({ "kind": kind, "delivery": 5, "underlying": zero_bond(12) }))
    };
    assert_near(value("future"), value("forward") * (-0.5e-4 * b(7.0) * b(5.0).powi(2)).exp(), 2e-8);
}

#[test]
fn formulas_and_tables_price_like_the_contracts_that_they_spell() {
    for model in trees(0.5) {
        let value = |trade: Value| price(&rising(), &model, &trade);
        let formula =
            json!({ "kind": "formula", "formula": "0.9 − P(t, 4)", "expiry": 2, "exercise": "american" });
        assert_near(value(formula), value(option("put", "american", 2.0, 0.9, &zero_bond(4))), 1e-13);
        let caplets = json!({ "kind": "formula", "formula": "max(1 - (1 + 5%/2)*P(t + 0.5), 0)", "times": [0.5, 1], "expiry": 1.5 });
        assert_near(
            value(caplets),
            value(json!({ "kind": "cap", "start": 0.5, "end": 2, "strike": 0.05, "frequency": "6M" })),
            1e-13,
        );
        assert_near(
            value(json!({ "kind": "node-payments", "payments": [[], [], [3]] })),
            3.0 * value(zero_bond(1)),
            1e-13,
        );
    }
    let (model, table) =
        (json!({ "kind": "lattice", "step": 1, "rates": [[0.05], [0.04, 0.06]] }), json!([[0.4], [0, 1]]));
    let value = |trade: Value| price(&Value::Null, &model, &trade);
    assert_near(
        value(json!({ "kind": "node-payments", "payments": table, "early_exercise": true })),
        0.5 / 1.05,
        1e-15,
    );
    assert_near(
        value(
            json!({ "kind": "formula", "formula": "-2^2*abs(r - 5%) + (r >= 0.06)*sqrt(exp(ln(4)))", "expiry": 1 }),
        ),
        0.96 / 1.05,
        1e-14,
    );
}

#[test]
fn hos_american_swaption_needs_a_tree_only_to_expiry() {
    let trade = json!({ "kind": "swaption", "side": "payer", "exercise": "american", "start": 0, "expiry": 1, "end": 10, "strike": 0.055, "frequency": "6M" });
    let daily = report(&sheet(
        &rising(),
        &json!({ "kind": "extended-ho-lee", "step": "1D", "short_rate_vols": [0.01] }),
        &trade,
    ))
    .trades
    .swap_remove(0);
    assert!(daily.method.unwrap().ends_with("365 steps"));
    // The limit is found by another method, and a daily tree is within a basis point of it.
    assert_near(
        daily.price.unwrap(),
        price(&rising(), &json!({ "kind": "ho-lee", "sigma": 0.01 }), &trade),
        1e-4,
    );
}

#[test]
fn zero_volatility_zero_strike_and_expiry_today_give_their_limits() {
    let quoted = [json!({ "kind": "black", "sigma": 0.1 }), json!({ "kind": "bachelier", "sigma": 0.01 })];
    for (model, tolerance) in all_models().into_iter().chain(quoted.map(|model| (model, 1e-12))) {
        let call = |model: &Value, expiry: f64, strike: f64| {
            price(&rising(), model, &option("call", "european", expiry, strike, &zero_bond(4)))
        };
        let zero = |model: &Value, maturity: f64| price(&rising(), model, &zero_bond(maturity));
        assert_near(call(&model, 2.0, 0.0), zero(&model, 4.0), tolerance);
        assert_near(call(&model, 0.0, 0.7), zero(&model, 4.0) - 0.7, tolerance);
        if !model["sigma"].is_null() {
            let still = with(&model, json!({ "sigma": 0 }));
            assert_near(
                call(&still, 2.0, 0.88),
                (zero(&still, 4.0) - 0.88 * zero(&still, 2.0)).max(0.0),
                tolerance,
            );
        }
    }
    let (still, stock) =
        (json!({ "kind": "black-scholes", "spot": 100, "sigma": 0 }), json!({ "kind": "stock" }));
    let call = option("call", "european", 2.0, 90.0, &stock);
    assert_near(
        price(&flat(0.05), &still, &option("call", "european", 1.0, 1.0, &call)),
        100.0 - 90.0 * (-0.1f64).exp() - (-0.05f64).exp(),
        1e-12,
    );
    assert_near(price(&flat(0.05), &still, &option("put", "american", 1.0, 110.0, &stock)), 10.0, 1e-9);
}

#[test]
fn notionals_scale_and_nest() {
    let unit = price(&rising(), &hull_white(), &option("call", "european", 1.0, 0.98, &bond()));
    let scaled = with(
        &option("call", "european", 1.0, 98.0, &with(&bond(), json!({ "notional": 100 }))),
        json!({ "notional": -3 }),
    );
    let report = report(&sheet(&rising(), &hull_white(), &scaled));
    assert_near(report.total.unwrap(), -300.0 * unit, 1e-12);
    assert_near(report.trades[0].basis_points.unwrap(), -1e4 * unit, 1e-9);
}
