//! The weights with which a normal density integrates values on a grid of unit spacing.

use std::f64::consts::TAU;

/// Standard deviations at which densities are cut off, losing 3e-12 of their mass.
pub(super) const CUTOFF: f64 = 7.0;

const LANES: usize = 4;

pub(super) struct Kernel {
    variance: f64,
    /// The density at whole distances from its mean, out to the cut-off on each side.
    bell: Vec<[f64; LANES]>,
}

impl Kernel {
    pub fn new(deviation: f64) -> Self {
        let reach = ((CUTOFF * deviation + 0.5) / 2.0).ceil() as usize * 2;
        let density = |node: usize| {
            (-0.5 * ((node as f64 - reach as f64) / deviation).powi(2)).exp() / (deviation * TAU.sqrt())
        };
        let bell = (0..2 * reach / LANES).map(|run| std::array::from_fn(|lane| density(run * LANES + lane)));
        Self { variance: deviation * deviation, bell: bell.collect() }
    }

    /// The weights for a density around `mean`, on a grid of `count` nodes, and the node of the first.
    pub fn weigh<'a>(&self, mean: f64, count: usize, buffer: &'a mut Vec<f64>) -> (usize, &'a [f64]) {
        if self.variance < 0.8 {
            // Two decisions moments apart, closer than the grid resolves: match the mean and the variance.
            let centre = mean.round().clamp(1.0, count as f64 - 2.0);
            let (offset, second) = (mean - centre, self.variance + (mean - centre).powi(2));
            buffer.clear();
            buffer.extend([0.5 * (second - offset), 1.0 - second, 0.5 * (second + offset)]);
            return (centre as usize - 1, buffer);
        }
        let (length, centre) = (LANES * self.bell.len(), mean.ceil());
        let (reach, offset) = ((length / 2) as f64, mean - centre);
        // exp(−(k − ε)²/2v) is the bell at k times a geometric series in k.
        let slope = offset / self.variance;
        let (ratio, first) = (slope.exp(), (-slope * (reach + 0.5 * offset)).exp());
        let square = ratio * ratio;
        let mut powers = [first, first * ratio, first * square, first * ratio * square];
        buffer.resize(length, 0.0);
        for (weights, bell) in buffer.as_chunks_mut::<LANES>().0.iter_mut().zip(&self.bell) {
            *weights = std::array::from_fn(|lane| bell[lane] * powers[lane]);
            powers = powers.map(|power| power * (square * square));
        }
        let before_grid = ((reach - centre) as usize).min(length);
        (((centre - reach) as usize).min(count), &buffer[before_grid..])
    }
}
