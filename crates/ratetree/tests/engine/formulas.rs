//! The papers' closed forms, with their misprints corrected, against every node of our trees.
//!
//! Each test names the `formula_checks` of papers/published.json that it covers. Parities,
//! martingales and the agreement of measures are in `identities` and `trees`.

use crate::papers::{leippold_wiener_curve as curve, model_figure, model_view};
use crate::support::*;
use ratetree::views;
use serde_json::{Value, json};

const STEPS: usize = 6;

/// Today's price of 1 paid at step `n`.
fn today(n: usize, step: f64) -> f64 {
    if n == 0 { 1.0 } else { price(&curve(), &Value::Null, &zero_bond(n as f64 * step)) }
}

/// Compares one layer with `formula` of the step and the number of rises in the rate.
#[track_caller]
fn check_layer(model: &Value, options: Value, formula: impl Fn(usize, usize) -> f64) {
    let view = tree(&sheet(&curve(), model, &Value::Null), with(&json!({ "last_step": STEPS }), options));
    let rows = column(&view, 0);
    assert!(rows.len() > 3);
    for (n, row) in rows.iter().enumerate() {
        assert_all_near(row, &(0..row.len()).map(|state| formula(n, state)).collect::<Vec<_>>(), 1e-13);
    }
}

/// Grønmo's and Leippold and Wiener's Ho-Lee, in which q is the probability of a fall in the rate.
struct HoLee {
    step: f64,
    q: f64,
    delta: f64,
}

impl HoLee {
    fn each() -> [Self; 2] {
        [1.0, 0.25].map(|step: f64| Self {
            step,
            q: 0.6,
            delta: (-0.01 * step.powf(1.5) / 0.24f64.sqrt()).exp(),
        })
    }

    fn model(&self) -> Value {
        json!({ "kind": "ho-lee", "step": self.step, "sigma": 0.01, "up_probability": 1.0 - self.q })
    }

    fn power(&self, exponent: usize) -> f64 {
        self.delta.powi(exponent as i32)
    }

    fn h(&self, x: usize) -> f64 {
        1.0 / (self.q + (1.0 - self.q) * self.power(x))
    }

    fn bond(&self, n: usize, rises: usize, x: usize) -> f64 {
        let factors: f64 = (0..n).map(|k| self.h(x + k) / self.h(k)).product();
        today(n + x, self.step) / today(n, self.step) * self.power(rises * x) * factors
    }

    fn state_price(&self, n: usize, m: usize) -> f64 {
        let ratios: f64 = (1..=m).map(|l| (1.0 - self.power(n - m + l)) / (1.0 - self.power(l))).product();
        let psi = self.power(m * m.saturating_sub(1) / 2) * ratios;
        let odds = self.q.powi((n - m) as i32) * (1.0 - self.q).powi(m as i32);
        today(n, self.step) * odds * psi * (0..n).map(|k| self.h(k)).product::<f64>()
    }
}

/// gronmo.1.5.*, gronmo.psi_*, lw.per_step_delta_form_*, lw.rate_spacing_*, lw.forward_measure_corrected_*.
#[test]
fn ho_lee_bonds_rates_and_state_prices() {
    for paper in HoLee::each() {
        let (model, step) = (paper.model(), paper.step);
        check_layer(&model, json!({ "layers": ["bond"], "maturity": 9.0 * step }), |n, m| {
            paper.bond(n, m, 9 - n)
        });
        check_layer(&model, json!({ "layers": ["short-rate"] }), |n, m| -paper.bond(n, m, 1).ln() / step);
        check_layer(&model, json!({ "layers": ["state-price"] }), |n, m| paper.state_price(n, m));
        check_layer(&model, json!({ "layers": ["forward-probability"], "maturity": 9.0 * step }), |n, m| {
            paper.state_price(n, m) * paper.bond(n, m, 9 - n) / today(9, step)
        });
    }
}

/// lw.money_market_corrected_*.
#[test]
fn ho_lee_money_market_account() {
    for paper in HoLee::each() {
        let sheet = worksheet(&sheet(&curve(), &paper.model(), &zero_bond(6.0 * paper.step)));
        let path =
            views::measures(&sheet, &request(json!({ "trade": "t", "path": [1, 0, 1, 1, 0] }))).unwrap().path;
        assert_eq!(path[5].state, 3);
        for n in 1..path.len() {
            let factors: f64 = (1..n).map(|k| paper.h(k) * paper.power(path[k].state)).product();
            assert_near(1.0 / path[n].money_market, today(n, paper.step) * factors, 1e-13);
        }
    }
}

