//! A curve through nodes.

use super::{Curve, monotone_convex::MonotoneConvex};
use crate::math::Spline;
use crate::sheet::Interpolation;

/// Log discount factors at rising times from (0, 0). Past the last node the forward rate stays as it was there.
#[derive(Clone, Debug)]
pub(crate) struct Interpolated {
    times: Vec<f64>,
    logs: Vec<f64>,
    shape: Shape,
}

#[derive(Clone, Debug)]
enum Shape {
    LogLinear,
    LinearZero,
    LogCubic(Spline),
    MonotoneConvex(MonotoneConvex),
}

impl Interpolated {
    /// `nodes` are times after 0 with their log discount factors.
    pub fn new(interpolation: Interpolation, nodes: impl Iterator<Item = (f64, f64)>) -> Self {
        let (times, logs): (Vec<f64>, Vec<f64>) = std::iter::once((0.0, 0.0)).chain(nodes).unzip();
        let shape = match interpolation {
            Interpolation::LogLinear => Shape::LogLinear,
            Interpolation::LinearZero => Shape::LinearZero,
            Interpolation::LogCubic => Shape::LogCubic(Spline::natural(&times, &logs)),
            Interpolation::MonotoneConvex => Shape::MonotoneConvex(MonotoneConvex::new(&times, &logs)),
        };
        Self { times, logs, shape }
    }

    pub fn end(&self) -> f64 {
        self.times[self.times.len() - 1]
    }

    /// Adds a node, or moves the last one if it is at `time`. Only for log-linear and linear-zero
    /// curves, whose earlier pieces do not depend on later nodes.
    pub(super) fn set_last(&mut self, time: f64, log_discount: f64) {
        if self.end() == time {
            self.times.pop();
            self.logs.pop();
        }
        self.times.push(time);
        self.logs.push(log_discount);
    }

    /// The log discount factor and the forward rate.
    fn at(&self, time: f64) -> (f64, f64) {
        let (times, logs) = (&self.times, &self.logs);
        if times.len() == 1 {
            return (0.0, 0.0);
        }
        let t = time.clamp(0.0, self.end());
        let i = times.partition_point(|&knot| knot <= t).clamp(1, times.len() - 1);
        let (log, forward) = match &self.shape {
            Shape::LinearZero if i > 1 => {
                let (before, after) = (-logs[i - 1] / times[i - 1], -logs[i] / times[i]);
                let slope = (after - before) / (times[i] - times[i - 1]);
                let zero = before + slope * (t - times[i - 1]);
                (-zero * t, zero + slope * t)
            }
            Shape::LogLinear | Shape::LinearZero => {
                let forward = (logs[i - 1] - logs[i]) / (times[i] - times[i - 1]);
                (logs[i - 1] - forward * (t - times[i - 1]), forward)
            }
            Shape::LogCubic(spline) => {
                let (log, slope) = spline.at(times, logs, i, t);
                (log, -slope)
            }
            Shape::MonotoneConvex(forwards) => forwards.at(times, logs, i, t),
        };
        (log - forward * (time - t), forward)
    }
}

impl Curve for Interpolated {
    fn log_discount(&self, time: f64) -> f64 {
        self.at(time).0
    }

    fn forward(&self, time: f64) -> f64 {
        self.at(time).1
    }

    fn knots(&self) -> &[f64] {
        &self.times[1..]
    }
}
