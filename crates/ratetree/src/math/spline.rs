//! Interpolation through points with rising x.

/// Linear between the points and flat beyond them. There must be at least one.
pub(crate) fn interpolate_linear(xs: &[f64], ys: &[f64], x: f64) -> f64 {
    match xs.partition_point(|&knot| knot < x) {
        0 => ys[0],
        i if i == xs.len() => ys[i - 1],
        i => ys[i - 1] + (ys[i] - ys[i - 1]) * (x - xs[i - 1]) / (xs[i] - xs[i - 1]),
    }
}

/// A natural cubic spline, held as its second derivatives at the knots.
#[derive(Clone, Debug)]
pub(crate) struct Spline(Vec<f64>);

impl Spline {
    pub fn natural(xs: &[f64], ys: &[f64]) -> Self {
        let count = xs.len();
        let (mut second, mut upper) = (vec![0.0; count], vec![0.0; count]);
        for i in 1..count.saturating_sub(1) {
            let (left, right) = (xs[i] - xs[i - 1], xs[i + 1] - xs[i]);
            let bend = 6.0 * ((ys[i + 1] - ys[i]) / right - (ys[i] - ys[i - 1]) / left);
            let pivot = 2.0 * (left + right) - left * upper[i - 1];
            (upper[i], second[i]) = (right / pivot, (bend - left * second[i - 1]) / pivot);
        }
        for i in (1..count.saturating_sub(1)).rev() {
            second[i] -= upper[i] * second[i + 1];
        }
        Self(second)
    }

    /// The value and the slope at `x`, which lies between knots `i − 1` and `i`.
    pub fn at(&self, xs: &[f64], ys: &[f64], i: usize, x: f64) -> (f64, f64) {
        let width = xs[i] - xs[i - 1];
        let (a, b) = ((xs[i] - x) / width, (x - xs[i - 1]) / width);
        let (left, right) = (self.0[i - 1] * width / 6.0, self.0[i] * width / 6.0);
        (
            a * ys[i - 1] + b * ys[i] + ((a * a - 1.0) * a * left + (b * b - 1.0) * b * right) * width,
            (ys[i] - ys[i - 1]) / width - (3.0 * a * a - 1.0) * left + (3.0 * b * b - 1.0) * right,
        )
    }
}
