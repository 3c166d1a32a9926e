//! Decisions: their ids, the user's overrides, and the questions that guesses raise.

use ratetree::Code;

use super::{Journal, quoted};
use crate::reading::{Alternative, Decision, Topic};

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

    /// A part of this one.
    pub fn inner(&self, name: &str) -> Self {
        Self { prefix: format!("{}{name}.", self.prefix), lines: self.lines }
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
            Self::Unit => ("unit", "Unit"),
        }
    }
}

impl<'a> Journal<'a> {
    /// Runs `read` with the ids of its decisions under `name`, as in `volatilities.units`.
    pub fn within<T>(&mut self, name: &str, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.prefix, format!("{name}."));
        let found = read(self);
        self.prefix = outer;
        found
    }

    pub fn id(&self, scope: &Scope, topic: Topic) -> String {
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
        self.entries().decisions.push(Decision {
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
        for entries in &mut self.folios {
            entries.decisions.retain(|decision| decision.topic != topic || decision.overridden);
        }
    }

    /// Puts a decision to the user as a question, and warns of the guess, unless the user has settled it.
    pub fn doubt(&mut self, scope: &Scope, topic: Topic, message: &str) {
        if self.choice(scope, topic).is_none() {
            let id = self.id(scope, topic);
            self.entries().questions.insert(id, message.to_owned());
            let problem = Code::Guess.warning(message);
            self.report(match scope.lines {
                Some([first, _]) => problem.on_line(first),
                None => problem,
            });
        }
    }

    /// Decides, and asks the user too if there is a `question`.
    pub fn decide_or_ask<T: Copy + PartialEq>(
        &mut self,
        scope: &Scope,
        topic: Topic,
        answers: &Answers<T>,
        guess: (T, &str),
        question: Option<&str>,
    ) -> T {
        if let Some(question) = question {
            self.doubt(scope, topic, question);
        }
        self.decide(scope, topic, answers, guess)
    }
}
