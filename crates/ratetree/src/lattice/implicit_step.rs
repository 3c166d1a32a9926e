//! One step of a diffusion by the two-stage scheme of Lawson and Swayne, which is second order and,
//! unlike Crank-Nicolson, damps the ripples that a kink sets off.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

/// The LU factors of M = I − γ·step·generator, kept for as long as the step stays the same.
#[derive(Default)]
pub(super) struct Solver {
    step: f64,
    /// The multiple of row 1 taken from row 0 to make the matrix tridiagonal.
    elimination: f64,
    /// For each row: the entry below the diagonal, the inverse pivot, and the entry above, with the outer two over the pivot.
    rows: Vec<[f64; 3]>,
}

impl Solver {
    pub fn prepare(&mut self, generator: &[[f64; 2]], step: f64) -> &Self {
        if (step - self.step).abs() <= 1e-12 * step {
            return self;
        }
        let weight = (1.0 - FRAC_1_SQRT_2) * step;
        self.step = step;
        self.rows.clear();
        self.rows.extend(
            generator
                .iter()
                .map(|[below, above]| [-weight * below, 1.0 + weight * (below + above), -weight * above]),
        );
        let ([corner, diagonal, above], second) = (self.rows[0], self.rows[1]);
        self.elimination = if corner == 0.0 { 0.0 } else { corner / second[2] };
        self.rows[0] = [0.0, diagonal - self.elimination * second[0], above - self.elimination * second[1]];
        let mut carried = 0.0;
        for [below, diagonal, above] in &mut self.rows {
            *diagonal = 1.0 / (*diagonal - *below * carried);
            (*below, *above) = (*below * *diagonal, *above * *diagonal);
            carried = *above;
        }
        self
    }

    /// values ← (1 + √2) M⁻² values − √2 M⁻¹ values.
    pub fn diffuse(&self, values: &mut [f64], once: &mut Vec<f64>, solve: fn(&Self, &mut [f64])) {
        solve(self, values);
        once.clear();
        once.extend_from_slice(values);
        solve(self, values);
        values.iter_mut().zip(&*once).for_each(|(twice, once)| *twice += SQRT_2 * (*twice - once));
    }

    pub fn solve(&self, values: &mut [f64]) {
        values[0] -= self.elimination * values[1];
        values.iter_mut().zip(&self.rows).fold(0.0, |before, (value, [below, pivot, _])| {
            *value = *value * pivot - below * before;
            *value
        });
        values.iter_mut().zip(&self.rows).rev().fold(0.0, |after, (value, [.., above])| {
            *value -= above * after;
            *value
        });
    }

    /// For state prices, which only the lognormal grid needs; it has no elimination.
    pub fn solve_transposed(&self, values: &mut [f64]) {
        values.iter_mut().zip(&self.rows).fold(0.0, |carried, (value, [.., above])| {
            *value -= carried;
            above * *value
        });
        values.iter_mut().zip(&self.rows).rev().fold(0.0, |carried, (value, [below, pivot, _])| {
            let unscaled = *value - carried;
            *value = unscaled * pivot;
            below * unscaled
        });
    }
}
