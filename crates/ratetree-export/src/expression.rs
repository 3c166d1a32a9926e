//! A cell formula together with its value, which the file must carry for viewers that do not calculate.

use std::ops::{Add, Div, Mul, Sub};

/// How tightly a formula's outermost operator binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

#[derive(Clone)]
pub(crate) struct Expression {
    pub text: String,
    pub value: f64,
    binding: Binding,
}

impl Expression {
    /// A reference or a call.
    pub fn atom(text: String, value: f64) -> Self {
        Self { text, value, binding: Binding::Atom }
    }

    pub fn call(name: &str, arguments: &[Self], value: f64) -> Self {
        let arguments: Vec<&str> = arguments.iter().map(|argument| argument.text.as_str()).collect();
        Self::atom(format!("{name}({})", arguments.join(",")), value)
    }

    pub fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        terms.into_iter().fold(0.0.into(), Add::add)
    }

    pub fn exp(self) -> Self {
        let value = self.value.exp();
        Self::call("EXP", &[self], value)
    }

    pub fn ln(self) -> Self {
        let value = self.value.ln();
        Self::call("LN", &[self], value)
    }

    pub fn max(self, other: Self) -> Self {
        let value = self.value.max(other.value);
        Self::call("MAX", &[self, other], value)
    }

    pub fn min(self, other: Self) -> Self {
        let value = self.value.min(other.value);
        Self::call("MIN", &[self, other], value)
    }

    /// Both sides are bracketed unless they are atoms, since to Excel −x^2 is (−x)^2.
    pub fn power(self, exponent: Self) -> Self {
        let text = format!("{}^{}", self.within(Binding::Atom), exponent.within(Binding::Atom));
        Self { text, value: self.value.powf(exponent.value), binding: Binding::Power }
    }

    pub fn negated(self) -> Self {
        let text = match self.text.strip_prefix('-').filter(|_| self.binding == Binding::Product) {
            Some(positive) => positive.to_owned(),
            None if self.binding == Binding::Product && !self.text.contains('^') => format!("-{}", self.text),
            None => format!("-{}", self.within(Binding::Atom)),
        };
        Self { text, value: -self.value, binding: Binding::Product }
    }

    fn within(&self, binding: Binding) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text.clone() }
    }

    fn joined(
        &self,
        sign: char,
        right: &Self,
        (binding, right_binding): (Binding, Binding),
        value: f64,
    ) -> Self {
        let right = right.within(if right.text.starts_with('-') { Binding::Atom } else { right_binding });
        Self { text: format!("{}{sign}{right}", self.within(binding)), value, binding }
    }
}

impl From<f64> for Expression {
    fn from(value: f64) -> Self {
        let is_plain = value == 0.0 || (1e-6..1e15).contains(&value.abs());
        let text = if is_plain { (value + 0.0).to_string() } else { format!("{value:E}") };
        Self { text, value, binding: if value < 0.0 { Binding::Product } else { Binding::Atom } }
    }
}

impl<T: Into<Self>> Add<T> for Expression {
    type Output = Self;

    fn add(self, right: T) -> Self {
        let right: Self = right.into();
        match (self.text.as_str(), right.text.as_str()) {
            ("0", _) => right,
            (_, "0") => self,
            (left, text) => {
                let sign = if text.starts_with('-') { "" } else { "+" };
                Self {
                    text: format!("{left}{sign}{text}"),
                    value: self.value + right.value,
                    binding: Binding::Sum,
                }
            }
        }
    }
}

impl<T: Into<Self>> Sub<T> for Expression {
    type Output = Self;

    fn sub(self, right: T) -> Self {
        let right: Self = right.into();
        if right.text == "0" {
            self
        } else {
            self.joined('-', &right, (Binding::Sum, Binding::Product), self.value - right.value)
        }
    }
}

impl<T: Into<Self>> Mul<T> for Expression {
    type Output = Self;

    fn mul(self, right: T) -> Self {
        let right: Self = right.into();
        match (self.text.as_str(), right.text.as_str()) {
            ("1", _) | (_, "0") => right,
            (_, "1") | ("0", _) => self,
            ("-1", _) => right.negated(),
            _ => self.joined('*', &right, (Binding::Product, Binding::Product), self.value * right.value),
        }
    }
}

impl<T: Into<Self>> Div<T> for Expression {
    type Output = Self;

    fn div(self, right: T) -> Self {
        let right: Self = right.into();
        self.joined('/', &right, (Binding::Product, Binding::Power), self.value / right.value)
    }
}

#[cfg(test)]
mod tests {
    use super::Expression;

    fn cell(name: &str) -> Expression {
        Expression::atom(name.into(), 2.0)
    }

    #[test]
    fn brackets_follow_excels_precedence() {
        let cases = [
            (cell("A") - (cell("B") + cell("C")), "A-(B+C)"),
            (cell("A") / (cell("B") * cell("C")), "A/(B*C)"),
            ((cell("A") + 1.0) * -0.5, "(A+1)*(-0.5)"),
            (cell("A") + Expression::from(-1.0) * cell("B") * 1.0 + 0.0, "A-B"),
            (cell("A").power(2.0.into()).negated(), "-(A^2)"),
            ((cell("A").power(2.0.into()) * cell("B")).negated(), "-(A^2*B)"),
            (cell("A").negated().power((-2.0).into()), "(-A)^(-2)"),
            ((cell("A") - cell("B")).negated().negated().power(2.0.into()), "((A-B))^2"),
        ];
        for (expression, text) in cases {
            assert_eq!(expression.text, text);
        }
    }
}
