//! The continuous-time limit where there is no closed form: finer and finer grids until the price settles.

use super::extrapolation::Extrapolation;
use super::{Pricer, Valuation};
use crate::contract::{Action, Claim, Compiler, Expr, Program};
use crate::dates::ticks;
use crate::lattice::{self, Diffusion, DiffusionGrid, GaussianGrid, Plan, Probe, Slices};
use crate::model::{Dynamics, Factor, Model};
use crate::order;
use crate::problem::{Locate, Problem, Result};
use crate::report::Unit;
use crate::text::significant;
use crate::working::{Quantity, Trace};
use std::f64::consts::SQRT_2;

/// The error allowed, as a share of the notional.
const TOLERANCE: f64 = 1e-6;
/// No estimate goes below this share: cut-off tails and rounding do not shrink with the grid.
const ERROR_FLOOR: f64 = 2e-8;
/// The same where exercise is continuous, since extrapolation magnifies what thousands of slices each leave.
const WINDOW_ERROR_FLOOR: f64 = 2e-7;

const MOST_GRIDS: usize = 12;
/// A grid that took this many node operations is the last: the next would take several seconds.
const LAST_GRID_WORK: f64 = 4e8;

/// Under Black-Scholes the one factor moves the stock and leaves rates alone.
const STILL_RATES: [Factor; 1] = [Factor { a: 0.0, sigma: 0.0 }];

#[derive(Clone, Copy)]
enum Engine<'a> {
    Gaussian(&'a [Factor]),
    Diffusion(Diffusion<'a>),
}

/// The times that every grid for one claim must have, and how the grids refine.
struct Outline<'a> {
    engine: Engine<'a>,
    anchors: Vec<f64>,
    windows: Vec<(f64, f64)>,
    first_decision: f64,
    /// An American digital, whose value jumps at the boundary.
    knocks: bool,
}

impl Pricer<'_> {
    pub(super) fn converged(&mut self, claim: &Claim, model: &Model) -> Result<Valuation> {
        let (engine, method) = match &model.dynamics {
            Dynamics::Gaussian(factors) => (Engine::Gaussian(factors), "integrated from date to date"),
            Dynamics::Lognormal(factor) => {
                (Engine::Diffusion(Diffusion::Lognormal(*factor)), "finite differences")
            }
            Dynamics::SquareRoot(model) => {
                (Engine::Diffusion(Diffusion::SquareRoot(model)), "finite differences")
            }
            _ => (Engine::Gaussian(&STILL_RATES), "integrated from date to date"),
        };
        let mut compiler = Compiler::new(&|_, _| Vec::new());
        compiler.compile(claim)?;
        let outline = Outline::new(&compiler.program, engine, self.curve.knots());
        // The notional of a share is its price; a digital on one still pays 1.
        let digital = matches!(claim, Claim::Option(option) if option.digital);
        let scale = claim.face() * model.stock().filter(|_| !digital).map_or(1.0, |stock| stock.spot);
        let mut series = Extrapolation::new(outline.error_ratios());
        // A closed form that gave up may have left part of its working.
        self.trace = if self.trace.is_on() { Trace::on() } else { Trace::off() };
        self.trace.section(format_args!("Finer grids until the price settles"));
        self.trace.note(format_args!("There is no closed form. Each value comes from backward induction on a finer grid, extrapolated to the limit. Give the model a step to see a tree."));
        // With the grids given, only those that the extrapolation reads are run.
        let first = self.levels.map_or(0, |levels| levels.saturating_sub(outline.error_ratios().len() + 1));
        for level in first..self.levels.unwrap_or(MOST_GRIDS) {
            let spent = self.budget.spent();
            match self.on_grid(claim, model, &outline, level) {
                Ok(value) => {
                    self.trace.given(Quantity("Best value so far", "V", Unit::Price), series.push(value))
                }
                // Out of work or memory, the grids so far still give a price, with a warning below.
                Err(problem)
                    if problem.code == "limit" && self.levels.is_none() && series.error().is_some() =>
                {
                    break;
                }
                Err(problem) => return Err(problem),
            };
            let is_costly = self.budget.spent() - spent > LAST_GRID_WORK;
            let is_done = |error: f64| error <= 0.8 * TOLERANCE * scale || error.is_nan() || is_costly;
            if self.levels.is_none() && series.error().is_some_and(is_done) {
                break;
            }
        }
        let floor = if outline.windows.is_empty() { ERROR_FLOOR } else { WINDOW_ERROR_FLOOR };
        let error = series.error().unwrap_or(0.0) + floor * scale;
        self.trace.given(Quantity("Error estimate", "error", Unit::Price), error);
        if error > TOLERANCE * scale {
            let message = format!(
                "On the finest grid this price is still uncertain by {} of the notional, short of the usual 1e-6. Trust only the digits above that.",
                significant(error / scale, 2)
            );
            self.notes.push(Problem::warning("not-converged", message));
        }
        let (value, method) = (series.best[series.best.len() - 1], format!("{}, {method}", model.name));
        Ok(Valuation { value, method, error_estimate: Some(error), levels: Some(series.best.len()) })
    }

    fn on_grid(&self, claim: &Claim, model: &Model, outline: &Outline<'_>, level: usize) -> Result<f64> {
        let times = outline.times(level);
        let slices = Slices::At(&times);
        let times_between = |from, to| slices.between(from, to);
        let mut compiler = Compiler::for_limit(&times_between);
        let today = vec![Probe { slice: 0, id: 0, amount: compiler.compile(claim)?.at(0.0) }];
        let plan = Plan::new(compiler.program, today, slices, outline.has_closed_form());
        let mut value = 0.0;
        match outline.engine {
            Engine::Gaussian(factors) => {
                let fineness = if outline.windows.is_empty() {
                    1.3 * 1.45f64.powi(level as i32)
                } else if factors.len() == 1 {
                    2.0
                } else {
                    1.4
                };
                // Kinks are treated along the first factor, so that must be the one that moves the payoff most.
                let horizon = times[times.len() - 1];
                let weight = |factor: &Factor| {
                    factor.loading((plan.reach - horizon).max(0.25)) * factor.state_variance(horizon).sqrt()
                };
                let mut factors = factors.to_vec();
                order::sort_by(&mut factors, |a, b| weight(b).total_cmp(&weight(a)));
                let grid =
                    GaussianGrid::new(self.curve, &factors, model.stock(), &times, fineness, plan.reach);
                lattice::run(&plan, &grid, self.budget, &mut value)?;
            }
            Engine::Diffusion(diffusion) => {
                if !outline.has_closed_form() && ticks(plan.reach) > ticks(times[times.len() - 1]) {
                    return Err(super::mismatch(
                        "This payoff's bond maturities rise and fall with time, which needs a tree. Give the model a step.",
                    ));
                }
                let intervals = 40 << level;
                self.budget.spend(80.0 * (intervals * times.len()) as f64)?;
                let grid =
                    DiffusionGrid::new(self.curve, diffusion, &times, intervals, outline.first_decision)
                        .at(&model.path)?;
                lattice::run(&plan, &grid, self.budget, &mut value)?;
            }
        }
        Ok(value)
    }
}

