//! Arrow-Debreu prices, one slice at a time: λ(n+1, k) = Σⱼ λ(n, j) · D(n, j) · p(j → k).

use super::Branching;

/// States whose price is below this share of the largest cannot change any sum of doubles.
const NEGLIGIBLE: f64 = 1e-26;

/// Today's price of 1 paid at each state of a slice.
#[derive(Clone, Debug)]
pub(crate) struct StatePrices {
    pub slice: usize,
    /// The state of `prices[0]`. Those outside `prices` are negligible.
    pub first: usize,
    pub prices: Vec<f64>,
    /// Keep every state, for display.
    complete: bool,
    spare: Vec<f64>,
}

impl StatePrices {
    /// A price of 1 at one node.
    pub fn at(slice: usize, state: usize) -> Self {
        Self { slice, first: state, prices: vec![1.0], complete: false, spare: Vec::new() }
    }

    /// From today, with every state kept.
    pub fn complete() -> Self {
        Self { complete: true, ..Self::at(0, 0) }
    }

    /// Moves on a slice. `discounts` are the one-step factors at the states of `prices`.
    pub fn advance(&mut self, branching: &Branching, discounts: &[f64]) {
        self.prices.iter_mut().zip(discounts).for_each(|(price, discount)| *price *= discount);
        self.first = branching.spread(self.slice, self.first, &self.prices, &mut self.spare);
        std::mem::swap(&mut self.prices, &mut self.spare);
        self.slice += 1;
        if !self.complete && self.slice.is_multiple_of(8) {
            self.trim();
        }
    }

    fn trim(&mut self) {
        let floor = NEGLIGIBLE
            * self.prices.iter().fold(0.0, |largest, &price| if price > largest { price } else { largest });
        let matters = |price: &f64| *price > floor;
        if let (Some(low), Some(high)) =
            (self.prices.iter().position(matters), self.prices.iter().rposition(matters))
        {
            self.prices.truncate(high + 1);
            self.prices.drain(..low);
            self.first += low;
        }
    }
}
