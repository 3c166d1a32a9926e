//! Exponentials for inner loops, where a call into the maths library is most of the work.

/// Within this, Taylor's series to x¹⁰ is off by about 1e-17.
const NEAR_ZERO: f64 = 0.14;

/// Paired as in Estrin's scheme, so that few products wait for one another.
#[inline]
fn series(x: f64) -> f64 {
    let (square, fourth) = (x * x, (x * x) * (x * x));
    let low = (1.0 / 2.0 + x * (1.0 / 6.0)) + square * (1.0 / 24.0 + x * (1.0 / 120.0));
    let high = (1.0 / 720.0 + x * (1.0 / 5040.0)) + square * (1.0 / 40_320.0 + x * (1.0 / 362_880.0));
    1.0 + (x + square * (low + fourth * (high + fourth * (1.0 / 3_628_800.0))))
}

/// exp(`x`), for an `x` that is usually near zero.
#[inline]
pub(crate) fn quick_exp(x: f64) -> f64 {
    if x.abs() < NEAR_ZERO { series(x) } else { x.exp() }
}

/// `out[j] = exp(log_first + j·log_ratio)`, with one `exp` per block instead of one per entry.
/// Blocks start within e^±300, so that the far nodes of a long tree neither overflow nor go subnormal.
pub(crate) fn fill_geometric(out: &mut [f64], log_first: f64, log_ratio: f64) {
    const RUN: usize = 8;
    let start = |index: usize| quick_exp((log_first + index as f64 * log_ratio).clamp(-300.0, 300.0));
    if out.len() < 4 || log_ratio.abs() > 1.0 {
        return out.iter_mut().enumerate().for_each(|(index, value)| *value = start(index));
    }
    let (one, stride) = (quick_exp(log_ratio), quick_exp(RUN as f64 * log_ratio));
    let (two, four) = (one * one, (one * one) * (one * one));
    let powers = [1.0, one, two, two * one, four, four * one, four * two, four * (two * one)];
    // Rounding grows with each run, and so does the distance from the bound.
    let length = if log_ratio.abs() > 0.125 { 4 * RUN } else { 32 * RUN };
    for (index, block) in out.chunks_mut(length).enumerate() {
        let ((runs, rest), mut level) = (block.as_chunks_mut::<RUN>(), start(index * length));
        for run in runs {
            *run = powers.map(|power| level * power);
            level *= stride;
        }
        rest.iter_mut().zip(powers).for_each(|(value, power)| *value = level * power);
    }
}

/// `out[j] = exp(level + slope·points[j])` for points that rise or fall. Over a short step the exponent hardly varies.
pub(crate) fn fill_exponentials(out: &mut [f64], level: f64, slope: f64, points: &[f64]) {
    let (pairs, scale) = (out.iter_mut().zip(points), level.exp());
    if slope.abs() * points[0].abs().max(points[points.len() - 1].abs()) < NEAR_ZERO {
        pairs.for_each(|(value, point)| *value = scale * series(slope * point));
    } else {
        pairs.for_each(|(value, point)| *value = (level + slope * point).exp());
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_series_agrees_with_the_standard_library_to_rounding() {
        for x in (-300..=300).map(|step| f64::from(step) / 1999.0) {
            assert!((super::quick_exp(x) / x.exp() - 1.0).abs() <= f64::EPSILON, "{x}");
        }
    }
}
