//! Finite differences for short rates that are not Gaussian: lognormal, and square-root.
//!
//! A step discounts for half its length, diffuses, and discounts again (Strang's splitting).

use super::implicit_step::Solver;
use super::{Column, Lattice, Scratch};
use crate::curve::Curve;
use crate::math::{decay_integral, dot};
use crate::model::{Factor, SquareRoot, fit_lognormal_level, require_positive_forward};
use crate::problem::Result;
use crate::sheet::model::StepCompounding;
use std::cell::RefCell;

#[derive(Clone, Copy)]
pub(crate) enum Diffusion<'a> {
    /// The rate is a fitted level times exp(σ × the factor's state).
    Lognormal(Factor),
    /// The rate is the state, plus the shift that fits the curve.
    SquareRoot(&'a SquareRoot),
}

pub(crate) struct DiffusionGrid<'a> {
    curve: &'a dyn Curve,
    diffusion: Diffusion<'a>,
    times: &'a [f64],
    /// The short rate at each state, before the level or the shift.
    rates: Vec<f64>,
    /// Cubic interpolation to today's state, from this node.
    today: (usize, [f64; 4]),
    /// The generator's weights on the node below and the node above. The first node has none below: its pair is for nodes 2 and 1.
    generator: Vec<[f64; 2]>,
    /// For a lognormal rate, the level in each half step.
    levels: Vec<f64>,
    solver: RefCell<Solver>,
}

impl<'a> DiffusionGrid<'a> {
    /// `intervals` + 1 states, crowded around today's so as to resolve the spread at `first_decision`.
    pub fn new(
        curve: &'a dyn Curve,
        diffusion: Diffusion<'a>,
        times: &'a [f64],
        intervals: usize,
        first_decision: f64,
    ) -> Result<Self> {
        let horizon = times[times.len() - 1].max(1e-6);
        let (start, (low, high), core) = match diffusion {
            Diffusion::Lognormal(factor) => {
                let reach = 6.5 * factor.state_variance(horizon).sqrt();
                (0.0, (-reach, reach), 1.5 * factor.state_variance(first_decision).sqrt())
            }
            Diffusion::SquareRoot(model) => {
                let spread = model.sigma
                    * (model.r0.max(0.1 * model.b) * decay_integral(2.0 * model.a, first_decision)).sqrt();
                (
                    model.r0,
                    model.range(horizon),
                    spread + model.a * (model.b - model.r0).abs() * decay_integral(model.a, first_decision),
                )
            }
        };
        let core = core.max(1e-3 * (high - low));
        let (from, to) = (((low - start) / core).asinh(), ((high - start) / core).asinh());
        let mut states: Vec<f64> = (0..=intervals)
            .map(|node| start + core * (from + (to - from) * node as f64 / intervals as f64).sinh())
            .collect();
        states[0] = low;
        let rates = match diffusion {
            Diffusion::Lognormal(factor) => states.iter().map(|state| (factor.sigma * state).exp()).collect(),
            Diffusion::SquareRoot(_) => states.clone(),
        };
        let (today, generator) = (cubic_weights(&states, start), generator(&states, diffusion));
        let mut grid = Self {
            curve,
            diffusion,
            times,
            rates,
            today,
            generator,
            levels: Vec::new(),
            solver: RefCell::default(),
        };
        if matches!(diffusion, Diffusion::Lognormal(_)) {
            grid.fit_levels()?;
        }
        Ok(grid)
    }

    /// Forward induction on state prices, so that the grid reprices the curve at every half step.
    fn fit_levels(&mut self) -> Result<()> {
        let mut prices = vec![0.0; self.rates.len()];
        prices[self.today.0..][..4].copy_from_slice(&self.today.1);
        let (mut discounts, mut spare, mut ratio) = (prices.clone(), Vec::new(), 1.0);
        for pair in self.times.windows(2) {
            let half = 0.5 * (pair[1] - pair[0]);
            for from in [pair[0], pair[0] + half] {
                if from > pair[0] {
                    self.solver.get_mut().prepare(&self.generator, 2.0 * half).diffuse(
                        &mut prices,
                        &mut spare,
                        Solver::solve_transposed,
                    );
                }
                let forward = require_positive_forward(self.curve, from, from + half)?;
                let target = self.curve.discount(from + half);
                let level = fit_lognormal_level(
                    &prices,
                    &self.rates,
                    half,
                    StepCompounding::Continuous,
                    target,
                    ratio * forward,
                    &mut discounts,
                );
                prices.iter_mut().zip(&discounts).for_each(|(price, discount)| *price *= discount);
                ratio = level / forward;
                self.levels.push(level);
            }
        }
        Ok(())
    }

    /// Discount factors for the first or the second half of the step from `slice`.
    fn half_discounts(&self, slice: usize, half: usize, out: &mut Vec<f64>) {
        let (from, to) = (self.times[slice], self.times[slice + 1]);
        let (shift, level) = match self.diffusion {
            Diffusion::Lognormal(_) => (0.0, self.levels[2 * slice + half]),
            Diffusion::SquareRoot(model) => (0.5 * model.log_shift(self.curve, from, to), 1.0),
        };
        out.clear();
        out.extend(self.rates.iter().map(|rate| (shift - 0.5 * (to - from) * level * rate).exp()));
    }

