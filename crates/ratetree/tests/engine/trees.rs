//! The views of a tree against the price and against each other.

use crate::support::*;
use ratetree::views::{self, Amount, LedgerAction, LedgerView};
use serde_json::{Value, json};

pub fn trades() -> Vec<Value> {
    let bond = json!({ "kind": "bond", "maturity": 3.2, "coupon": 0.05, "frequency": "1Y" });
    let terms = json!({ "start": 0.8, "end": 2.8, "frequency": "6M", "strike": 0.05, "notional": 100 });
    vec![
        with(
            &bond,
            json!({ "calls": [{ "time": 1.2, "price": 1, "until": 3 }], "puts": [{ "time": 2, "price": 0.99 }] }),
        ),
        with(&terms, json!({ "kind": "cap" })),
        with(&terms, json!({ "kind": "floor", "payoff": "digital", "start": -0.2, "fixing": 0.04 })),
        with(&terms, json!({ "kind": "swaption", "side": "payer", "exercise": "european" })),
        with(&terms, json!({ "kind": "swaption", "side": "receiver", "exercise": "american" })),
        option("put", "american", 2.0, 1.0, &bond),
        option(
            "call",
            "european",
            1.0,
            0.005,
            &option(
                "call",
                "european",
                2.0,
                0.04,
                &json!({ "kind": "rate", "tenor": 1, "compounding": "quarterly" }),
            ),
        ),
        json!({ "kind": "formula", "formula": "abs(r - 5%)^1.5 + min(ln(P(t + 1)), -0.05)*(r > 0.045)", "times": [1], "expiry": 2 }),
    ]
}

fn every_pairing() -> impl Iterator<Item = Value> {
    trees(0.5)
        .into_iter()
        .flat_map(|model| trades().into_iter().map(move |trade| sheet(&rising(), &model, &trade)))
}

#[test]
fn three_measures_give_the_reports_price() {
    for sheet in every_pairing() {
        let (view, price) = (
            views::measures(&worksheet(&sheet), &request(json!({ "trade": "t" }))).unwrap(),
            report(&sheet).price("t").unwrap(),
        );
        assert_all_near(
            &[view.backward_induction, view.arrow_debreu, view.forward_measure],
            &[price; 3],
            1e-11,
        );
        for step in &view.path {
            assert_near(step.radon_nikodym, step.bond / (step.money_market * view.numeraire), 1e-12);
        }
    }
}

#[test]
fn a_hedge_costs_the_price() {
    for model in trees(0.5) {
        let sheet = sheet(&rising(), &model, &trades()[3]);
        let count = tree(&sheet, json!({})).branch_count;
        let maturities = &[1.0, 1.5, 2.5, 4.0][..count];
        let weights = tree(&sheet, json!({ "layers": ["hedge"], "hedge": maturities, "last_step": 0 }))
            .slices
            .swap_remove(0)
            .values;
        let cost: f64 = weights
            .iter()
            .zip(maturities)
            .map(|(weight, &maturity)| weight[0].unwrap() * price(&rising(), &model, &zero_bond(maturity)))
            .sum();
        assert_near(cost, report(&sheet).price("t").unwrap(), 1e-7);
    }
}

#[test]
fn unusable_hedge_bonds_are_explained() {
    let message = |model: Value, hedge: Value| {
        let sheet = worksheet(&sheet(
            &rising(),
            &with(&model, json!({ "step": 1 })),
            &option("call", "european", 2.0, 0.8, &zero_bond(5)),
        ));
        views::tree(&sheet, &request(json!({ "trade": "t", "layers": ["hedge"], "hedge": hedge })))
            .unwrap_err()
            .message
    };
    let ho_lee = json!({ "kind": "ho-lee", "sigma": 0.01 });
    assert!(message(ho_lee.clone(), json!([4, 4])).contains("different maturities"));
    assert!(message(ho_lee.clone(), json!([0.5, 4])).contains("gone before"));
    let short = tree(
        &sheet(&rising(), &with(&ho_lee, json!({ "step": 1 })), &zero_bond(3)),
        json!({ "layers": ["hedge"], "hedge": [2, 3] }),
    );
    assert!(short.problems[0].message.contains("gone before") && column(&short, 1).len() == 2);
    assert_all_near(&column(&short, 1).concat(), &[1.0; 3], 1e-12);
    assert!(message(json!({ "kind": "ho-lee", "sigma": 0 }), json!([3, 4])).contains("too much alike"));
    assert!(
        message(json!({ "kind": "hull-white", "a": 0.1, "sigma": 0.01 }), json!([3, 4])).contains("3 bonds")
    );
}

#[test]
fn a_window_shows_the_same_numbers_as_the_whole_tree() {
    let layers =
        json!({ "layers": ["short-rate", "state-price", "probability", "underlying", "payoff", "value"] });
    for sheet in every_pairing() {
        let whole = tree(&sheet, layers.clone());
        let part = tree(
            &sheet,
            with(&layers, json!({ "first_step": 1, "last_step": 1, "first_state": 1, "last_state": 1 })),
        )
        .slices
        .swap_remove(0);
        for (part, whole) in part.values.iter().zip(&whole.slices[1].values) {
            assert_near(part[0].unwrap_or(-1.0), whole[1].unwrap_or(-1.0), 1e-12);
        }
        assert_near(whole.slices[0].values[5][0].unwrap(), report(&sheet).price("t").unwrap(), 1e-11);
    }
}

