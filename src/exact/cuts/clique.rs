//! Clique clusters (22): of sets that overlap and that overload the vehicle in pairs, at most one
//! is served in a single pass. The paper's sets share one stop; these may share a whole nucleus.

use super::satellites::Star;
use super::{Harvest, LEAST_VIOLATION};
use crate::exact::row::{Family, Row};

pub fn separate(harvest: &mut Harvest<'_>, star: &Star<'_>) {
    let (satellites, room) = (&star.satellites, harvest.network.capacity - star.demand);
    // Two passes less the passes through the nucleus and this satellite together.
    let weight = |at: usize| 1.0 + satellites[at].attachment - star.passes;
    let mut best = (1.0 + LEAST_VIOLATION, Vec::new());
    for smallest in (2..satellites.len()).filter(|&at| weight(at) > 0.0) {
        // Whatever clashes with the smallest satellite clashes with the larger ones too.
        let clashes = |&at: &usize| {
            satellites[at].demand + satellites[smallest].demand > room && weight(at) > 0.0
        };
        let members = || (0..smallest).filter(clashes).chain([smallest]);
        let sum = members().map(weight).sum();
        if sum > best.0 && members().count() > 2 {
            best = (sum, members().map(|at| satellites[at].nodes).collect());
        }
    }
    let (_, arms) = best;
    if !arms.is_empty() {
        let count = arms.len() as i64;
        let sizes: usize = arms.iter().map(|arm| star.nucleus.len() + arm.len()).sum();
        let coefficient = |from, to| match (from, to) {
            (0, _) | (_, 0) => 0,
            (1, 1) => count,
            _ => i64::from(from == to || from == 1 || to == 1),
        };
        let groups = [&[star.nucleus][..], &arms].concat();
        let limit = sizes as i64 - (2 * count - 1);
        harvest.offer(Row::blocks(
            Family::Clique,
            harvest.network.size,
            &groups,
            coefficient,
            limit,
        ));
    }
}
