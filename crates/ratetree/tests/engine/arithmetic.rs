//! A calculator for the working's substitutions, written apart from the crate's own parser and distributions.

use std::f64::consts::{SQRT_2, TAU};

pub fn calculate(expression: &str) -> f64 {
    let text = expression.replace(' ', "");
    let mut rest = text.as_str();
    let value = comparison(&mut rest);
    assert!(rest.is_empty(), "{expression}");
    value
}

fn eat(rest: &mut &str, sign: char) -> bool {
    rest.strip_prefix(sign).map(|after| *rest = after).is_some()
}

fn comparison(rest: &mut &str) -> f64 {
    let left = sum(rest);
    if eat(rest, '>') {
        f64::from(left > sum(rest))
    } else if eat(rest, '<') {
        f64::from(left < sum(rest))
    } else {
        left
    }
}

fn sum(rest: &mut &str) -> f64 {
    let mut value = product(rest);
    loop {
        value += if eat(rest, '+') {
            product(rest)
        } else if eat(rest, '-') {
            -product(rest)
        } else {
            return value;
        };
    }
}

fn product(rest: &mut &str) -> f64 {
    let mut value = power(rest);
    loop {
        value *= if eat(rest, '*') {
            power(rest)
        } else if eat(rest, '/') {
            power(rest).recip()
        } else {
            return value;
        };
    }
}

fn power(rest: &mut &str) -> f64 {
    if eat(rest, '-') {
        return -power(rest);
    }
    let base = atom(rest);
    if eat(rest, '^') { base.powf(power(rest)) } else { base }
}

fn atom(rest: &mut &str) -> f64 {
    if let Some((length, value)) =
        (1..=rest.len().min(24)).rev().find_map(|length| Some((length, rest[..length].parse::<f64>().ok()?)))
    {
        assert!(value.is_finite());
        *rest = &rest[length..];
        return value;
    }
    let (name, after) = rest.split_once('(').unwrap_or_else(|| panic!("a name is left in {rest}"));
    *rest = after;
    let mut arguments = vec![comparison(rest)];
    while eat(rest, ',') {
        arguments.push(comparison(rest));
    }
    assert!(eat(rest, ')'));
    function(name, &arguments)
}

pub fn function(name: &str, arguments: &[f64]) -> f64 {
    let normal = |x: f64| 0.5 + 0.5 * libm::erf(x / SQRT_2);
    let density = |x: f64| (-0.5 * x * x).exp() / TAU.sqrt();
    match (name, arguments) {
        ("", [x]) => *x,
        ("exp", [x]) => x.exp(),
        ("ln", [x]) => x.ln(),
        ("sqrt", [x]) => x.sqrt(),
        ("abs", [x]) => x.abs(),
        ("step", [x]) => f64::from(*x > 1e-13),
        ("N", [x]) => normal(*x),
        ("n", [x]) => density(*x),
        ("max", [a, b]) => a.max(*b),
        ("min", [a, b]) => a.min(*b),
        ("multiply", [a, b]) => a * b,
        ("divide", [a, b]) => a / b,
        ("power", [a, b]) => a.powf(*b),
        ("M", [h, k, rho]) => {
            integrate(-9.0, *h, |x| density(x) * normal((k - rho * x) / (1.0 - rho * rho).sqrt()))
        }
        ("chi2", [x, degrees, noncentrality]) => {
            // The double series over the Poisson mixture and the incomplete gamma function.
            let poisson =
                |count: f64, mean: f64| (count * mean.ln() - mean - libm::lgamma(count + 1.0)).exp();
            let gamma = |shape: f64| (0..400).map(|k| poisson(shape + f64::from(k), x / 2.0)).sum::<f64>();
            (0..200).map(f64::from).map(|j| poisson(j, noncentrality / 2.0) * gamma(degrees / 2.0 + j)).sum()
        }
        _ => panic!("{name}{arguments:?}"),
    }
}

fn integrate(from: f64, to: f64, f: impl Fn(f64) -> f64) -> f64 {
    let width = (to - from) / 4000.0;
    (0..4000)
        .map(|i| from + width * f64::from(i))
        .map(|x| (f(x) + 4.0 * f(x + width / 2.0) + f(x + width)) * width / 6.0)
        .sum()
}
