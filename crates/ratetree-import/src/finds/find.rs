//! What a reading says of each thing in a paste.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_with::skip_serializing_none;

/// One thing that a paste holds. Two curves are never one find.
#[skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Find {
    /// What sort of thing it is.
    pub kind: FindKind,
    /// In words, such as "EUR swaps on a 6M rate".
    pub name: String,
    /// The workbook's sheet that holds it.
    pub sheet: Option<String>,
    /// Its first and last line; absent if its sheet is not among those read.
    pub lines: Option<[usize; 2]>,
    /// How many quotes, points, bonds or fixings it has.
    pub count: usize,
    /// What it was taken for.
    pub taken_as: TakenAs,
    /// Why, in a sentence.
    pub reason: String,
    /// For a curve that is not the sheet's own: the `choices` that make it so.
    pub choices: Option<BTreeMap<String, String>>,
}

/// The sorts of thing that a paste can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FindKind {
    /// Market quotes, rates or discount factors of one day.
    Curve,
    /// Such a curve on several days.
    History,
    /// Bonds with their prices or yields.
    Bonds,
    /// Cap or swaption volatilities.
    Volatilities,
    /// One rate through time.
    Fixings,
    /// A product that is not priced here, such as inflation swaps.
    Unpriced,
    /// Figures that are none of these, such as a workbook's own sums.
    Working,
}

/// The part of the worksheet that a find fills.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum TakenAs {
    /// The curve that discounts.
    Curve,
    /// A curve that sets a floating rate.
    Projection,
    /// A model's volatilities, or the quotes that it is fitted to.
    Model,
    /// The past fixings.
    Fixings,
    /// Nothing.
    LeftOut,
}

impl Find {
    /// A find that is left out, until it is [taken](Self::taken).
    pub(crate) fn new(kind: FindKind, name: String, lines: [usize; 2], count: usize, reason: &str) -> Self {
        let (lines, reason) = (Some(lines), reason.to_owned());
        Self { kind, name, sheet: None, lines, count, taken_as: TakenAs::LeftOut, reason, choices: None }
    }

    pub(crate) fn taken(self, taken_as: TakenAs, reason: &str) -> Self {
        Self { taken_as, reason: reason.to_owned(), ..self }
    }
}
