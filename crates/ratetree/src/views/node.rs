//! One node of a tree: its formulas with the numbers in place, its decision, and its yield curve.

use super::node_formula::EventRecord;
use super::subject::{Subject, with_subject};
use super::survey::{Extras, Reading, Survey};
use super::tree::{Branch, add_successors, branches};
use super::{QUIETLY, Section, bad_request, hedge, with_book};
use crate::contract::{Action, Holding};
use crate::dates::Date;
use crate::lattice::{StatePrices, Tree};
use crate::problem::{Problem, Result};
use crate::report::Unit;
use crate::sheet::Worksheet;
use crate::sheet::model::StepCompounding;
use crate::text::{number, years};
use crate::working::{Quantity, Trace};
use serde::{Deserialize, Serialize};

/// Which node of which tree.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct NodeRequest {
    /// The trade whose value to explain, if any.
    pub trade: Option<String>,
    /// The model: the trade's own, or else the first, if absent.
    pub model: Option<String>,
    /// A step in years to use in place of the model's, which may have none.
    pub step_length: Option<f64>,
    /// The node's step, from 0.
    pub step: usize,
    /// Its state, from 0 for the lowest rate.
    pub state: usize,
    /// The maturities of hedge bonds, to explain the hedge too.
    pub hedge: Vec<f64>,
}

/// The working at one node.
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct NodeView {
    /// Its time in years.
    pub time: f64,
    /// The nearest date, on a dated curve.
    pub date: Option<Date>,
    /// Where it leads. Empty at the last step.
    pub successors: Vec<Branch>,
    /// Whether a right is used here. Absent if there is none.
    pub exercised: Option<bool>,
    /// The formulas. The trade's are for one unit of it until the last line.
    pub sections: Vec<Section>,
    /// The yield curve as seen from this node.
    pub yields: Vec<NodeYield>,
}

/// A zero-coupon bond at a node.
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct NodeYield {
    /// Its maturity, in years from today.
    pub maturity: f64,
    /// Its price at the node.
    pub price: f64,
    /// Its continuously compounded yield.
    pub zero: f64,
}

/// The working at one node.
///
/// # Errors
/// As for [`tree`](super::tree), or if the tree has no such node.
pub fn node(worksheet: &Worksheet, request: &NodeRequest) -> std::result::Result<NodeView, Problem> {
    let (trade, model) = (request.trade.as_deref(), request.model.as_deref());
    with_book(worksheet, QUIETLY, |book| {
        with_subject(book, trade, model, request.step_length, |subject| view(subject, request))
    })
}

fn view(subject: &Subject<'_>, request: &NodeRequest) -> Result<NodeView> {
    let (slice, state, last) = (request.step, request.state, subject.last_slice());
    let (tree, rate_rows) = subject.tree_to(slice.min(last))?;
    if slice > last || state >= tree.branching.width(slice) {
        return Err(bad_request(format!(
            "The tree has no state {state} at step {slice}. Steps run from 0 to {last}, and states from 0."
        )));
    }
    let mut nodes = vec![(slice, vec![state])];
    add_successors(&mut nodes, &tree.branching, last);
    if !request.hedge.is_empty() {
        hedge::check(&request.hedge, &tree.branching, subject)?;
    }
    let survey = Survey::take(
        subject,
        nodes,
        &Extras { hedge: &request.hedge, explained: Some(slice), ..Extras::default() },
    )?;
    let successors = if slice < last { branches(&tree.branching, slice, state) } else { Vec::new() };
    let mut node = Node { tree: &tree, survey: &survey, slice, state, trace: Trace::on() };
    let discount = (slice < rate_rows).then(|| node.discounting());
    node.state_price();
    if let Some(deal) = &subject.deal {
        node.value(&successors, discount, deal.position.notional);
    }
    if !request.hedge.is_empty() {
        hedge::check_solvable(&survey, &tree.branching, slice, state)?;
        node.hedge(&request.hedge);
    }
    Ok(NodeView {
        time: tree.time(slice),
        date: subject.book.timeline.date_near(tree.time(slice)),
        successors,
        exercised: survey.get(Reading::Exercised, slice, state).map(|used| used > 0.0),
        sections: node.trace.into_sections(),
        yields: yields(subject, slice, state, rate_rows),
    })
}

struct Node<'a> {
    tree: &'a Tree,
    survey: &'a Survey,
    slice: usize,
    state: usize,
    trace: Trace,
}

