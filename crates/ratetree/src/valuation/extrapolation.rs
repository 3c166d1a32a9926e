//! Richardson extrapolation of values on ever finer grids, with an estimate of the error left.

pub(super) struct Extrapolation {
    /// By how much each term of the error shrinks from one grid to the next, slowest first.
    ratios: &'static [f64],
    /// The newest value, then the same with one, two, … terms of the error removed.
    row: Vec<f64>,
    /// The best value after each grid.
    pub best: Vec<f64>,
}

impl Extrapolation {
    pub fn new(ratios: &'static [f64]) -> Self {
        Self { ratios, row: Vec::new(), best: Vec::new() }
    }

    pub fn push(&mut self, value: f64) -> f64 {
        let mut row = vec![value];
        for (before, ratio) in self.row.iter().zip(self.ratios) {
            let last = row[row.len() - 1];
            row.push(last + (last - before) / (ratio - 1.0));
        }
        self.best.push(row[row.len() - 1]);
        self.row = row;
        self.best[self.best.len() - 1]
    }

    /// Twice the last change. One change can be small by luck, so a share of the one before is a floor.
    /// A series with several terms of error settles less evenly, and must first have had them all removed.
    pub fn error(&self) -> Option<f64> {
        let [.., first, second, third] = self.best[..] else { return None };
        let share = if self.ratios.len() > 1 { 0.25 } else { 0.125 };
        (self.best.len() >= self.ratios.len() + 2)
            .then(|| 2.0 * (third - second).abs().max(share * (second - first).abs()))
    }
}
