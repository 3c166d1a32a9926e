//! A textbook tree: even steps, a few branches from each node, and a short rate at each.

use super::{Branching, Column, Lattice, Scratch, StatePrices};
use crate::curve::Curve;
use crate::math::dot;
use crate::sheet::model::StepCompounding;
use std::rc::Rc;

/// The part of a tree that differs from model to model.
pub(crate) trait ShortRates {
    /// The short rates of `slice` at the states from `first`.
    fn rates(&self, slice: usize, first: usize, out: &mut [f64]);

    /// The one-step discount factors there, if the model has a quicker way than through the rates.
    fn discounts(&self, _slice: usize, _first: usize, _out: &mut [f64]) -> bool {
        false
    }

    /// The price at each state of 1 paid at `maturity`, if the model has a closed form.
    fn bond(&self, _slice: usize, _maturity: f64, _out: &mut [f64]) -> bool {
        false
    }
}

pub(crate) struct Tree {
    pub step: f64,
    pub branching: Branching,
    pub compounding: StepCompounding,
    pub short_rates: Box<dyn ShortRates>,
    pub curve: Rc<dyn Curve>,
}

impl StepCompounding {
    /// Turns rates into discount factors over `step`.
    pub fn discount(self, step: f64, rates: &mut [f64]) {
        match self {
            Self::Simple => rates.iter_mut().for_each(|rate| *rate = 1.0 / (1.0 + *rate * step)),
            Self::Continuous => rates.iter_mut().for_each(|rate| *rate = (-*rate * step).exp()),
        }
    }
}

impl Tree {
    pub fn time(&self, slice: usize) -> f64 {
        slice as f64 * self.step
    }

    /// The one-step discount factors of `slice` at the states from `first`.
    pub fn discounts(&self, slice: usize, first: usize, out: &mut [f64]) {
        if !self.short_rates.discounts(slice, first, out) {
            self.short_rates.rates(slice, first, out);
            self.compounding.discount(self.step, out);
        }
    }

    /// Moves `prices` on to `slice`.
    pub fn advance(&self, prices: &mut StatePrices, slice: usize) {
        let mut discounts = Vec::new();
        while prices.slice < slice {
            discounts.resize(prices.prices.len(), 0.0);
            self.discounts(prices.slice, prices.first, &mut discounts);
            prices.advance(&self.branching, &discounts);
        }
    }

    /// Each node's one-step factor raised to the share of a step that lies before `maturity`.
    fn part_step(&self, slice: usize, first: usize, maturity: f64, out: &mut [f64]) {
        let share = maturity / self.step - slice as f64;
        self.discounts(slice, first, out);
        // The floor keeps a negative share finite at the absurd rates on a lognormal tree's rim.
        out.iter_mut().for_each(|discount| *discount = discount.max(1e-30).powf(share));
    }
}

impl Lattice for Tree {
    fn width(&self, slice: usize) -> usize {
        self.branching.width(slice)
    }

    fn roll_back(&self, slice: usize, columns: &mut [Column], [discounts, ones, spare]: &mut Scratch) {
        let width = self.width(slice);
        discounts.resize(width, 0.0);
        ones.resize(width, 1.0);
        self.discounts(slice, 0, discounts);
        for column in columns {
            spare.resize(width, 0.0);
            self.branching.expect(
                slice,
                &column.values,
                if column.discounted { discounts } else { ones },
                spare,
            );
            std::mem::swap(&mut column.values, spare);
        }
    }

    fn bond(&self, slice: usize, maturity: f64, out: &mut [f64]) {
        self.short_rates.bond(slice, maturity, out);
    }

    fn stub(&self, slice: usize, maturity: f64, out: &mut [f64]) {
        self.part_step(slice, 0, maturity, out);
    }

    fn stub_scales(&self, stubs: &[(usize, f64)]) -> Vec<f64> {
        let (mut prices, mut factors) = (StatePrices::at(0, 0), Vec::new());
        let scale = |&(slice, maturity): &(usize, f64)| {
            self.advance(&mut prices, slice);
            factors.resize(prices.prices.len(), 0.0);
            self.part_step(slice, prices.first, maturity, &mut factors);
            self.curve.discount(maturity) / dot(&prices.prices, &factors)
        };
        stubs.iter().map(scale).collect()
    }

    fn short_rate(&self, slice: usize, out: &mut [f64]) {
        self.short_rates.rates(slice, 0, out);
    }
}
