//! The rounded Benders inequality of section 4.5, of which (17) is the case of 0-1 potentials.
//!
//! Give each node a potential per lane. Summing (6) with those weights, and bounding each arc's
//! load by the capacity, gives `Σ β x ≥ ⌈Σ α q / Q⌉`, where an arc's `β` is the largest drop in
//! potential along it. That holds for any whole potentials.

use crate::exact::network::Network;
use crate::exact::row::{Family, Row};

/// Seen backwards, every arc is turned round and every demand changes sign.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forwards,
    Backwards,
}

/// `potentials` lists nodes with their potentials by lane, none negative; other nodes have zero.
/// Nodes with equal potentials form a group, in order of first appearance.
pub fn row(
    network: &Network,
    family: Family,
    potentials: &[(usize, Vec<i64>)],
    direction: Direction,
) -> Option<Row> {
    let ground = vec![0; network.lanes];
    let (mut levels, mut groups) = (vec![&ground], Vec::<Vec<usize>>::new());
    let (mut moved, mut highest) = (0, 0);
    let top = |potential: &[i64]| potential.iter().copied().fold(0, i64::max);
    for (node, potential) in potentials {
        moved += potential.iter().zip(network.demand(*node)).map(|(a, q)| a * q).sum::<i64>();
        highest += top(potential);
        match levels.iter().position(|&level| level == potential) {
            Some(0) => {}
            Some(class) => groups[class - 1].push(*node),
            None => {
                levels.push(potential);
                groups.push(vec![*node]);
            }
        }
    }
    // As in (18), the degree equations turn it into a row on the few arcs among these nodes.
    let coefficient = |from: usize, to: usize| {
        let (from, to) = if direction == Direction::Forwards { (from, to) } else { (to, from) };
        let drop = levels[from].iter().zip(levels[to]).map(|(a, b)| a - b).fold(0, i64::max);
        top(levels[from]) - drop
    };
    let loads =
        network.vehicle_loads(if direction == Direction::Forwards { moved } else { -moved });
    let fits = groups.len() <= Row::MAX_CLASSES;
    fits.then(|| Row::blocks(family, network.size, &groups, coefficient, highest - loads))
}