#[test]
fn an_american_put_on_a_bond_is_exercised_where_rates_are_high() {
    let view = tree(
        &sheet(&rising(), &json!({ "kind": "bdt", "sigma": 0.2, "step": 0.002 }), &trades()[5]),
        json!({ "step_stride": 100, "state_stride": 5 }),
    );
    assert_eq!((view.last_step, view.last_width), (1000, 1001));
    let flags = view.slices[6].exercised.as_ref().unwrap();
    assert!(flags.is_sorted() && !flags[0] && flags[flags.len() - 1]);
}

#[test]
fn a_model_without_a_step_can_be_drawn_with_one() {
    let sheet = worksheet(&sheet(&rising(), &json!({ "kind": "ho-lee", "sigma": 0.01 }), &Value::Null));
    assert_eq!(views::tree(&sheet, &request(json!({}))).unwrap_err().code, "needs-step");
    assert_eq!(views::tree(&sheet, &request(json!({ "step_length": 1 }))).unwrap().last_step, 29);
}

#[test]
fn a_nodes_yield_curve_is_the_trees_bond_prices() {
    for model in trees(0.5) {
        let sheet =
            sheet(&with(&rising(), json!({ "times": [1, 4], "rates": [0.04, 0.05] })), &model, &Value::Null);
        let node = views::node(&worksheet(&sheet), &request(json!({ "step": 2, "state": 1 }))).unwrap();
        let bond = node.yields.iter().find(|point| point.maturity == 3.0).unwrap();
        assert_near(
            bond.price,
            column(&tree(&sheet, json!({ "layers": ["bond"], "maturity": 3, "last_step": 2 })), 0)[2][1],
            1e-13,
        );
    }
}

/// Follows the ledger's own description, as a spreadsheet would.
fn replay(ledger: &LedgerView, strike: f64) -> f64 {
    let discount = |step: usize, state: usize| {
        let interest = ledger.rates[step][state] * ledger.step_length;
        if ledger.continuous { (-interest).exp() } else { 1.0 / (1.0 + interest) }
    };
    fn amount(of: &Amount, at: &dyn Fn(&Amount) -> f64, strike: f64) -> f64 {
        match of {
            Amount::Constant(value) => *value,
            Amount::Sum(terms) => terms
                .iter()
                .map(|term| (term.weight + term.per_strike * strike) * amount(&term.amount, at, strike))
                .sum(),
            Amount::Function(name, parts) => crate::arithmetic::function(
                name,
                &parts.iter().map(|part| amount(part, at, strike)).collect::<Vec<_>>(),
            ),
            leaf => at(leaf),
        }
    }
    let mut accounts = vec![vec![0.0; 64]; ledger.accounts.len()];
    for step in (0..=ledger.events[0].step).rev() {
        let width = ledger.rates.get(step).map_or(64, Vec::len);
        for (values, account) in
            accounts.iter_mut().zip(&ledger.accounts).filter(|(_, account)| account.last_step > Some(step))
        {
            let mean = |state: usize| {
                ledger.branches[step][state]
                    .iter()
                    .map(|branch| branch.probability * values[branch.state])
                    .sum::<f64>()
            };
            *values = (0..width)
                .map(|state| mean(state) * if account.discounted { discount(step, state) } else { 1.0 })
                .collect();
        }
        for (event, state) in ledger
            .events
            .iter()
            .filter(|event| event.step == step)
            .flat_map(|event| (0..width).map(move |state| (event, state)))
        {
            let leaf = |leaf: &Amount| match leaf {
                Amount::Account(account) => accounts[*account][state],
                Amount::Stub(share, scale) => discount(step, state).powf(*share) * scale,
                _ => ledger.rates[step][state],
            };
            let (amount, value) = (amount(&event.amount, &leaf, strike), &mut accounts[event.account][state]);
            *value = match event.action {
                LedgerAction::Add => *value + amount,
                LedgerAction::Max => value.max(amount),
                _ => value.min(amount),
            };
        }
    }
    ledger.notional
        * amount(
            &ledger.result,
            &|leaf| if let Amount::Account(account) = leaf { accounts[*account][0] } else { f64::NAN },
            strike,
        )
}

#[test]
fn the_ledger_replays_to_the_price_at_any_strike() {
    for mut sheet in every_pairing().filter(|sheet| sheet["models"][0]["kind"] != "hjm") {
        let ledger = views::ledger(&worksheet(&sheet), &request(json!({ "trade": "t" }))).unwrap();
        assert_near(ledger.price, report(&sheet).price("t").unwrap(), 1e-11);
        let strike = ledger.strike.map_or(0.0, |strike| 1.02 * strike);
        if ledger.strike.is_some() {
            sheet["trades"][0]["strike"] = json!(strike);
        }
        assert_near(replay(&ledger, strike), report(&sheet).price("t").unwrap(), 1e-11);
    }
}