/// lw.futures_product_form*, lw.futures_equal_forward_*, lw.forward_contract_worth_zero.
#[test]
fn ho_lee_forwards_and_futures() {
    for paper in HoLee::each() {
        let (model, delivery, maturity) = (paper.model(), 6.0 * paper.step, 10.0 * paper.step);
        let layer = |name: &str| json!({ "layers": [name], "delivery": delivery, "maturity": maturity });
        let forward = |n, m| paper.bond(n, m, 10 - n) / paper.bond(n, m, 6 - n);
        check_layer(&model, layer("forward-price"), forward);
        let futures = |n, m| paper.bond(6, m, 4) / paper.h(4).powi(6 - n as i32);
        check_layer(
            &model,
            layer("futures-price"),
            |n, m| if n == 5 { forward(n, m) } else { futures(n, m) },
        );
        let contract = json!({ "kind": "forward", "delivery": delivery, "strike": forward(0, 0), "underlying": zero_bond(maturity) });
        assert_near(price(&curve(), &model, &contract), 0.0, 1e-14);
    }
}

/// gronmo.delta_bound_is_tight.
#[test]
fn at_the_bound_on_delta_the_lowest_rate_is_zero() {
    let model = json!({ "kind": "ho-lee", "step": 1, "delta": 0.999, "horizon": STEPS });
    let bound = model_figure(&curve(), &model, "delta_bound");
    let bare = sheet(&curve(), &with(&model, json!({ "delta": bound })), &Value::Null);
    let rates = column(&tree(&bare, json!({ "last_step": STEPS })), 0).concat();
    assert_near(rates.into_iter().fold(1.0, f64::min), 0.0, 1e-13);
}

/// gronmo.hjm_one_shock_2.5.17-25, gronmo.hjm_two_shock_corrected. Outcomes count the first shock as 1, the second as 2.
#[test]
fn hjm_forward_rates_have_the_exact_drift() {
    let sigma = |shock: usize, n: usize, m: usize| {
        [0.012 / (1 + m - n) as f64, 0.002 * (1.5 - (m - n) as f64)][shock]
    };
    for odds in [&[0.6, 0.4][..], &[0.3, 0.2, 0.1, 0.4]] {
        let (step, shocks) = (0.5, odds.len() / 2);
        let rises = |outcome: usize, shock: usize| (outcome >> shock & 1) as f64;
        let shift = |outcome: usize, n: usize, m: usize| -> f64 {
            let spread = |shock: usize| {
                let p: f64 =
                    odds.iter().enumerate().map(|(outcome, odds)| odds * rises(outcome, shock)).sum();
                sigma(shock, n, m) * (step / (p * (1.0 - p))).sqrt()
            };
            (0..shocks).map(|shock| rises(outcome, shock) * spread(shock)).sum()
        };
        let log_mean = |n: usize, m: usize| {
            let factor = |outcome| (-step * (n..=m).map(|k| shift(outcome, n, k)).sum::<f64>()).exp();
            odds.iter().enumerate().map(|(outcome, odds)| odds * factor(outcome)).sum::<f64>().ln()
        };
        let forward = |n: usize, state: usize, m: usize| {
            let change = |k: usize| {
                let outcome = state / odds.len().pow((n - k) as u32) % odds.len();
                (log_mean(k, m) - log_mean(k, m - 1)) / step + shift(outcome, k, m)
            };
            (today(m, step) / today(m + 1, step)).ln() / step + (1..=n).map(change).sum::<f64>()
        };
        let table =
            |shock| (1..5).map(|n| (n..5).map(|m| sigma(shock, n, m)).collect()).collect::<Vec<Vec<f64>>>();
        let factors: Vec<Value> = (0..shocks).map(|shock| json!({ "vols": table(shock) })).collect();
        let model = json!({ "kind": "hjm", "step": step, "factors": factors, "probabilities": odds });
        check_layer(&model, json!({ "layers": ["bond"], "maturity": 2.5, "last_step": 3 }), |n, state| {
            (-step * (n..5).map(|m| forward(n, state, m)).sum::<f64>()).exp()
        });
    }
}