impl<'a> Outline<'a> {
    fn new(program: &Program, engine: Engine<'a>, knots: &[f64]) -> Self {
        let decisions = program.events.iter().filter(|event| event.observes);
        let first_decision = decisions
            .clone()
            .map(|event| event.when.time)
            .filter(|&time| time > 0.0)
            .reduce(f64::min)
            .unwrap_or(1.0);
        let knocks = decisions
            .clone()
            .any(|event| event.action == Action::Take && event.amount.as_digital().is_some());
        let mut outline =
            Self { engine, anchors: vec![0.0], windows: program.windows.clone(), first_decision, knocks };
        let mut anchors = vec![0.0];
        for event in &program.events {
            // Payments inside a window are slices too, so that exercise just before one converges regularly.
            if event.observes || !outline.has_closed_form() || outline.in_window(event.when.time) {
                anchors.push(event.when.time);
            }
            event.amount.leaves(&mut |leaf| match leaf {
                Expr::Bond(maturity) if !outline.has_closed_form() => anchors.push(*maturity),
                _ => {}
            });
        }
        // A step across a jump in the forward rate would spoil the regular convergence that extrapolation needs.
        let horizon = anchors.iter().copied().fold(0.0, f64::max);
        let knots = &knots[..knots.partition_point(|&knot| knot < horizon)];
        if !outline.has_closed_form() && knots.len() <= 200 {
            anchors.extend(knots);
        }
        order::sort_by(&mut anchors, f64::total_cmp);
        anchors.dedup_by_key(|time| ticks(*time));
        outline.anchors = anchors;
        outline
    }

    fn has_closed_form(&self) -> bool {
        !matches!(self.engine, Engine::Diffusion(Diffusion::Lognormal(_)))
    }

    fn in_window(&self, time: f64) -> bool {
        self.windows.iter().any(|&(from, to)| from <= time && time <= to)
    }

    /// Exercise on slices only, instead of at any time, errs by Δt, Δt^1.5, Δt², …; a digital by √Δt too.
    /// Finite differences err by the square of the spacing, which halves with Δt.
    fn error_ratios(&self) -> &'static [f64] {
        const ROOT_8: f64 = 2.0 * SQRT_2;
        match (self.engine, self.windows.is_empty()) {
            (Engine::Gaussian(_), true) => &[],
            (Engine::Diffusion(_), true) => &[4.0],
            _ if self.knocks => &[SQRT_2, 2.0, ROOT_8],
            _ => &[2.0, ROOT_8, 4.0],
        }
    }

    fn times(&self, level: usize) -> Vec<f64> {
        let horizon = self.anchors[self.anchors.len() - 1];
        let window_span: f64 = self.windows.iter().map(|(from, to)| to - from).fold(0.0, f64::max);
        let mut times = vec![0.0];
        for pair in self.anchors.windows(2) {
            let (length, exercisable) = (pair[1] - pair[0], self.in_window(0.5 * (pair[0] + pair[1])));
            let pieces = |longest: f64| (length / longest - 1e-9).ceil().max(1.0) as usize;
            let count = match self.engine {
                Engine::Gaussian(_) if exercisable => pieces(window_span / 8.0) << level,
                Engine::Gaussian(_) => 1,
                Engine::Diffusion(_) if exercisable => pieces(window_span / 12.0) << level,
                // The first interval takes several steps, however short: it carries a kink to one point.
                Engine::Diffusion(_) => {
                    pieces((horizon / 16.0).min(pair[1].max(self.first_decision) / 4.0)) << level
                }
            };
            times.extend(
                (1..count).map(|piece| pair[0] + length * piece as f64 / count as f64).chain([pair[1]]),
            );
        }
        times.dedup_by_key(|time| ticks(*time));
        times
    }
}
