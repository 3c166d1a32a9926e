//! The record of one reading: its decisions, its problems and the fate of each line.

use std::collections::BTreeMap;

use ratetree::{Code, Problem};

use crate::grid::CellRole;
use crate::layout::Cell;
use crate::reading::{Alternative, Decision, Line, Options, Role, Topic};
use crate::text::SourceLine;

/// Past this many problems the paste is not market data, and more of them help nobody.
const MAX_PROBLEMS: usize = 200;

/// A table of the answers to a question: each with its name in `choices` and its label.
pub(crate) type Answers<T> = [(T, &'static str, &'static str)];

/// An answer's name in `choices`, which for some is also its name in the worksheet.
pub(crate) fn name_of<T: PartialEq>(answers: &Answers<T>, answer: &T) -> &'static str {
    answers.iter().find(|known| known.0 == *answer).map_or("", |known| known.1)
}

/// The part of the paste that a decision governs.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scope {
    prefix: String,
    lines: Option<[usize; 2]>,
}

impl Scope {
    pub fn new(noun: &str, number: usize, lines: [usize; 2]) -> Self {
        Self { prefix: format!("{noun}-{number}."), lines: Some(lines) }
    }

    /// A part of the paste that has no lines of its own.
    pub fn named(name: &str) -> Self {
        Self { prefix: format!("{name}."), lines: None }
    }

    pub fn whole() -> Self {
        Self::default()
    }
}

impl Topic {
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Sheet => ("sheet", "Sheet"),
            Self::Separator => ("separator", "Separator"),
            Self::DecimalMark => ("decimal-mark", "Decimal mark"),
            Self::DateOrder => ("date-order", "Date order"),
            Self::Date => ("date", "Valuation date"),
            Self::Column => ("column", "Column"),
            Self::Instrument => ("instrument", "Instrument"),
            Self::TimeUnit => ("time-unit", "Maturities in"),
            Self::Units => ("units", "Units"),
            Self::Convexity => ("convexity", "Convexity"),
            Self::Curve => ("curve", "Curve from"),
            Self::Preset => ("preset", "Conventions"),
            Self::Compounding => ("compounding", "Compounding"),
            Self::Frequency => ("frequency", "Frequency"),
            Self::Volatility => ("volatility", "Volatility"),
            Self::Interval => ("interval", "Rows are"),
            Self::Step => ("step", "Step"),
            Self::Record => ("record", "Record"),
            Self::FirstContract => ("first-contract", "First contract"),
            Self::Length => ("length", "Futures run for"),
            Self::Series => ("series", "Rate"),
            Self::Year => ("year", "Year"),
            Self::Range => ("range", "Range"),
            Self::Turn => ("turn", "Quotes run"),
            Self::Role => ("role", "Role"),
            Self::Projections => ("projections", "Other floating rates"),
            Self::Use => ("use", "Taken with the curve"),
            Self::Period => ("period", "Period"),
            Self::Price => ("price", "Prices"),
            Self::Fit => ("fit", "Fit"),
        }
    }
}

#[derive(Clone)]
pub(crate) struct Journal<'a> {
    pub options: &'a Options,
    decisions: Vec<Decision>,
    problems: Vec<Problem>,
    unlisted_problems: usize,
    roles: BTreeMap<usize, Role>,
    notes: BTreeMap<usize, String>,
    /// By line and column.
    cells: BTreeMap<(usize, usize), CellRole>,
    /// By the id of their decision.
    questions: BTreeMap<String, String>,
    /// What the ids of decisions start with, while a find beside the curve is read.
    prefix: String,
}

/// A closed journal.
pub(crate) struct Account {
    pub problems: Vec<Problem>,
    pub decisions: Vec<Decision>,
    pub lines: Vec<Line>,
}

