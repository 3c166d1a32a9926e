//! One equation in one unknown.

/// The root of a monotone `f` within `bounds`, to rounding, or none if `f` keeps its sign there.
/// Secant steps from `guess` and `guess + step` nearly always find it; bisection makes sure.
pub(crate) fn find_root(
    f: &mut dyn FnMut(f64) -> f64,
    guess: f64,
    step: f64,
    bounds: (f64, f64),
) -> Option<f64> {
    let (mut low, mut high) = bounds;
    let mut x0 = guess.max(low).min(high);
    let mut x1 = if x0 + step <= high { x0 + step } else { (x0 - step).max(low) };
    let mut f0 = f(x0);
    if f0 == 0.0 {
        return Some(x0);
    }
    let first_residual = f0.abs();
    for _ in 0..12 {
        let f1 = f(x1);
        let next = x1 - f1 * (x1 - x0) / (f1 - f0);
        if !(low..=high).contains(&next) {
            break;
        }
        // The next error is about the product of the last two steps. A short step alone proves
        // nothing where f is steep at the older point, so the residual must have fallen too.
        let scale = next.abs().max(step.abs());
        let (last, before) = ((next - x1).abs() / scale, (next - x0).abs() / scale);
        if last * before < 1e-17 && last < 1e-9 && f1.abs() <= (1e-3 * first_residual).max(1e-15) {
            return Some(next);
        }
        (x0, f0, x1) = (x1, f1, next);
    }
    let (at_low, at_high) = (f(low), f(high));
    if at_low == 0.0 {
        return Some(low);
    }
    if at_low.is_nan() || at_high.is_nan() || (at_high != 0.0 && (at_low < 0.0) == (at_high < 0.0)) {
        return None;
    }
    for _ in 0..100 {
        let middle = 0.5 * (low + high);
        if middle <= low || middle >= high {
            break;
        }
        if (f(middle) < 0.0) == (at_low < 0.0) { low = middle } else { high = middle }
    }
    Some(0.5 * (low + high))
}
