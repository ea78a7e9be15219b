//! The inequality that cuts off an infeasible stretch (2014 paper, section 3.3).

use serde::Serialize;

use super::Formula;
use super::formula::signed_sum;
use crate::model::Quantity;

/// Inequality (17): the arcs that leave the sets must carry out all that is picked up in them.
/// A tour with the stretch in it uses only one such arc, the one that carries the peak load.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Inequality {
    /// Per product.
    pub sets: Vec<StopSet>,
    /// How many arcs out of the sets a tour needs in order to fit; at least two.
    pub arcs_needed: Quantity,
    /// "⌈(1 + 2 + 1) / 3⌉ = 2"
    pub bound: String,
}

/// The stops from one product's minimum round to the total's maximum.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct StopSet {
    pub stops: Vec<usize>,
    /// Whether the set is every stop but those listed, as it is when the maximum comes first.
    pub complement: bool,
    /// The set's net pickup of its product.
    pub surplus: Quantity,
}

impl Inequality {
    /// `peak_load` is the load at the formula's peak. A vehicle of no capacity has no such bound.
    pub(super) fn violated_by(
        stops: &[usize],
        formula: &Formula,
        peak_load: &[Quantity],
        capacity: Quantity,
    ) -> Option<Self> {
        if capacity == 0 || formula.required <= capacity {
            return None;
        }
        let peak = formula.peak.at;
        let sets = formula.lows.iter().zip(peak_load).map(|(low, at_peak)| StopSet {
            stops: stops[low.at.min(peak)..low.at.max(peak)].to_vec(),
            complement: low.at > peak,
            surplus: at_peak - low.units,
        });
        let sets: Vec<_> = sets.collect();
        let arcs_needed = (formula.required + capacity - 1) / capacity;
        let surpluses = signed_sum(sets.iter().map(|set| set.surplus));
        let bound = format!("⌈({surpluses}) / {capacity}⌉ = {arcs_needed}");
        Some(Self { sets, arcs_needed, bound })
    }
}

impl StopSet {
    pub fn contains(&self, stop: usize) -> bool {
        self.stops.contains(&stop) != self.complement
    }
}