impl<'a> Journal<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            options,
            decisions: Vec::new(),
            problems: Vec::new(),
            unlisted_problems: 0,
            roles: BTreeMap::new(),
            notes: BTreeMap::new(),
            cells: BTreeMap::new(),
            questions: BTreeMap::new(),
            prefix: String::new(),
        }
    }

    /// Runs `read` with the ids of its decisions under `name`, as in `volatilities.units`.
    pub fn within<T>(&mut self, name: &str, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.prefix, format!("{name}."));
        let found = read(self);
        self.prefix = outer;
        found
    }

    fn id(&self, scope: &Scope, topic: Topic) -> String {
        format!("{}{}{}", self.prefix, scope.prefix, topic.names().0)
    }

    /// The user's answer to a question, if there is one.
    pub fn choice(&self, scope: &Scope, topic: Topic) -> Option<&'a str> {
        self.options.choices.get(&self.id(scope, topic)).map(String::as_str)
    }

    /// Settles a question among fixed answers: the user's choice, or else `guess`.
    pub fn decide<T: Copy + PartialEq>(
        &mut self,
        scope: &Scope,
        topic: Topic,
        answers: &Answers<T>,
        (guess, reason): (T, &str),
    ) -> T {
        let listed = answers.iter().map(|&(_, value, label)| (value.to_owned(), label.to_owned())).collect();
        let guess = answers.iter().position(|answer| answer.0 == guess).unwrap_or(0);
        answers[self.decide_among(scope, topic, listed, (guess, reason))].0
    }

    /// Settles a question among values and their labels, and gives the answer's index.
    pub fn decide_among(
        &mut self,
        scope: &Scope,
        topic: Topic,
        answers: Vec<(String, String)>,
        (guess, reason): (usize, &str),
    ) -> usize {
        let id = self.id(scope, topic);
        let choice = self.choice(scope, topic);
        let chosen = choice.and_then(|choice| answers.iter().position(|answer| answer.0 == choice));
        if let (Some(choice), None) = (choice, chosen) {
            let known: Vec<_> = answers.iter().take(12).map(|answer| answer.0.as_str()).collect();
            let message = format!("{id} cannot be {}. Choose among {}.", quoted(choice), known.join(", "));
            self.report(Code::UnknownChoice.error(message));
        }
        let index = chosen.unwrap_or(guess);
        self.decisions.push(Decision {
            id,
            topic,
            label: topic.names().1.to_owned(),
            lines: scope.lines,
            chosen: answers[index].0.clone(),
            reason: if chosen.is_some() { "You chose this." } else { reason }.to_owned(),
            question: None,
            overridden: chosen.is_some(),
            alternatives: answers.into_iter().map(|(value, label)| Alternative { value, label }).collect(),
        });
        index
    }

    /// Takes back a decision that turned out not to matter.
    pub fn withdraw(&mut self, topic: Topic) {
        self.decisions.retain(|decision| decision.topic != topic || decision.overridden);
    }

    /// Puts a decision to the user as a question, and warns of the guess, unless the user has settled it.
    pub fn doubt(&mut self, scope: &Scope, topic: Topic, message: &str) {
        if self.choice(scope, topic).is_none() {
            self.questions.insert(self.id(scope, topic), message.to_owned());
            let problem = Code::Guess.warning(message);
            self.report(match scope.lines {
                Some([first, _]) => problem.on_line(first),
                None => problem,
            });
        }
    }

    pub fn error(&mut self, line: usize, code: Code, message: impl Into<String>) {
        self.report(code.error(message).on_line(line));
    }

    pub fn warn(&mut self, line: usize, code: Code, message: impl Into<String>) {
        self.report(code.warning(message).on_line(line));
    }

    pub fn report(&mut self, problem: Problem) {
        if let Some(line) = problem.line {
            self.roles.insert(line, Role::Reported);
        }
        if self.problems.len() < MAX_PROBLEMS || problem.line.is_none() {
            self.problems.push(problem);
        } else {
            self.unlisted_problems += 1;
        }
    }

    pub fn has_errors(&self) -> bool {
        self.problems.iter().any(Problem::is_error)
    }

    pub fn has_problem(&self, code: Code) -> bool {
        self.problems.iter().any(|problem| problem.is(code))
    }

    pub fn mark_used(&mut self, line: usize) {
        self.roles.entry(line).or_insert(Role::Used);
    }

    /// Says what a cell was taken for.
    pub fn take(&mut self, cell: &Cell, role: CellRole) {
        let known = self.cells.entry((cell.line, cell.place)).or_insert(role);
        *known = role.max(*known);
    }

    /// Says what a line was taken for, or what was done to it.
    pub fn note(&mut self, line: usize, note: &str) {
        let notes = self.notes.entry(line).or_default();
        if notes.len() < 400 && !notes.contains(note) {
            *notes = format!("{notes} {note}").trim_start().to_owned();
        }
    }

    pub fn close(mut self, source: Vec<SourceLine>) -> Account {
        for id in self.options.choices.keys() {
            if !self.decisions.iter().any(|decision| decision.id == *id) {
                let message =
                    format!("This paste has no decision called {}, so that choice is ignored.", quoted(id));
                self.problems.push(Code::UnusedChoice.warning(message));
            }
        }
        for decision in &mut self.decisions {
            decision.question = self.questions.remove(&decision.id);
        }
        self.problems.sort_by_key(|problem| problem.line);
        // Those of the whole paste first, and then each block's and table's together.
        self.decisions.sort_by_cached_key(|decision| {
            decision.id.split_once('.').map(|(scope, _)| (scope.len(), scope.to_owned()))
        });
        if self.unlisted_problems > 0 {
            let message = format!("{} more problems are not listed.", self.unlisted_problems);
            self.problems.push(Code::MoreProblems.error(message));
        }
        let source: Vec<_> = source.into_iter().filter(SourceLine::is_listed).collect();
        for problem in &mut self.problems {
            let origin = problem.line.and_then(|line| source.get(line.checked_sub(1)?)?.origin.as_ref());
            if let Some(origin) = origin {
                problem.message = format!("{origin}: {}", problem.message);
            }
        }
        let lines = source.into_iter().map(|SourceLine { number, text, .. }| Line {
            number,
            text,
            role: self.roles.get(&number).copied().unwrap_or(Role::Decoration),
            note: self.notes.remove(&number),
        });
        Account { lines: lines.collect(), problems: self.problems, decisions: self.decisions }
    }
}

/// The user's text in quotation marks, cut to a length that fits a message.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((cut, _)) => format!("“{}…”", &text[..cut]),
        None => format!("“{text}”"),
    }
}