impl Node<'_> {
    fn discounting(&mut self) -> f64 {
        let (mut rate, mut discount) = ([0.0], [0.0]);
        self.tree.short_rates.rates(self.slice, self.state, &mut rate);
        self.tree.discounts(self.slice, self.state, &mut discount);
        self.trace.section(format_args!("Discounting over one step"));
        let template = if self.tree.compounding == StepCompounding::Simple {
            "1/(1 + r*Delta)"
        } else {
            "exp(-r*Delta)"
        };
        let values = [
            ("r", self.trace.given(Quantity("Short rate", "r", Unit::Rate), rate[0])),
            ("Delta", self.tree.step),
        ];
        self.trace.step(Quantity("Discount factor", "D", Unit::Number), template, &values, discount[0])
    }

    fn state_price(&mut self) {
        const STATE_PRICE: Quantity =
            Quantity("Today's price of 1 paid at this node", "lambda", Unit::Number);
        self.trace.section(format_args!("State price"));
        let Some(before) = self.slice.checked_sub(1) else {
            self.trace.given(STATE_PRICE, 1.0);
            return;
        };
        let (mut prices, mut discounts) =
            (StatePrices::complete(), vec![0.0; self.tree.branching.width(before)]);
        self.tree.advance(&mut prices, before);
        self.tree.discounts(before, 0, &mut discounts);
        let (mut template, mut values) = (Vec::new(), Vec::new());
        for (index, (parent, odds)) in
            self.tree.branching.parents(self.slice, self.state).into_iter().enumerate()
        {
            let names = ["lambda", "D", "p"].map(|name| format!("{name}_{}", index + 1));
            template.push(names.join("*"));
            values.extend(names.into_iter().zip([prices.prices[parent], discounts[parent], odds]));
        }
        self.tree.advance(&mut prices, self.slice);
        self.trace.note(format_args!(
            "Each node that leads here passes on its state price, discounted and weighted by its probability."
        ));
        self.trace.step(STATE_PRICE, &template.join(" + "), &named(&values), prices.prices[self.state]);
    }

    fn value(&mut self, successors: &[Branch], discount: Option<f64>, notional: f64) {
        let (survey, slice, state) = (self.survey, self.slice, self.state);
        self.trace.section(format_args!("Value"));
        if let Some(continuation) = survey.continuation(slice, state).filter(|_| !successors.is_empty()) {
            let names = branch_names(successors.len());
            let mut values = vec![("D".to_owned(), discount.unwrap_or(1.0))];
            for (name, branch) in names.iter().zip(successors) {
                values.push((format!("p_{name}"), branch.probability));
                values.push((
                    format!("V_{name}"),
                    survey.get(Reading::Account, slice + 1, branch.state).unwrap_or(0.0),
                ));
            }
            let mean =
                names.iter().rev().map(|name| format!("p_{name}*V_{name}")).collect::<Vec<_>>().join(" + ");
            let is_future = !survey.is_money && matches!(survey.holding, Some(Holding::Account(_)));
            let template = if is_future { mean } else { format!("D*({mean})") };
            self.trace.note(format_args!("The values one step on include any cash paid there."));
            self.trace.step(
                Quantity("Value of holding on", "V", Unit::Price),
                &template,
                &named(&values),
                continuation,
            );
        }
        for (sign, meaning) in [
            ("P", "P(T) is the price here of 1 paid at T years."),
            ("U", "U is the underlying's value here, for one unit of it."),
        ] {
            if survey.events.iter().any(|event| event.symbols.plain().contains(sign)) {
                self.trace.note(format_args!("{meaning}"));
            }
        }
        survey.events.iter().for_each(|event| self.event(event));
        let (Some(result), Some(value)) =
            (survey.get(Reading::Result, slice, state), survey.value(slice, state))
        else {
            return;
        };
        match (&survey.holding, survey.get(Reading::Account, slice, state)) {
            (Some(Holding::ForwardPrice(..)), Some(account)) if result != 0.0 => self.trace.step(
                Quantity("Forward price", "V", Unit::Price),
                "V/P_delivery",
                &[("V", account), ("P_delivery", account / result)],
                result,
            ),
            (Some(Holding::Rate(_)), _) => {
                self.trace.given(Quantity("The rate at this node", "V", Unit::Rate), result)
            }
            _ if result != value => self.trace.step(
                Quantity("Value after the cash is paid", "V", Unit::Price),
                "V - C",
                &[("V", result), ("C", result - value)],
                value,
            ),
            _ => value,
        };
        if notional != 1.0 {
            self.trace.step(
                Quantity("For the whole notional", "V", Unit::Money),
                "Q*V",
                &[("Q", notional), ("V", value)],
                notional * value,
            );
        }
    }

    fn event(&mut self, event: &EventRecord) {
        let (label, symbol, template) = match event.action {
            Action::Add => ("Payment, valued here", "C", "V + C"),
            Action::Take => ("Value of exercising", "E", "max(V, E)"),
            Action::Redeem => ("What the issuer pays on a call", "E", "min(V, E)"),
        };
        self.trace.push(
            Quantity(label, symbol, Unit::Price),
            Some((event.symbols.latex(), event.numbers.clone())),
            event.amount,
        );
        let used = event.action.is_used(event.before, event.amount);
        let after = if event.action == Action::Add {
            event.before + event.amount
        } else if used {
            event.amount
        } else {
            event.before
        };
        self.trace.step(
            Quantity("Value with it", "V", Unit::Price),
            template,
            &[("V", event.before), (symbol, event.amount)],
            after,
        );
        let (when, now, later) = (event.when, number(event.amount), number(event.before));
        match (event.action, used) {
            (Action::Add, _) => {}
            (Action::Take, true) => self
                .trace
                .note(format_args!("At {when} the holder exercises: {now} beats {later} from holding on.")),
            (Action::Take, false) => self.trace.note(format_args!(
                "At {when} the holder does not exercise: {now} does not beat {later} from holding on."
            )),
            (Action::Redeem, true) => self.trace.note(format_args!(
                "At {when} the issuer calls: paying {now} is cheaper than owing {later}."
            )),
            (Action::Redeem, false) => self.trace.note(format_args!(
                "At {when} the issuer does not call: paying {now} is no cheaper than owing {later}."
            )),
        }
    }

    fn hedge(&mut self, maturities: &[f64]) {
        let (survey, branching, slice, state) = (self.survey, &self.tree.branching, self.slice, self.state);
        let Some(((bonds, values), weights)) = hedge::outcomes(survey, branching, slice, state)
            .zip(hedge::weights(survey, branching, slice, state))
        else {
            return;
        };
        self.trace.section(format_args!("Hedge of one unit"));
        let names: Vec<String> = maturities
            .iter()
            .zip("ABCD".chars())
            .map(|(&maturity, name)| format!("{name} matures at {}", years(maturity)))
            .collect();
        self.trace.note(format_args!("The bonds are held in the amounts that match the trade's value in every outcome of the next step: {}.", names.join(", ")));
        let labels = [
            ("Units of bond A", "theta_A"),
            ("Units of bond B", "theta_B"),
            ("Units of bond C", "theta_C"),
            ("Units of bond D", "theta_D"),
        ];
        let quantity = |bond: usize| Quantity(labels[bond].0, labels[bond].1, Unit::Number);
        if let ([down, up], [at_down, at_up]) = (&bonds[..], &values[..]) {
            let values = [
                ("A_d", down[0]),
                ("B_d", down[1]),
                ("A_u", up[0]),
                ("B_u", up[1]),
                ("V_d", *at_down),
                ("V_u", *at_up),
            ];
            self.trace.step(quantity(0), "(V_d*B_u - V_u*B_d)/(A_d*B_u - A_u*B_d)", &values, weights[0]);
            self.trace.step(quantity(1), "(V_u*A_d - V_d*A_u)/(A_d*B_u - A_u*B_d)", &values, weights[1]);
        } else {
            weights
                .iter()
                .enumerate()
                .for_each(|(bond, weight)| _ = self.trace.given(quantity(bond), *weight));
            for prices in bonds {
                let worth = Quantity("Worth in the next outcome, from the lowest", "V", Unit::Price);
                self.trace.sum(
                    worth,
                    r"\sum_i \theta_i\,P_i",
                    weights.iter().copied().zip(prices.iter().copied()),
                );
            }
        }
        let holdings = weights
            .iter()
            .enumerate()
            .map(|(bond, weight)| (*weight, survey.get(Reading::Hedge(bond), slice, state).unwrap_or(0.0)));
        self.trace.sum(
            Quantity("Its cost, which is the value of holding on", "V", Unit::Price),
            r"\sum_i \theta_i\,P_i",
            holdings,
        );
    }
}

