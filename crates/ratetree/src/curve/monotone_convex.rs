//! Hagan and West's monotone convex forward rates ("Methods for Constructing a Yield Curve", 2008).

/// The instantaneous forward rate at each node.
#[derive(Clone, Debug)]
pub(super) struct MonotoneConvex(Vec<f64>);

fn average_forward(times: &[f64], logs: &[f64], i: usize) -> f64 {
    (logs[i - 1] - logs[i]) / (times[i] - times[i - 1])
}

impl MonotoneConvex {
    pub fn new(times: &[f64], logs: &[f64]) -> Self {
        let last = times.len() - 1;
        let average = |i: usize| average_forward(times, logs, i.clamp(1, last));
        if last < 2 {
            return Self((0..2 * last).map(average).collect());
        }
        let mut forwards = vec![0.0; last + 1];
        for i in 1..last {
            let weight = (times[i] - times[i - 1]) / (times[i + 1] - times[i - 1]);
            forwards[i] = weight * average(i + 1) + (1.0 - weight) * average(i);
        }
        forwards[0] = 1.5 * average(1) - 0.5 * forwards[1];
        forwards[last] = 1.5 * average(last) - 0.5 * forwards[last - 1];
        // The paper's bound keeps forwards positive between positive neighbours. Its mirror image
        // serves between negative ones, and zero between mixed ones, so that the curve depends
        // continuously on its nodes as a rate crosses zero, which the bootstrap needs.
        for (i, forward) in forwards.iter_mut().enumerate() {
            let (before, after) = (average(i), average(i + 1));
            *forward = forward.max(2.0 * before.max(after).min(0.0)).min(2.0 * before.min(after).max(0.0));
        }
        Self(forwards)
    }

    /// The log discount factor and the forward rate at `t`, between nodes `i − 1` and `i`.
    pub fn at(&self, times: &[f64], logs: &[f64], i: usize, t: f64) -> (f64, f64) {
        let (width, average) = (times[i] - times[i - 1], average_forward(times, logs, i));
        let x = (t - times[i - 1]) / width;
        let (excess, integral) = excess_forward(self.0[i - 1] - average, self.0[i] - average, x);
        (logs[i - 1] - width * (average * x + integral), average + excess)
    }
}

/// The paper's g(x) on [0, 1], which runs from `g0` to `g1` and integrates to zero, and its integral to `x`.
fn excess_forward(g0: f64, g1: f64, x: f64) -> (f64, f64) {
    let opposite = g0 * g1 < 0.0;
    // Two parabolas that meet with zero slope at (turn, level).
    let (turn, level) = match (g0.abs(), g1.abs()) {
        (0.0, 0.0) => return (0.0, 0.0),
        (left, right) if opposite && right > 2.0 * left => ((g1 + 2.0 * g0) / (g1 - g0), g0),
        (left, right) if opposite && 2.0 * right < left => (3.0 * g1 / (g1 - g0), g1),
        _ if opposite => {
            let value = g0 * (1.0 - 4.0 * x + 3.0 * x * x) + g1 * (3.0 * x * x - 2.0 * x);
            return (value, x * (1.0 - x) * (g0 * (1.0 - x) - g1 * x));
        }
        _ => (g1 / (g0 + g1), -g0 * g1 / (g0 + g1)),
    };
    let left = if x < turn { (turn - x) / turn } else { 0.0 };
    let right = if x > turn { (x - turn) / (1.0 - turn) } else { 0.0 };
    let (rise_left, rise_right) = (g0 - level, g1 - level);
    (
        level + rise_left * left * left + rise_right * right * right,
        level * x
            + (rise_left * turn * (1.0 - left.powi(3)) + rise_right * (1.0 - turn) * right.powi(3)) / 3.0,
    )
}
