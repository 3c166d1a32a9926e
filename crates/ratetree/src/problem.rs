//! Problems as data: what is wrong, where, and how serious it is.

use serde::Serialize;
use std::fmt;

/// How serious a [`Problem`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// Something could not be read or computed.
    Error,
    /// The result stands, but rests on something the user should check.
    Warning,
    /// A choice was made for the user.
    Info,
}

/// Something wrong with, or worth knowing about, an input.
///
/// ```
/// use ratetree::Problem;
///
/// let problem = Problem::error("invalid-value", "A volatility cannot be negative.").at("sigma").at("models[0]");
/// assert_eq!(problem.path.as_deref(), Some("models[0].sigma"));
/// ```
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Problem {
    /// How serious it is.
    pub severity: Severity,
    /// A stable name for the kind of problem, such as `unknown-field`.
    pub code: &'static str,
    /// The cause and the likely fix, for people. The wording may change.
    pub message: String,
    /// The place in the worksheet, such as `trades[1].underlying.maturity`.
    pub path: Option<String>,
    /// The line of a paste or a file, from 1.
    pub line: Option<usize>,
}

impl Problem {
    #[cold]
    fn new(severity: Severity, code: &'static str, message: String) -> Self {
        Self { severity, code, message, path: None, line: None }
    }

    /// Something that could not be read or computed.
    pub fn error(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, message.into())
    }

    /// Something the user should check.
    pub fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, message.into())
    }

    /// A choice made for the user.
    pub fn info(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Info, code, message.into())
    }

    /// Puts `place` in front of the path, so that a path grows from the field outwards.
    #[must_use]
    #[cold]
    pub fn at(mut self, place: &str) -> Self {
        self.path = Some(match self.path {
            None => place.to_owned(),
            Some(rest) if rest.is_empty() || rest.starts_with('[') => format!("{place}{rest}"),
            Some(rest) => format!("{place}.{rest}"),
        });
        self
    }

    /// Sets the line of the paste or file, from 1.
    #[must_use]
    pub fn on_line(mut self, line: usize) -> Self {
        self.line = Some(line);
        self
    }

    /// Whether the severity is [`Severity::Error`].
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    #[cold]
    pub(crate) fn at_item(self, list: &str, index: usize) -> Self {
        self.at(&format!("{list}[{index}]"))
    }

    /// For a field that goes by another name where the problem is shown.
    pub(crate) fn renamed(mut self, field: &str, name: &str) -> Self {
        self.path = self.path.map(|path| if path == field { name.to_owned() } else { path });
        self
    }

    pub(crate) fn invalid(field: &str, message: impl Into<String>) -> Self {
        Self::error("invalid-value", message).at(field)
    }

    pub(crate) fn missing(field: &str, message: impl Into<String>) -> Self {
        Self::error("missing-field", message).at(field)
    }

    pub(crate) fn over_limit(message: impl Into<String>) -> Self {
        Self::error("limit", message)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        if let Some(path) = &self.path {
            write!(f, "{path}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Problem {}

pub(crate) type Result<T> = std::result::Result<T, Problem>;

/// Places the problem of a failed result.
pub(crate) trait Locate {
    fn at(self, place: &str) -> Self;
    fn at_item(self, list: &str, index: usize) -> Self;
}

impl<T> Locate for Result<T> {
    fn at(self, place: &str) -> Self {
        self.map_err(|problem| problem.at(place))
    }

    fn at_item(self, list: &str, index: usize) -> Self {
        self.map_err(|problem| problem.at_item(list, index))
    }
}