    /// Fills `out` from each state's rate; at slice 0, from today's.
    fn fill(&self, slice: usize, out: &mut [f64], from_rate: &dyn Fn(f64) -> f64) {
        match (slice, self.diffusion) {
            (0, Diffusion::Lognormal(_)) => out[0] = from_rate(1.0),
            (0, Diffusion::SquareRoot(model)) => out[0] = from_rate(model.r0),
            _ => out.iter_mut().zip(&self.rates).for_each(|(value, rate)| *value = from_rate(*rate)),
        }
    }

    /// The lognormal level at a slice. The half steps on both sides are fitted at its states, so their ratios to the forward rate hold there.
    fn level(&self, slice: usize) -> f64 {
        let time = self.times[slice];
        let Some(&level) = self.levels.get(2 * slice.max(1) - 1).filter(|_| slice > 0) else {
            return self.curve.forward(time);
        };
        let half = 0.5 * (time - self.times[slice - 1]);
        level * self.curve.forward(time) * half
            / (self.curve.log_discount(time - half) - self.curve.log_discount(time))
    }
}

impl Lattice for DiffusionGrid<'_> {
    fn width(&self, slice: usize) -> usize {
        if slice == 0 { 1 } else { self.rates.len() }
    }

    fn roll_back(&self, slice: usize, columns: &mut [Column], [early, late, spare]: &mut Scratch) {
        let mut solver = self.solver.borrow_mut();
        solver.prepare(&self.generator, self.times[slice + 1] - self.times[slice]);
        self.half_discounts(slice, 0, early);
        self.half_discounts(slice, 1, late);
        for Column { values, discounted, .. } in columns {
            let discount = |values: &mut [f64], factors: &[f64]| {
                if *discounted {
                    values.iter_mut().zip(factors).for_each(|(value, factor)| *value *= factor);
                }
            };
            discount(values, late);
            solver.diffuse(values, spare, Solver::solve);
            discount(values, early);
            if slice == 0 {
                *values = vec![dot(&values[self.today.0..], &self.today.1)];
            }
        }
    }

    fn bond(&self, slice: usize, maturity: f64, out: &mut [f64]) {
        let time = self.times[slice];
        match self.diffusion {
            Diffusion::SquareRoot(model) => {
                let (level, loading) = model.bond(self.curve, time, maturity);
                self.fill(slice, out, &|rate| (level - loading * rate).exp());
            }
            Diffusion::Lognormal(_) => {
                let exponent = self.level(slice) * (time - maturity);
                self.fill(slice, out, &|rate| (exponent * rate).exp());
            }
        }
    }

    fn short_rate(&self, slice: usize, out: &mut [f64]) {
        let time = self.times[slice];
        let (shift, level) = match self.diffusion {
            Diffusion::Lognormal(_) => (0.0, self.level(slice)),
            Diffusion::SquareRoot(model) => (self.curve.forward(time) - model.forward(time), 1.0),
        };
        self.fill(slice, out, &|rate| shift + level * rate);
    }

    fn smooth_row(&self, slice: usize) -> Option<usize> {
        (slice > 0).then_some(self.rates.len())
    }

    fn cost_per_value(&self, _: usize) -> f64 {
        16.0
    }
}

/// Lagrange's weights at `x` on the four nodes around it, and the first of those nodes.
fn cubic_weights(states: &[f64], x: f64) -> (usize, [f64; 4]) {
    let first = states.partition_point(|&state| state <= x).saturating_sub(2).min(states.len() - 4);
    let nodes = &states[first..first + 4];
    (
        first,
        [0, 1, 2, 3]
            .map(|i| (0..4).filter(|&k| k != i).map(|k| (x - nodes[k]) / (nodes[i] - nodes[k])).product()),
    )
}

/// Central differences inside. At the two ends only the drift, which points inwards, acts; a square-root
/// rate can dwell at zero, so there the one-sided difference is second order.
fn generator(states: &[f64], diffusion: Diffusion<'_>) -> Vec<[f64; 2]> {
    let last = states.len() - 1;
    let weights = |(node, &state): (usize, &f64)| {
        let (drift, variance) = match diffusion {
            Diffusion::Lognormal(factor) => (-factor.a * state, 1.0),
            Diffusion::SquareRoot(model) => (model.a * (model.b - state), model.sigma * model.sigma * state),
        };
        if node == 0 {
            let (near, far, drift) = (states[1] - state, states[2] - state, drift.max(0.0));
            return if state == 0.0 {
                [-drift * near / (far * (far - near)), drift * far / (near * (far - near))]
            } else {
                [0.0, drift / near]
            };
        }
        let below = state - states[node - 1];
        if node == last {
            return [(-drift).max(0.0) / below, 0.0];
        }
        let above = states[node + 1] - state;
        [
            (variance - drift * above) / (below * (below + above)),
            (variance + drift * below) / (above * (below + above)),
        ]
    };
    states.iter().enumerate().map(weights).collect()
}
