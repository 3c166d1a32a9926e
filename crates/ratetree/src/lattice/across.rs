//! The diffusion across a two-factor mesh's rows. Values vary little in that direction, so a few even rows with
//! fourth-order differences and explicit steps are enough.

/// Standard deviations to the outermost row.
const REACH: f64 = 4.5;

pub(super) struct Across {
    /// Rising, with 0 in the middle.
    pub states: Vec<f64>,
    /// The state has unit volatility and the drift −`speed` × itself − `pull` × the state along the row.
    speed: f64,
    pull: f64,
}

impl Across {
    /// The spacing shrinks by √2 with each `level`, so that its error falls fourfold as the others do.
    pub fn new(deviation: f64, speed: f64, pull: f64, level: usize) -> Self {
        let spacing = 1.5 * std::f64::consts::FRAC_1_SQRT_2.powi(level as i32);
        let side = (REACH / spacing).ceil() as i32;
        Self { states: (-side..=side).map(|row| f64::from(row) * spacing * deviation).collect(), speed, pull }
    }

    /// Into how many pieces a step must be cut to be stable.
    pub fn pieces(&self, length: f64, along: &[f64]) -> f64 {
        let spacing = self.states[1] - self.states[0];
        let drift =
            -self.speed * self.states[0] + self.pull.abs() * along[0].abs().max(along[along.len() - 1]);
        (length * (2.0 / (spacing * spacing) + 2.0 * drift / spacing)).ceil()
    }

    /// Takes `values`, whose rows have the states `along`, back by `length` with the midpoint rule.
    pub fn diffuse(&self, length: f64, along: &[f64], values: &mut Vec<f64>, spare: &mut Vec<f64>) {
        let (pieces, mut middle) = (self.pieces(length, along), Vec::new());
        for _ in 0..pieces as usize {
            self.advance(0.5 * length / pieces, along, values, values, &mut middle);
            self.advance(length / pieces, along, values, &middle, spare);
            std::mem::swap(values, spare);
        }
    }

    /// `out` = `start` + `length` × the generator applied to `values`.
    fn advance(&self, length: f64, along: &[f64], start: &[f64], values: &[f64], out: &mut Vec<f64>) {
        let (width, last, spacing) = (along.len(), self.states.len() - 1, self.states[1] - self.states[0]);
        let (first, second) = (length / (12.0 * spacing), length / (24.0 * spacing * spacing));
        out.resize(values.len(), 0.0);
        for (index, out) in out.chunks_exact_mut(width).enumerate() {
            // Past the outermost rows the values are taken to stay level.
            let [a, b, c, d, e] =
                [0, 1, 2, 3, 4].map(|k| &values[(index + k).saturating_sub(2).min(last) * width..][..width]);
            let (start, own) = (&start[index * width..][..width], -self.speed * self.states[index]);
            for node in 0..width {
                let slope = first * (8.0 * (d[node] - b[node]) + a[node] - e[node]);
                let bend = second * (16.0 * (b[node] + d[node]) - 30.0 * c[node] - a[node] - e[node]);
                out[node] = start[node] + bend + (own - self.pull * along[node]) * slope;
            }
        }
    }
}
