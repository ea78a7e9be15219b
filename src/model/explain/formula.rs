//! Formula (1) of the 2016 paper: the total's maximum less each product's minimum.

use serde::Serialize;

use super::profile::Profile;
use crate::model::Quantity;

/// A maximum or a minimum, and the number of the load that has it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Extreme {
    pub at: usize,
    pub units: Quantity,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Formula {
    pub peak: Extreme,
    /// Per product.
    pub lows: Vec<Extreme>,
    /// The capacity that the path needs if its start load is free.
    pub required: Quantity,
    /// "2 − (−1 − 1 + 0) = 4 > 3"
    pub text: String,
}

impl Formula {
    pub(super) fn new(profile: &Profile, capacity: Quantity) -> Self {
        let (peak, lows) = (profile.peak(), profile.lows());
        let required = peak.units - lows.iter().map(|low| low.units).sum::<Quantity>();
        let (most, least) =
            (signed_sum([peak.units]), signed_sum(lows.iter().map(|low| low.units)));
        let relation = if required > capacity { '>' } else { '≤' };
        let text = format!("{most} − ({least}) = {required} {relation} {capacity}");
        Self { peak, lows, required, text }
    }
}

/// "−1 − 1 + 0"
pub(super) fn signed_sum(terms: impl IntoIterator<Item = Quantity>) -> String {
    let term = |(index, units): (usize, Quantity)| {
        let sign = match (index, units) {
            (0, 0..) => "",
            (0, _) => "−",
            (_, 0..) => " + ",
            _ => " − ",
        };
        format!("{sign}{}", units.abs())
    };
    terms.into_iter().enumerate().map(term).collect()
}
