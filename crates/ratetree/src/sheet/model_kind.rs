//! What each kind of model is and has, for code that treats them all alike.

use super::model::{Bachelier, Black, CapVols, ModelKind};

impl ModelKind {
    pub fn name(&self) -> &'static str {
        match self {
            Self::HoLee(_) => "Ho-Lee",
            Self::ExtendedHoLee(_) => "Extended Ho-Lee",
            Self::Bdt(_) => "Black-Derman-Toy",
            Self::Hjm(_) => "HJM",
            Self::Lattice(_) => "The typed tree",
            Self::HullWhite(_) => "Hull-White",
            Self::BlackKarasinski(_) => "Black-Karasinski",
            Self::Vasicek(_) => "Vasicek",
            Self::Cir(_) => "CIR",
            Self::ExtendedCir(_) => "Shifted CIR",
            Self::HullWhiteCir(_) => "Hull-White extended CIR",
            Self::Black(_) => "Black",
            Self::Bachelier(_) => "Bachelier",
            Self::BlackScholes(_) => "Black-Scholes",
        }
    }

    pub fn implies_curve(&self) -> bool {
        matches!(self, Self::Lattice(_) | Self::Vasicek(_) | Self::Cir(_))
    }

    pub fn has_tree(&self) -> bool {
        !matches!(
            self,
            Self::Cir(_)
                | Self::ExtendedCir(_)
                | Self::HullWhiteCir(_)
                | Self::Black(_)
                | Self::Bachelier(_)
                | Self::BlackScholes(_)
        )
    }

    /// Raises the rates of a model that implies its own curve.
    pub fn shift_rates(&mut self, bump: f64) {
        match self {
            Self::Lattice(model) => {
                model.rates.iter_mut().flatten().flatten().chain(&mut model.r0).for_each(|rate| *rate += bump)
            }
            Self::Vasicek(model) | Self::Cir(model) => {
                (model.r0, model.b) = (model.r0 + bump, model.b + bump)
            }
            _ => {}
        }
    }

    /// Whether its volatilities are in units of the rate, and not shares of it.
    pub fn has_normal_vols(&self) -> bool {
        match self {
            Self::ExtendedHoLee(model) => model.caplet_vols.is_none(),
            _ => matches!(
                self,
                Self::HoLee(_) | Self::Hjm(_) | Self::HullWhite(_) | Self::Vasicek(_) | Self::Bachelier(_)
            ),
        }
    }

    /// Every volatility that was typed, for a fit or a bump.
    pub fn volatilities(&mut self) -> Vec<&mut f64> {
        fn all<const N: usize>(lists: [&mut Option<Vec<f64>>; N]) -> impl Iterator<Item = &mut f64> {
            lists.into_iter().flatten().flatten()
        }
        match self {
            Self::HoLee(model) => model.sigma.iter_mut().collect(),
            Self::ExtendedHoLee(model) => {
                all([&mut model.short_rate_vols, &mut model.spot_vols, &mut model.caplet_vols]).collect()
            }
            Self::Bdt(model) => {
                all([&mut model.short_rate_vols, &mut model.yield_vols]).chain(&mut model.sigma).collect()
            }
            Self::Hjm(model) => model
                .factors
                .iter_mut()
                .flat_map(|factor| factor.vols.iter_mut().flatten().flatten().chain(&mut factor.sigma))
                .collect(),
            Self::Lattice(_) => Vec::new(),
            Self::HullWhite(model) | Self::BlackKarasinski(model) | Self::HullWhiteCir(model) => {
                vec![&mut model.sigma]
            }
            Self::Vasicek(model) | Self::Cir(model) | Self::ExtendedCir(model) => vec![&mut model.sigma],
            Self::Black(Black { sigma, cap_vols, .. }) | Self::Bachelier(Bachelier { sigma, cap_vols }) => {
                cap_vols.iter_mut().flat_map(|caps| &mut caps.vols).chain(sigma).collect()
            }
            Self::BlackScholes(model) => vec![&mut model.sigma],
        }
    }

    pub fn mean_reversion(&mut self) -> Option<&mut f64> {
        match self {
            Self::HullWhite(model) | Self::BlackKarasinski(model) | Self::HullWhiteCir(model) => {
                Some(&mut model.a)
            }
            Self::Vasicek(model) | Self::Cir(model) | Self::ExtendedCir(model) => Some(&mut model.a),
            _ => None,
        }
    }

    pub fn cap_vols(&self) -> Option<&CapVols> {
        match self {
            Self::Black(Black { cap_vols, .. }) | Self::Bachelier(Bachelier { cap_vols, .. }) => {
                cap_vols.as_ref()
            }
            _ => None,
        }
    }
}
