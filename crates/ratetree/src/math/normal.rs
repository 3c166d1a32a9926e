//! The normal distribution in one and two dimensions.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

pub(crate) fn normal_cdf(x: f64) -> f64 {
    0.5 * libm::erfc(-x * FRAC_1_SQRT_2)
}

pub(crate) fn normal_pdf(x: f64) -> f64 {
    (-0.5 * x * x).exp() / TAU.sqrt()
}

/// P(X ≤ h, Y ≤ k) for standard normals with correlation `rho`, to about 1e-15.
///
/// Plackett's identity, with rho = cos φ, gives the distance from the perfectly correlated case:
/// N(min(h, k)) − (1/2π) ∫ exp(−(h − k)²/(2 sin²φ) − hk/(1 + cos φ)) dφ from 0 to acos(rho).
/// The integrand changes fastest near φ = |h − k|, so the panels halve towards zero.
pub(crate) fn bivariate_normal_cdf(h: f64, k: f64, rho: f64) -> f64 {
    if rho < 0.0 {
        return normal_cdf(h) - bivariate_normal_cdf(h, -k, -rho);
    }
    let (h, k) = (h.clamp(-20.0, 20.0), k.clamp(-20.0, 20.0));
    let gap = (h - k).abs();
    let density = |angle: f64| (-0.5 * (gap / angle.sin()).powi(2) - h * k / (1.0 + angle.cos())).exp();
    let (mut integral, mut top) = (0.0, rho.min(1.0).acos());
    while top > (gap / 12.0).max(1e-17) {
        let (centre, radius) = (0.75 * top, 0.25 * top);
        let pair = |&(x, weight): &(f64, f64)| {
            weight * (density(centre - radius * x) + density(centre + radius * x))
        };
        integral += radius * GAUSS_LEGENDRE.iter().map(pair).sum::<f64>();
        top *= 0.5;
    }
    normal_cdf(h.min(k)) - integral / TAU
}

/// The positive nodes of the 20-point Gauss-Legendre rule on [−1, 1], with their weights.
const GAUSS_LEGENDRE: [(f64, f64); 10] = [
    (0.07652652113349734, 0.15275338713072628),
    (0.22778585114164507, 0.14917298647260424),
    (0.37370608871541955, 0.1420961093183824),
    (0.5108670019508271, 0.1316886384491769),
    (0.636053680726515, 0.1181945319615186),
    (0.7463319064601508, 0.1019301198172407),
    (0.8391169718222188, 0.08327674157670471),
    (0.912234428251326, 0.06267204833410879),
    (0.9639719272779138, 0.040601429800386446),
    (0.993128599185095, 0.017614007139150893),
];

#[cfg(test)]
mod tests {
    #[test]
    fn the_bivariate_normal_is_within_1e_14_of_mpmath() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/reference/quantlib.json");
        let values: serde_json::Value =
            serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
        let rows: Vec<[f64; 4]> = serde_json::from_value(values["bivariate_normal"].clone()).unwrap();
        assert_eq!(rows.len(), 48);
        for [h, k, rho, expected] in rows {
            assert!((super::bivariate_normal_cdf(h, k, rho) - expected).abs() < 1e-14, "{h} {k} {rho}");
        }
    }
}
