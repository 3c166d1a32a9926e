//! Richardson extrapolation of values on ever finer grids, with an estimate of the error left.

pub(super) struct Extrapolation {
    /// By how much the error shrinks from one grid to the next, if it does so regularly.
    ratio: Option<f64>,
    /// Whether a part of the error shrinks no faster than that, and with no regular sign.
    is_rough: bool,
    last: Option<f64>,
    /// The best value after each grid.
    best: Vec<f64>,
}

impl Extrapolation {
    pub fn new(ratio: Option<f64>, is_rough: bool) -> Self {
        Self { ratio, is_rough, last: None, best: Vec::new() }
    }

    pub fn push(&mut self, value: f64) -> f64 {
        let before = self.last.replace(value);
        let best =
            before.zip(self.ratio).map_or(value, |(before, ratio)| value + (value - before) / (ratio - 1.0));
        self.best.push(best);
        best
    }

    /// A multiple of the last change. One change can be small by luck, so a share of the one before is a floor.
    pub fn error(&self) -> Option<f64> {
        let [.., first, second, third] = self.best[..] else { return None };
        let (multiple, share, fewest) = if self.is_rough { (1.25, 0.25, 4) } else { (2.0, 0.125, 3) };
        (self.best.len() >= fewest)
            .then(|| multiple * (third - second).abs().max(share * (second - first).abs()))
    }
}