/// Lowest rate first.
fn branch_names(count: usize) -> &'static [&'static str] {
    match count {
        2 => &["d", "u"],
        3 => &["d", "m", "u"],
        _ => &["dd", "ud", "du", "uu"],
    }
}

fn named(values: &[(String, f64)]) -> Vec<(&str, f64)> {
    values.iter().map(|(name, value)| (name.as_str(), *value)).collect()
}

/// Up to 60 maturities, to the curve's end if the tree can be built that far.
fn yields(subject: &Subject<'_>, slice: usize, state: usize, rate_rows: usize) -> Vec<NodeYield> {
    let (closed_form, step) = (subject.stepped.recipe.has_closed_form(), subject.stepped.step);
    let covered = subject
        .model
        .curve
        .knots()
        .last()
        .filter(|_| closed_form)
        .map_or(subject.curve_rows(), |&end| subject.slices().floor(end));
    let reach =
        subject.deal.as_ref().map_or(0, |deal| subject.slices().floor(deal.position.claim.reach(0.0)));
    let build = |end: usize| Some((subject.tree(if closed_form { slice } else { end }, end).ok()?, end));
    let ends = [covered.max(reach).min(slice + 4_000), reach, rate_rows];
    let Some((tree, end)) = ends.into_iter().filter(|&end| end > slice).find_map(build) else {
        return Vec::new();
    };
    let (mut prices, mut bonds) = (StatePrices::at(slice, state), vec![0.0; tree.branching.width(slice)]);
    let point = |maturity: usize| {
        let price = if tree.short_rates.bond(slice, tree.time(maturity), &mut bonds) {
            bonds[state]
        } else {
            tree.advance(&mut prices, maturity);
            prices.prices.iter().sum()
        };
        NodeYield {
            maturity: tree.time(maturity),
            price,
            zero: -price.ln() / ((maturity - slice) as f64 * step),
        }
    };
    (slice + 1..=end)
        .step_by((end - slice).div_ceil(60))
        .map(point)
        .filter(|point| point.zero.is_finite())
        .collect()
}
