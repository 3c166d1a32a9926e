//! Model inputs found from quoted caps and swaptions.

mod fit;
mod strip;

pub(crate) use fit::fit;
pub(crate) use strip::strip;

use crate::contract::{Claim, Resolver};
use crate::curve::Curve;
use crate::dates::{Tenor, Timeline};
use crate::problem::Result;
use crate::sheet::trade::{CapFloor, TradeKind};
use crate::sheet::{Strike, Time};

/// A cap or a floor as markets quote it: less any period that has fixed, which also has no say in its at-the-money strike.
fn quoted_cap(
    period: (Time, Time),
    frequency: Tenor,
    strike: Strike,
    floor: bool,
    timeline: &Timeline,
    curve: &dyn Curve,
) -> Result<Claim> {
    let cap = CapFloor {
        strike,
        start: period.0,
        end: period.1,
        frequency,
        day_count: None,
        lag: None,
        fixing: None,
        payoff: None,
    };
    let mut claim = Resolver::new(timeline, curve, None).claim(&if floor {
        TradeKind::Floor(cap)
    } else {
        TradeKind::Cap(cap)
    })?;
    if let Claim::Caplets(caplets) = &mut claim {
        caplets.retain(|caplet| caplet.fixing.time > 0.0);
        if caplets.is_empty() {
            return Err(crate::Problem::invalid(
                "end",
                "This cap's only period has already fixed, so it says nothing of volatility. Make it longer.",
            ));
        }
        let par = curve.par_rate(&caplets.iter().map(|caplet| caplet.period).collect::<Vec<_>>());
        caplets.iter_mut().for_each(|caplet| caplet.strike = strike.given().unwrap_or(par));
    }
    Ok(claim)
}
