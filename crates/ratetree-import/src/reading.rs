//! What goes into [`read`](crate::read) and what comes out.

use std::collections::BTreeMap;

use ratetree::dates::{Date, Tenor};
use ratetree::{Preset, Problem, Worksheet};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use serde_with::skip_serializing_none;

use crate::finds::Find;
use crate::grid::{FigureColumn, Grid};

/// How to read a paste. The default leaves every decision to the reader.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "ReadOptions"))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// The valuation date, whatever the paste says. In a history it picks the row.
    pub date: Option<Date>,
    /// The valuation date if neither `date` nor the paste gives one.
    pub default_date: Option<Date>,
    /// The market if the paste names no currency. One that speaks of an overnight or a term rate gets that market's
    /// currency.
    pub default_preset: Option<Preset>,
    /// Overrides: a decision's `id` and the `value` of one of its alternatives. `range`, `turn`, and a column's or
    /// row's `role` and `unit` can be given too, though they are decisions only once they are chosen.
    pub choices: BTreeMap<String, String>,
    /// Whether the reading is to have its `grid`.
    pub grid: bool,
}

impl Options {
    /// Sets the valuation date.
    ///
    /// ```
    /// use ratetree_import::{Options, read};
    ///
    /// let history = b"Date,1 Yr,2 Yr\n2024-03-15,5.0,4.7\n2024-03-14,5.1,4.6";
    /// let reading = read(history, &Options::default().on("2024-03-14".parse()?));
    /// assert_eq!(reading.sheet.as_json()["curve"]["rates"][0], 0.051);
    /// # Ok::<(), ratetree::Problem>(())
    /// ```
    #[must_use]
    pub fn on(mut self, date: Date) -> Self {
        self.date = Some(date);
        self
    }

    /// Overrides one [`Decision`].
    ///
    /// ```
    /// use ratetree_import::{Options, Topic, read};
    ///
    /// let paste = b"Years,Zero rate\n1,25\n5,30";
    /// let reading = read(paste, &Options::default());
    /// let units = reading.decisions.iter().find(|decision| decision.topic == Topic::Units).unwrap();
    /// assert_eq!(units.chosen, "percent");
    /// assert!(units.alternatives.iter().any(|alternative| alternative.value == "bp"));
    ///
    /// let in_points = read(paste, &Options::default().choose(&units.id, "bp"));
    /// assert_eq!(in_points.sheet.as_json()["curve"]["rates"][0], 0.0025);
    /// ```
    #[must_use]
    pub fn choose(mut self, id: impl Into<String>, value: impl Into<String>) -> Self {
        self.choices.insert(id.into(), value.into());
        self
    }
}

/// A paste as it was understood.
#[skip_serializing_none]
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Reading {
    /// A worksheet with the curve that was read, and any projections, model and fixings that came with it. It can
    /// always be priced, unless nothing could be read: then it has no `curve`.
    #[cfg_attr(feature = "schema", schemars(with = "serde_json::Value"))]
    pub sheet: Worksheet,
    /// What could not be used, or was used with a doubt, in the order of the lines.
    pub problems: Vec<Problem>,
    /// Every choice made for the user.
    pub decisions: Vec<Decision>,
    /// What became of each line.
    pub lines: Vec<Line>,
    /// The line that each of the curve's quotes or points came from.
    pub sources: Vec<usize>,
    /// The market whose conventions the quotes were given.
    pub preset: Option<Preset>,
    /// The period of the term rate that the quotes are on, such as 6M, if the paste shows it.
    pub index: Option<Tenor>,
    /// Each thing that the paste holds, and what it was taken for.
    pub finds: Vec<Find>,
    /// What became of each column of figures.
    pub columns: Vec<FigureColumn>,
    /// Where the paste has volatilities or fixings but no curve: `models` or `fixings`, for a sheet that has one.
    pub additions: Option<Value>,
    /// The paste's cells, if the options ask for them.
    pub grid: Option<Grid>,
}

/// A choice that the reader made, and the others that it could have made.
#[skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Decision {
    /// The key under which `choices` overrides it, such as `table-2.units`.
    pub id: String,
    /// What is decided.
    pub topic: Topic,
    /// The topic in words.
    pub label: String,
    /// The first and last line that it governs; absent if it governs the whole paste.
    pub lines: Option<[usize; 2]>,
    /// The `value` of the alternative in force.
    pub chosen: String,
    /// Why, in a sentence.
    pub reason: String,
    /// What to ask the user, if the choice changes the numbers and nothing in the paste settles it. A `guess`
    /// warning has the same words.
    pub question: Option<String>,
    /// Whether `choices` made the choice.
    pub overridden: bool,
    /// Everything that can be chosen, the one in force included.
    pub alternatives: Vec<Alternative>,
}

/// One answer to a decision.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Alternative {
    /// What to put in `choices`.
    pub value: String,
    /// What to show.
    pub label: String,
}

/// What a decision is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "DecisionTopic"))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Topic {
    /// Which of a workbook's sheets to read.
    Sheet,
    /// What parts one cell from the next.
    Separator,
    /// Point or comma.
    DecimalMark,
    /// Day first or month first.
    DateOrder,
    /// The valuation date, which in a history is the row.
    Date,
    /// Which column holds the quotes.
    Column,
    /// What a table's rows are: deposits, swaps, zero rates and so on.
    Instrument,
    /// The unit of maturities written as bare numbers.
    TimeUnit,
    /// Percent, decimals or basis points.
    Units,
    /// The units and sign of a convexity column.
    Convexity,
    /// Which kind of curve to build, where a paste holds several.
    Curve,
    /// The market whose conventions fill in the sheet.
    Preset,
    /// How zero rates compound.
    Compounding,
    /// How often a par bond or a cap pays.
    Frequency,
    /// Whether volatilities are Black or normal.
    Volatility,
    /// The time from one row of a history to the next.
    Interval,
    /// The step of a model that is estimated from a history.
    Step,
    /// Which of a file's records to open.
    Record,
    /// Which contract a generic ticker such as `SFR1` stands for.
    FirstContract,
    /// Whether futures on an overnight rate run for one month or for three.
    Length,
    /// Which of several rates' fixings to read.
    Series,
    /// The year of dates that are written without one.
    Year,
    /// The cells to read.
    Range,
    /// Whether each quote has a column, and not a row.
    Turn,
    /// What a column holds, or a row of a turned table.
    Role,
    /// Whether further curves on other floating rates become projections.
    Projections,
    /// Whether volatilities or fixings beside a curve are taken with it.
    Use,
    /// Which period a forward rate with one time covers, or which end of a future's its date is.
    Period,
    /// How bonds are quoted: clean or with accrued interest, in decimals or in 32nds.
    Price,
    /// How a curve is fitted to bonds.
    Fit,
    /// The unit that the user gave a column, or a row of a turned table.
    Unit,
}

/// One line of the paste, or one row of a workbook.
#[skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "PasteLine"))]
#[non_exhaustive]
pub struct Line {
    /// Its number, from 1.
    pub number: usize,
    /// Its text, decoded.
    pub text: String,
    /// What became of it.
    pub role: Role,
    /// What it was taken for, or what was done to it, where that is not plain.
    pub note: Option<String>,
}

/// What became of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "LineRole"))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Role {
    /// A title, header, footer, total or empty line, or a row for another date.
    Decoration,
    /// It gave data to the result.
    Used,
    /// A problem names it.
    Reported,
}
