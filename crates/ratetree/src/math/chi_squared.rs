//! The noncentral chi-squared distribution, which the CIR short rate follows.

/// P(X ≤ x), as a Poisson mixture of gamma distributions summed outwards from its heaviest term.
/// The work and the rounding error grow with the parameters: keep them below about 1e5.
pub(crate) fn noncentral_chi_squared_cdf(x: f64, degrees: f64, noncentrality: f64) -> f64 {
    if x <= 0.0 {
        return 0.0;
    }
    let (y, mean) = (0.5 * x, 0.5 * noncentrality);
    let reach = 10.0 * mean.sqrt() + 30.0;
    let (first, last) = ((mean - reach).max(0.0).floor(), (mean + reach).ceil());
    // Going down in shape, P(s − 1, y) = P(s, y) + poisson(s − 1, y) adds only positive terms.
    let mut gamma = lower_gamma(0.5 * degrees + last, y);
    let mut total = poisson(last, mean) * gamma;
    for below in 1..=(last - first) as usize {
        let j = last - below as f64;
        gamma += poisson(0.5 * degrees + j, y);
        total += poisson(j, mean) * gamma;
    }
    total.min(1.0)
}

/// e^(−mean) mean^count / Γ(count + 1).
fn poisson(count: f64, mean: f64) -> f64 {
    if count == 0.0 { (-mean).exp() } else { (count * mean.ln() - mean - libm::lgamma(count + 1.0)).exp() }
}

/// The regularised lower incomplete gamma function, by its series (Abramowitz and Stegun, 6.5.29).
fn lower_gamma(shape: f64, y: f64) -> f64 {
    if y > shape + 12.0 * shape.sqrt() + 60.0 {
        return 1.0;
    }
    let (mut term, mut sum, mut next) = (1.0, 1.0, shape + 1.0);
    while term > 1e-17 * sum {
        term *= y / next;
        sum += term;
        next += 1.0;
    }
    sum * poisson(shape, y)
}
