//! Makes a grid's sum over a kinked or broken payoff as accurate as its sum over a smooth one.
//!
//! The nodes beyond a payoff's break sum a smooth function F from an offset a past its start. By
//! Euler and Maclaurin that sum falls short of the integral by Σₘ F⁽ᵐ⁾(0) Bₘ₊₁(a) / (m + 1)!, with B the
//! Bernoulli polynomials. F is the payoff times a smooth density. Taking both as cubics through the four
//! nodes around the break, the shortfall is made good by adding to those four values.

/// Coefficients from the constant term.
type Cubic = [f64; 4];

/// Lagrange's basis for nodes at −1, 0, 1 and 2.
const BASIS: [Cubic; 4] = [
    [0.0, -1.0 / 3.0, 0.5, -1.0 / 6.0],
    [1.0, -0.5, -1.0, 0.5],
    [0.0, 1.0, 0.5, -0.5],
    [0.0, -1.0 / 6.0, 0.0, 1.0 / 6.0],
];

/// `values` hold `payoff(j)` where `trigger` is positive, plus something smooth. Corrects them near
/// each change of sign, along rows of length `row`.
pub(super) fn correct(values: &mut [f64], trigger: &[f64], payoff: &dyn Fn(usize) -> f64, row: usize) {
    for (index, signs) in trigger.chunks_exact(row).enumerate() {
        for (offset, four) in
            signs.windows(4).enumerate().filter(|(_, four)| (four[1] > 0.0) != (four[2] > 0.0))
        {
            // A trigger that only touches zero, or turns here, is itself kinked: no cubic describes it.
            let rising = four[2] > 0.0;
            if four.windows(2).any(|pair| (pair[1] > pair[0]) != rising || pair[1] == pair[0]) {
                continue;
            }
            let first = index * row + offset;
            let nodes = [0, 1, 2, 3].map(|k| first + if rising { k } else { 3 - k });
            let additions = shortfall(nodes.map(|node| trigger[node]), nodes.map(payoff));
            nodes.into_iter().zip(additions).for_each(|(node, addition)| values[node] += addition);
        }
    }
}

/// The additions for a trigger that turns positive between the second and the third node.
fn shortfall(trigger: [f64; 4], payoff: [f64; 4]) -> [f64; 4] {
    let through = |values: [f64; 4]| -> Cubic {
        std::array::from_fn(|power| (0..4).map(|k| values[k] * BASIS[k][power]).sum())
    };
    let mut root = trigger[1] / (trigger[1] - trigger[2]);
    let cubic = through(trigger);
    for _ in 0..3 {
        let [value, slope, ..] = shifted(cubic, root);
        root = (root - value / slope).clamp(0.0, 1.0);
    }
    let (payoff, gaps) = (shifted(through(payoff), root), bernoulli_gaps(1.0 - root));
    let moments: [f64; 4] = std::array::from_fn(|power| (0..4).map(|k| payoff[k] * gaps[power + k]).sum());
    BASIS.map(|basis| {
        shifted(basis, root).iter().zip(moments).map(|(coefficient, moment)| coefficient * moment).sum()
    })
}

/// The same cubic in powers of the distance from `x`.
fn shifted([c0, c1, c2, c3]: Cubic, x: f64) -> Cubic {
    [c0 + x * (c1 + x * (c2 + x * c3)), c1 + x * (2.0 * c2 + 3.0 * x * c3), c2 + 3.0 * x * c3, c3]
}

/// Bₘ₊₁(a) / (m + 1) for m from 0 to 6: the shortfall for F(s) = sᵐ.
fn bernoulli_gaps(a: f64) -> [f64; 7] {
    let (centred, u) = (a - 0.5, a * (a - 1.0));
    [
        centred,
        (u + 1.0 / 6.0) / 2.0,
        centred * u / 3.0,
        (u * u - 1.0 / 30.0) / 4.0,
        centred * u * (u - 1.0 / 3.0) / 5.0,
        (u * u * (u - 0.5) + 1.0 / 42.0) / 6.0,
        centred * u * (u * u - u + 1.0 / 3.0) / 7.0,
    ]
}
