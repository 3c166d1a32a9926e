//! The weights with which a normal density integrates values on a grid of unit spacing.

use crate::math::{dot, quick_exp};

/// Standard deviations at which densities are cut off, losing 3e-12 of their mass.
pub(super) const CUTOFF: f64 = 7.0;

const LANES: usize = 4;

pub(super) struct Kernel {
    variance: f64,
    /// The density's shape at whole distances from its mean, out to the cut-off on each side.
    bell: Vec<[f64; LANES]>,
}

pub(super) struct Weights<'a> {
    /// The node of the first weight.
    first: usize,
    shape: &'a [f64],
    scale: f64,
}

impl Weights<'_> {
    pub fn mean(&self, values: &[f64]) -> f64 {
        self.scale * dot(self.shape, &values[self.first..])
    }
}

impl Kernel {
    pub fn new(deviation: f64) -> Self {
        let reach = ((CUTOFF * deviation + 0.5) / 2.0).ceil() as usize * 2;
        let density = |node: usize| (-0.5 * ((node as f64 - reach as f64) / deviation).powi(2)).exp();
        let bell = (0..2 * reach / LANES).map(|run| std::array::from_fn(|lane| density(run * LANES + lane)));
        Self { variance: deviation * deviation, bell: bell.collect() }
    }

    /// The weights for a density around `mean`, on a grid of `count` nodes.
    pub fn weigh<'a>(&self, mean: f64, count: usize, buffer: &'a mut Vec<f64>) -> Weights<'a> {
        if self.variance < 0.8 {
            // Two decisions moments apart, closer than the grid resolves: match the mean and the variance.
            let centre = mean.round().clamp(1.0, count as f64 - 2.0);
            let (offset, second) = (mean - centre, self.variance + (mean - centre).powi(2));
            buffer.clear();
            buffer.extend([0.5 * (second - offset), 1.0 - second, 0.5 * (second + offset)]);
            return Weights { first: centre as usize - 1, shape: buffer, scale: 1.0 };
        }
        let (length, centre) = (LANES * self.bell.len(), mean.ceil());
        // exp(−(k − ε)²/2v) is the bell at k times a geometric series in k, up to a factor that the sum gives.
        let ratio = quick_exp((mean - centre) / self.variance);
        let square = ratio * ratio;
        let (mut powers, mut sums) = ([1.0, ratio, square, ratio * square], [0.0; LANES]);
        buffer.resize(length, 0.0);
        for (weights, bell) in buffer.as_chunks_mut::<LANES>().0.iter_mut().zip(&self.bell) {
            *weights = std::array::from_fn(|lane| bell[lane] * powers[lane]);
            sums = std::array::from_fn(|lane| sums[lane] + weights[lane]);
            powers = powers.map(|power| power * (square * square));
        }
        let lowest = centre - (length / 2) as f64;
        Weights {
            first: (lowest as usize).min(count),
            shape: &buffer[(-lowest as usize).min(length)..],
            scale: 1.0 / ((sums[0] + sums[2]) + (sums[1] + sums[3])),
        }
    }
}
