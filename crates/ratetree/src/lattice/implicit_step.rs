//! One step of a diffusion by the two-stage scheme of Lawson and Swayne, which is second order and,
//! unlike Crank-Nicolson, damps the ripples that a kink sets off.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

/// A generator, with the LU factors of M = I − γ·step·generator for as long as the step stays the same.
pub(super) struct Solver {
    /// Each node's weights on the nodes below and above. The first has none below: its pair is for nodes 2 and 1.
    generator: Vec<[f64; 2]>,
    step: f64,
    /// The multiple of row 1 taken from row 0 to make the matrix tridiagonal.
    elimination: f64,
    /// For each row: the entry below the diagonal, the inverse pivot, and the entry above, with the outer two over the pivot.
    rows: Vec<[f64; 3]>,
}

impl Solver {
    pub fn new(generator: Vec<[f64; 2]>) -> Self {
        Self { generator, step: 0.0, elimination: 0.0, rows: Vec::new() }
    }

    /// Fills `rows` with I − `weight` × generator, and returns the multiple of row 1 that was taken from row 0.
    pub fn tridiagonal(&self, weight: f64, rows: &mut Vec<[f64; 3]>) -> f64 {
        rows.clear();
        rows.extend(
            self.generator
                .iter()
                .map(|[below, above]| [-weight * below, 1.0 + weight * (below + above), -weight * above]),
        );
        let ([corner, diagonal, above], second) = (rows[0], rows[1]);
        let elimination = if corner == 0.0 { 0.0 } else { corner / second[2] };
        rows[0] = [0.0, diagonal - elimination * second[0], above - elimination * second[1]];
        elimination
    }

    pub fn prepare(&mut self, step: f64) -> &Self {
        if (step - self.step).abs() <= 1e-12 * step {
            return self;
        }
        let mut rows = std::mem::take(&mut self.rows);
        self.elimination = self.tridiagonal((1.0 - FRAC_1_SQRT_2) * step, &mut rows);
        (self.step, self.rows) = (step, rows);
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

    /// For state prices, which only fitted grids need; they have no elimination.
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
