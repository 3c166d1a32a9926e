//! Writes a formula as plain text and as LaTeX, with the same digits in both.

use super::{Formula, Operator};
use crate::text;

const DIGITS: usize = 10;
const GREEK: [&str; 13] = [
    "alpha", "delta", "Delta", "gamma", "kappa", "lambda", "mu", "phi", "rho", "sigma", "tau", "theta",
    "omega",
];

/// `sigma_P` as `\sigma_{P}`. Subscripts that are words are set upright.
pub(crate) fn symbol_latex(name: &str) -> String {
    let word = |word: &str| match word {
        _ if GREEK.contains(&word) => format!("\\{word}"),
        _ if word.len() > 1 && word.contains(char::is_alphabetic) => {
            format!("\\mathrm{{{}}}", word.replace('_', ","))
        }
        _ => word.replace('_', ","),
    };
    match name.split_once('_') {
        Some((base, subscript)) => format!("{}_{{{}}}", word(base), word(subscript)),
        None => word(name),
    }
}

impl Formula {
    /// As a calculator or a spreadsheet would take it.
    pub fn plain(&self) -> String {
        match self {
            Self::Number(value) => text::significant(*value, DIGITS),
            Self::Name(name) => name.clone(),
            Self::Negate(inner) => format!("-{}", inner.plain_within(5)),
            Self::Binary(operator, left, right) => {
                let sign =
                    Operator::SIGNS.iter().find(|(_, known)| known == operator).map_or("", |(sign, _)| sign);
                let (left_needs, right_needs) = operator.operand_precedences();
                format!("{} {sign} {}", left.plain_within(left_needs), right.plain_within(right_needs))
            }
            Self::Call(name, arguments) => format!("{name}({})", join(arguments, Self::plain)),
        }
    }

    pub fn latex(&self) -> String {
        match self {
            Self::Number(_) => match self.plain().split_once('e') {
                Some((mantissa, exponent)) => format!("({mantissa} \\times 10^{{{exponent}}})"),
                None => self.plain(),
            },
            Self::Name(name) => symbol_latex(name),
            Self::Negate(inner) => format!("-{}", inner.latex_within(3)),
            Self::Binary(operator, left, right) => binary_latex(*operator, left, right),
            Self::Call(name, arguments) => {
                let inside = join(arguments, Self::latex);
                match name.as_str() {
                    "sqrt" => format!("\\sqrt{{{inside}}}"),
                    "abs" => format!("\\left|{inside}\\right|"),
                    "exp" | "ln" | "max" | "min" => format!("\\{name}\\left({inside}\\right)"),
                    _ => format!("{}\\left({inside}\\right)", symbol_latex(name)),
                }
            }
        }
    }

    /// A leading minus binds like a sum, so that it is bracketed after another sign.
    fn precedence(&self) -> u8 {
        match self {
            _ if self.starts_with_minus() => 2,
            Self::Binary(operator, ..) => operator.precedence(),
            _ => 5,
        }
    }

    /// A product's first factor keeps its minus without brackets, as in −r Δ.
    fn starts_with_minus(&self) -> bool {
        match self {
            Self::Negate(_) => true,
            Self::Number(value) => *value < 0.0,
            Self::Binary(Operator::Multiply, left, _) => left.starts_with_minus(),
            _ => false,
        }
    }

    fn plain_within(&self, precedence: u8) -> String {
        if self.precedence() < precedence { format!("({})", self.plain()) } else { self.plain() }
    }

    fn latex_within(&self, precedence: u8) -> String {
        if self.precedence() < precedence { format!("\\left({}\\right)", self.latex()) } else { self.latex() }
    }

    fn starts_with_digit(&self) -> bool {
        match self {
            Self::Number(_) => true,
            Self::Binary(_, left, _) => left.starts_with_digit(),
            _ => false,
        }
    }
}

impl Operator {
    /// How tightly each operand must bind to stand without brackets.
    fn operand_precedences(self) -> (u8, u8) {
        match self {
            Self::Power => (5, 5),
            _ if self.precedence() == 1 => (2, 2),
            _ => (self.precedence(), self.precedence() + 1),
        }
    }
}

fn binary_latex(operator: Operator, left: &Formula, right: &Formula) -> String {
    let (left_needs, right_needs) = operator.operand_precedences();
    let left_needs = if operator == Operator::Multiply && left.starts_with_minus() { 0 } else { left_needs };
    let (a, b) = (left.latex_within(left_needs), right.latex_within(right_needs));
    match operator {
        Operator::Add => format!("{a} + {b}"),
        Operator::Subtract => format!("{a} - {b}"),
        Operator::Multiply if right.starts_with_digit() => format!("{a} \\times {b}"),
        Operator::Multiply => format!("{a}\\,{b}"),
        Operator::Divide => format!("\\frac{{{}}}{{{}}}", left.latex(), right.latex()),
        Operator::Power => format!("{{{a}}}^{{{}}}", right.latex()),
        Operator::Above => format!("[{a} > {b}]"),
        Operator::AtLeast => format!("[{a} \\ge {b}]"),
        Operator::Below => format!("[{a} < {b}]"),
        Operator::AtMost => format!("[{a} \\le {b}]"),
    }
}

fn join(arguments: &[Formula], print: fn(&Formula) -> String) -> String {
    arguments.iter().map(print).collect::<Vec<_>>().join(", ")
}