/// A model of made-up short-rate volatilities, and Ho's d(a, b): the product of δₖ from k = b to a.
fn ho() -> (Value, impl Fn(usize, usize) -> f64) {
    let vol = |k: usize| 0.006 + 0.008 * (-0.25 * k as f64).exp();
    let model = json!({ "kind": "extended-ho-lee", "step": 1, "short_rate_vols": (1..30).map(vol).collect::<Vec<_>>() });
    (model, move |last, first| (first..=last).map(|k| (-2.0 * vol(k)).exp()).product())
}

/// ho.eq2*, ho.drift_eq12_to_n, ho.short_rate_eq15_to_n, ho.eq11_with_1/T, ho.G_exceeds_1.
#[test]
fn hos_bonds_rates_and_drift() {
    let (model, d) = ho();
    check_layer(&model, json!({ "layers": ["bond"], "maturity": 9 }), |n, i| {
        let factors: f64 = (1..=n).map(|k| (1.0 + d(n - 1, k)) / (1.0 + d(8, k))).product();
        today(9, 1.0) / today(n, 1.0) * factors * if n == 0 { 1.0 } else { d(8, n).powi(i as i32) }
    });
    let drift = |n: usize, term: usize| {
        let root = d(n + term - 1, n).sqrt();
        let log_g = |k: usize| ((1.0 / root + root * d(n - 1, k)) / (1.0 + d(n - 1, k))).ln();
        (1..=n).map(log_g).sum::<f64>() / term as f64
    };
    check_layer(&model, json!({ "layers": ["short-rate"] }), |n, i| {
        (today(n, 1.0) / today(n + 1, 1.0)).ln() + drift(n, 1) - (i as f64 - 0.5 * n as f64) * d(n, n).ln()
    });
    for (term, row) in (1..).zip(&model_view(&curve(), &model, 4).terms[..8]) {
        assert!(drift(4, term) > 0.0);
        assert_near(row.convexity_drift.unwrap(), drift(4, term), 1e-13);
    }
}

/// ho.spot_vol_eq9, ho.forward_vol_corrected, ho.eq10_corrected, ho.delta_from_spot_vols.
#[test]
fn hos_volatilities() {
    let (model, d) = ho();
    let forward_vol = |n: usize, term: usize| -d(n + term - 1, n).ln() / (2.0 * term as f64);
    let terms = model_view(&curve(), &model, 4).terms;
    for (term, row) in (1..).zip(&terms[..8]) {
        assert_near(row.spot_vol, forward_vol(1, term), 1e-14);
        assert_near(row.forward_vol.unwrap(), forward_vol(4, term), 1e-14);
        let linked = 3.0 * terms[2].spot_vol + row.term * row.forward_vol.unwrap();
        assert_near((3.0 + row.term) * terms[2 + term].spot_vol, linked, 1e-13);
    }
    let spot_vols: Vec<f64> = (1..30).map(|term| forward_vol(1, term)).collect();
    let from_spot =
        model_view(&curve(), &json!({ "kind": "extended-ho-lee", "step": 1, "spot_vols": spot_vols }), 1);
    for n in 1..=STEPS {
        assert_near(from_spot.steps[n].delta.unwrap(), d(n, n), 1e-14);
    }
}

/// twarog.recursion_reprices_curve, twarog.eq20-22_*, twarog.a0_corrected, ho.equals_twarog_tree.
#[test]
fn twarogs_levels() {
    let (model, d) = ho();
    let mut levels: Vec<f64> = Vec::new();
    for n in 0..=STEPS {
        let convexity: f64 = (1..=n).map(|k| (0.5 + 0.5 * d(n, k)).ln()).sum();
        levels.push(-today(n + 1, 1.0).ln() - levels.iter().sum::<f64>() + convexity);
    }
    check_layer(&model, json!({ "layers": ["short-rate"] }), |n, c| levels[n] - c as f64 * d(n, n).ln());
}

/// ho.caplets_repriced_*.
#[test]
fn a_tree_from_caplet_volatilities_gives_blacks_prices() {
    for (step, frequency) in [(1.0, "1Y"), (0.25, "3M")] {
        let model =
            json!({ "kind": "extended-ho-lee", "step": step, "caplet_vols": [0.2], "caplet_strike": 0.065 });
        let cap = json!({ "kind": "cap", "start": step, "end": 6.0 * step, "frequency": frequency, "strike": 0.065 });
        let black = price(&curve(), &json!({ "kind": "black", "sigma": 0.2 }), &cap);
        assert_near(price(&curve(), &model, &cap), black, 1e-14);
    }
}
