//! Short arithmetic formulas: the payoffs that users write, and the lines of the working.

mod parse;
mod print;

pub(crate) use parse::parse;
pub(crate) use print::symbol_latex;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Formula {
    Number(f64),
    Name(String),
    Negate(Box<Formula>),
    Binary(Operator, Box<Formula>, Box<Formula>),
    Call(String, Vec<Formula>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Above,
    AtLeast,
    Below,
    AtMost,
}

impl Operator {
    /// Longer signs come before the signs that they start with.
    const SIGNS: [(&str, Self); 9] = [
        (">=", Self::AtLeast),
        ("<=", Self::AtMost),
        (">", Self::Above),
        ("<", Self::Below),
        ("+", Self::Add),
        ("-", Self::Subtract),
        ("*", Self::Multiply),
        ("/", Self::Divide),
        ("^", Self::Power),
    ];

    fn precedence(self) -> u8 {
        match self {
            Self::Above | Self::AtLeast | Self::Below | Self::AtMost => 1,
            Self::Add | Self::Subtract => 2,
            Self::Multiply | Self::Divide => 3,
            Self::Power => 4,
        }
    }
}

impl Formula {
    pub fn binary(operator: Operator, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new(left), Box::new(right))
    }

    /// The formula with a number in place of each name in `values`.
    pub fn substitute(&self, values: &[(&str, f64)]) -> Self {
        match self {
            Self::Number(_) => self.clone(),
            Self::Name(name) => match values.iter().find(|(known, _)| known == name) {
                Some(&(_, value)) => Self::Number(value),
                None => self.clone(),
            },
            Self::Negate(inner) => Self::Negate(Box::new(inner.substitute(values))),
            Self::Binary(operator, left, right) => {
                Self::binary(*operator, left.substitute(values), right.substitute(values))
            }
            Self::Call(name, arguments) => Self::Call(
                name.clone(),
                arguments.iter().map(|argument| argument.substitute(values)).collect(),
            ),
        }
    }
}
