//! A tree on a tab: its rates, probabilities, discount factors and state prices, each as a block of cells.

use std::ops::Range;

use ratetree::views::{LedgerView, TreeShape};

use crate::expression::Expression;
use crate::tab::{Digits, Look, Place, Tab, address};

/// A reference to each node's cell, by step and state.
pub(crate) type Nodes = Vec<Vec<Expression>>;

/// Rows that hold one quantity, with a column for each step and the highest rate on top.
#[derive(Clone, Copy)]
pub(crate) struct Block {
    top: usize,
    height: usize,
    is_centred: bool,
}

impl Block {
    pub fn place(self, step: usize, state: usize, width: usize) -> Place {
        let lowest = if self.is_centred { (self.height + width) / 2 } else { self.height };
        (self.top + lowest - 1 - state, 1 + step)
    }
}

pub(crate) struct Lattice<'a> {
    pub tab: Tab,
    pub ledger: &'a LedgerView,
    pub rates: Nodes,
    pub discounts: Nodes,
    /// By branch, the lowest first.
    probabilities: Vec<Nodes>,
    next_row: usize,
}

/// The nodes in a step. The last has no rates of its own.
pub(crate) fn width(ledger: &LedgerView, step: usize) -> usize {
    let reached =
        || ledger.branches.last().into_iter().flatten().flatten().map(|branch| branch.state + 1).max();
    ledger.rates.get(step).map(Vec::len).or_else(reached).unwrap_or(1)
}

impl<'a> Lattice<'a> {
    /// Writes the tree's parameters from `row` on, and its blocks below them.
    pub fn write(mut tab: Tab, ledger: &'a LedgerView, row: usize) -> Self {
        let step_length = tab.parameter(row, "Step in years", ledger.step_length, Look::Solved);
        let mut odds =
            ledger.branches.iter().flatten().map(|branches| branches[branches.len() - 1].probability);
        let rise = odds
            .next()
            .filter(|first| ledger.shape == TreeShape::Binomial && odds.all(|other| other == *first));
        let rise =
            rise.map(|rise| tab.parameter(row + 1, "Probability that the rate rises", rise, Look::Solved));
        let mut lattice = Self {
            tab,
            ledger,
            rates: Vec::new(),
            discounts: Vec::new(),
            probabilities: Vec::new(),
            next_row: row + 3,
        };
        lattice.rates =
            lattice.solved("Short rate", Digits::Percent, |step, state| ledger.rates[step][state]);
        lattice.probabilities = match rise {
            Some(rise) => {
                let everywhere = |odds: Expression| {
                    ledger.rates.iter().map(|rates| vec![odds.clone(); rates.len()]).collect()
                };
                vec![everywhere(Expression::from(1.0) - rise.clone()), everywhere(rise)]
            }
            None => lattice.write_probabilities(),
        };
        lattice.write_discounts(&step_length);
        lattice.write_state_prices();
        lattice
    }

    /// Opens a block for these steps under its title.
    pub fn block(&mut self, title: &str, steps: Range<usize>) -> Block {
        let height = steps.clone().last().map_or(1, |last| width(self.ledger, last));
        self.tab.text((self.next_row, 0), title, Look::Heading);
        for step in steps {
            self.tab.text((self.next_row, 1 + step), format!("Step {step}"), Look::Heading);
        }
        let block =
            Block { top: self.next_row + 1, height, is_centred: self.ledger.shape == TreeShape::Trinomial };
        self.next_row += height + 2;
        block
    }

    /// Writes a step's formulas in `block`, and gives references to them.
    pub fn column(&mut self, block: Block, step: usize, formulas: Vec<Expression>) -> Vec<Expression> {
        let width = formulas.len();
        let write = |(state, formula)| {
            self.tab.formula(block.place(step, state, width), formula, Look::Plain, Digits::Fixed)
        };
        formulas.into_iter().enumerate().map(write).collect()
    }

    /// The risk-neutral mean of `next`, the following step's cells, at a node.
    pub fn mean(&self, step: usize, state: usize, next: &[Expression]) -> Expression {
        let branches = self.ledger.branches[step][state].iter().zip(&self.probabilities).rev();
        Expression::sum(branches.map(|(branch, odds)| odds[step][state].clone() * next[branch.state].clone()))
    }

    fn solved(&mut self, title: &str, digits: Digits, value: impl Fn(usize, usize) -> f64) -> Nodes {
        let rates = &self.ledger.rates;
        let block = self.block(title, 0..rates.len());
        let column = |(step, rates): (usize, &Vec<f64>)| {
            let cell = |state| {
                self.tab.number(
                    block.place(step, state, rates.len()),
                    value(step, state),
                    Look::Solved,
                    digits,
                )
            };
            (0..rates.len()).map(cell).collect()
        };
        rates.iter().enumerate().map(column).collect()
    }

    fn write_probabilities(&mut self) -> Vec<Nodes> {
        let ledger = self.ledger;
        let names: &[&str] = if ledger.shape == TreeShape::Trinomial {
            &["lower", "middle", "upper"]
        } else {
            &["lower", "upper"]
        };
        let block = |(branch, name): (usize, &&str)| {
            self.solved(&format!("Probability of the {name} branch"), Digits::Fixed, |step, state| {
                ledger.branches[step][state][branch].probability
            })
        };
        names.iter().enumerate().map(block).collect()
    }

    fn write_discounts(&mut self, step_length: &Expression) {
        let block = self.block("One-step discount factor", 0..self.rates.len());
        for step in 0..self.rates.len() {
            let discount = |rate: &Expression| {
                let interest = rate.clone() * step_length.clone();
                if self.ledger.continuous {
                    interest.negated().exp()
                } else {
                    Expression::from(1.0) / (Expression::from(1.0) + interest)
                }
            };
            let formulas = self.rates[step].iter().map(discount).collect();
            let cells = self.column(block, step, formulas);
            self.discounts.push(cells);
        }
    }

    /// Forward induction: λ(n+1, j) is the sum over j's parents of λ × probability × discount.
    fn write_state_prices(&mut self) {
        let steps = 0..self.rates.len() + 1;
        let block = self.block("State price (Arrow-Debreu)", steps.clone());
        let total_row = self.next_row - 1;
        self.next_row += 1;
        self.tab.text((total_row, 0), "Sum: today's price of 1 paid then", Look::Plain);
        let mut formulas = vec![Expression::from(1.0)];
        for step in steps {
            let cells = self.column(block, step, formulas);
            let [lowest, highest] =
                [0, cells.len() - 1].map(|state| address(block.place(step, state, cells.len())));
            let total = Expression::atom(
                format!("SUM({highest}:{lowest})"),
                cells.iter().map(|cell| cell.value).sum(),
            );
            self.tab.formula((total_row, 1 + step), total, Look::Result, Digits::Fixed);
            formulas = vec![0.0.into(); width(self.ledger, step + 1)];
            for (state, branches) in self.ledger.branches.get(step).into_iter().flatten().enumerate() {
                for (branch, odds) in branches.iter().zip(&self.probabilities) {
                    let share = cells[state].clone()
                        * odds[step][state].clone()
                        * self.discounts[step][state].clone();
                    formulas[branch.state] = formulas[branch.state].clone() + share;
                }
            }
        }
    }
}
