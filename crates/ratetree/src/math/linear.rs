//! A dot product that the compiler can run with SIMD, and a small dense solver.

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
