//! Makes a grid's sum over a kinked or broken payoff as accurate as its sum over a smooth one.
//!
//! The nodes beyond a payoff's break sum a smooth function F from an offset a past its start. By
//! Euler and Maclaurin that sum falls short of the integral by Σₘ F⁽ᵐ⁾(0) Bₘ₊₁(a) / (m + 1)!, with B the
//! Bernoulli polynomials. F is the payoff times a smooth density. Taking both as polynomials through the
//! six nodes around the break, the shortfall is made good by adding to those six values.

const NODES: usize = 6;

/// Coefficients from the constant term.
type Polynomial = [f64; NODES];

/// Lagrange's basis for nodes at −2 to 3, times 120.
const BASIS: [Polynomial; NODES] = [
    [0.0, 6.0, -5.0, -5.0, 5.0, -1.0],
    [0.0, -60.0, 80.0, -5.0, -20.0, 5.0],
    [120.0, -40.0, -150.0, 50.0, 30.0, -10.0],
    [0.0, 120.0, 80.0, -70.0, -20.0, 10.0],
    [0.0, -30.0, -5.0, 35.0, 5.0, -5.0],
    [0.0, 4.0, 0.0, -5.0, 0.0, 1.0],
];

/// `values` hold `payoff(j)` where `trigger` is positive, plus something smooth. Corrects them near
/// each change of sign, along rows of length `row`.
pub(super) fn correct(values: &mut [f64], trigger: &[f64], payoff: &dyn Fn(usize) -> f64, row: usize) {
    for (index, signs) in trigger.chunks_exact(row).enumerate() {
        for (offset, near) in
            signs.windows(NODES).enumerate().filter(|(_, near)| (near[2] > 0.0) != (near[3] > 0.0))
        {
            // A trigger that lies flat at zero, or crosses back at once, is itself kinked: no polynomial describes it.
            let rising = near[3] > 0.0;
            if (0..NODES).any(|k| (near[k] > 0.0) != ((k > 2) == rising))
                || near[1] == near[2]
                || near[3] == near[4]
            {
                continue;
            }
            let nodes: [usize; NODES] =
                std::array::from_fn(|k| index * row + offset + if rising { k } else { NODES - 1 - k });
            let additions = shortfall(nodes.map(|node| trigger[node]), nodes.map(payoff));
            nodes.into_iter().zip(additions).for_each(|(node, addition)| values[node] += addition);
        }
    }
}

/// The additions for a trigger that turns positive between the two middle nodes.
fn shortfall(trigger: [f64; NODES], payoff: [f64; NODES]) -> [f64; NODES] {
    let through = |values: [f64; NODES]| -> Polynomial {
        std::array::from_fn(|power| (0..NODES).map(|k| values[k] * BASIS[k][power]).sum::<f64>() / 120.0)
    };
    let (mut root, curve) = (trigger[2] / (trigger[2] - trigger[3]), through(trigger));
    for _ in 0..4 {
        let (value, slope) = curve
            .iter()
            .rev()
            .fold((0.0, 0.0), |(value, slope), term| (value * root + term, slope * root + value));
        if slope > 0.0 {
            root = (root - value / slope).clamp(0.0, 1.0);
        }
    }
    let (payoff, gaps) = (shifted(through(payoff), root), bernoulli_gaps(1.0 - root));
    let moments: [f64; NODES] =
        std::array::from_fn(|power| (0..NODES).map(|k| payoff[k] * gaps[power + k]).sum());
    BASIS.map(|basis| {
        shifted(basis, root)
            .iter()
            .zip(moments)
            .map(|(coefficient, moment)| coefficient * moment)
            .sum::<f64>()
            / 120.0
    })
}

/// The same polynomial in powers of the distance from `x`, by repeated Horner steps.
fn shifted(mut polynomial: Polynomial, x: f64) -> Polynomial {
    for fixed in 0..NODES {
        for power in (fixed..NODES - 1).rev() {
            polynomial[power] += x * polynomial[power + 1];
        }
    }
    polynomial
}

/// Bₘ₊₁(a) / (m + 1) for m from 0 to 10: the shortfall for F(s) = sᵐ.
fn bernoulli_gaps(a: f64) -> [f64; 2 * NODES - 1] {
    let (c, u) = (a - 0.5, a * (a - 1.0));
    let in_u = |terms: &[f64]| terms.iter().rev().fold(0.0, |sum, term| sum * u + term);
    [
        c,
        in_u(&[1.0 / 6.0, 1.0]) / 2.0,
        c * u / 3.0,
        in_u(&[-1.0 / 30.0, 0.0, 1.0]) / 4.0,
        c * in_u(&[0.0, -1.0 / 3.0, 1.0]) / 5.0,
        in_u(&[1.0 / 42.0, 0.0, -0.5, 1.0]) / 6.0,
        c * in_u(&[0.0, 1.0 / 3.0, -1.0, 1.0]) / 7.0,
        in_u(&[-1.0 / 30.0, 0.0, 2.0 / 3.0, -4.0 / 3.0, 1.0]) / 8.0,
        c * in_u(&[0.0, -0.6, 1.8, -2.0, 1.0]) / 9.0,
        in_u(&[5.0 / 66.0, 0.0, -1.5, 3.0, -2.5, 1.0]) / 10.0,
        c * in_u(&[0.0, 5.0 / 3.0, -5.0, 17.0 / 3.0, -10.0 / 3.0, 1.0]) / 11.0,
    ]
}
