//! Subtour elimination (4), separated exactly.

use super::min_cut::Cutter;
use super::{Harvest, LEAST_VIOLATION};
use crate::exact::point::WHOLE;
use crate::search::Run;

pub async fn components(run: &Run, harvest: &mut Harvest<'_>) {
    let point = harvest.point;
    let pairs =
        point.edges().filter(|&(.., share)| share > 1.0 + WHOLE).map(|(a, b, _)| vec![a, b]);
    for set in pairs.chain(point.components(&Vec::from_iter(0..point.size()), 0.0)) {
        harvest.offer_set(&set);
        run.spend(harvest.offer_work()).await;
    }
}

/// A broken set stays broken when it takes in the far end of a whole edge, so each chain of whole
/// edges needs only one cut.
pub async fn minimum_cuts(run: &Run, harvest: &mut Harvest<'_>) {
    let point = harvest.point;
    let chains = point.components(&Vec::from_iter(0..point.size()), 1.0 - WHOLE);
    let mut cutter = Cutter::new(point);
    let mut supply = vec![0.0; point.size()];
    let crossings = 2.0 - 2.0 * LEAST_VIOLATION;
    for pair in chains.windows(2) {
        // Chains that are already cleared count as one sink, which keeps the searches local.
        supply[pair[0][0]] = -crossings;
        supply[pair[1][0]] = crossings;
        harvest.offer_set(&cutter.stranded(supply.clone()));
        run.spend(std::mem::take(&mut cutter.work)).await;
    }
}
