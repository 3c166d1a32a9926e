//! Vector kernels, written so that the compiler can use SIMD, and a small dense solver.

/// Σ aᵢbᵢ over the shorter slice. Four running sums break the chain of dependent additions.
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..length].as_chunks::<4>(), b[..length].as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        for lane in 0..4 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    (sums[0] + sums[2]) + (sums[1] + sums[3]) + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

/// `out[j] = exp(log_first + j·log_ratio)`, with one `exp` per block instead of one per entry.
/// Blocks start within e^±300, so that the far nodes of a long tree neither overflow nor go subnormal.
pub(crate) fn fill_geometric(out: &mut [f64], log_first: f64, log_ratio: f64) {
    const RUN: usize = 8;
    let start = |index: usize| (log_first + index as f64 * log_ratio).clamp(-300.0, 300.0).exp();
    if out.len() < 4 || log_ratio.abs() > 1.0 {
        return out.iter_mut().enumerate().for_each(|(index, value)| *value = start(index));
    }
    let (one, stride) = (log_ratio.exp(), (RUN as f64 * log_ratio).exp());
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

/// `out[j] = exp(level + slope·points[j])` for points that rise or fall. Over a short step the exponent hardly
/// varies, and Taylor's series gives it to rounding with no call.
pub(crate) fn fill_exponentials(out: &mut [f64], level: f64, slope: f64, points: &[f64]) {
    const SERIES: [f64; 8] = [1.0 / 5040.0, 1.0 / 720.0, 1.0 / 120.0, 1.0 / 24.0, 1.0 / 6.0, 0.5, 1.0, 1.0];
    let (pairs, scale) = (out.iter_mut().zip(points), level.exp());
    if slope.abs() * points[0].abs().max(points[points.len() - 1].abs()) < 1.0 / 32.0 {
        pairs.for_each(|(value, point)| {
            *value = scale * SERIES.iter().fold(0.0, |sum, term| sum * (slope * point) + term)
        });
    } else {
        pairs.for_each(|(value, point)| *value = (level + slope * point).exp());
    }
}

/// Solves `rows`·x = `right` by elimination with partial pivoting; none if the rows are singular.
pub(crate) fn solve_linear(mut rows: Vec<Vec<f64>>, mut right: Vec<f64>) -> Option<Vec<f64>> {
    let size = right.len();
    for column in 0..size {
        let pivot =
            (column..size).max_by(|&a, &b| rows[a][column].abs().total_cmp(&rows[b][column].abs()))?;
        rows.swap(column, pivot);
        right.swap(column, pivot);
        let (done, below) = rows.split_at_mut(column + 1);
        for (offset, row) in below.iter_mut().enumerate() {
            let factor = row[column] / done[column][column];
            row.iter_mut()
                .zip(&done[column])
                .skip(column)
                .for_each(|(entry, above)| *entry -= factor * above);
            right[column + 1 + offset] -= factor * right[column];
        }
    }
    for row in (0..size).rev() {
        right[row] = (right[row] - dot(&rows[row][row + 1..], &right[row + 1..])) / rows[row][row];
    }
    right.iter().all(|x| x.is_finite()).then_some(right)
}
