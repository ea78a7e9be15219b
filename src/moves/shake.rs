//! Random moves, for leaving a local optimum.

use rand::RngExt;

use super::{Move, Random, Reconnection};

/// Any of the four 3-opt moves, on a tour of at least three stops.
pub fn three_opt(random: &mut Random, n: usize) -> Move {
    let kind = Reconnection::ALL[random.random_range(0..Reconnection::ALL.len())];
    Move::three_opt(kind, cuts(random, n), n)
}

/// On a tour of at least four stops.
pub fn double_bridge(random: &mut Random, n: usize) -> Move {
    Move::double_bridge(cuts(random, n), n)
}

/// `K` different cuts in increasing order, every choice equally likely.
pub fn cuts<const K: usize>(random: &mut Random, n: usize) -> [usize; K] {
    loop {
        let mut cuts: [usize; K] = std::array::from_fn(|_| random.random_range(1..=n));
        cuts.sort_unstable();
        if cuts.is_sorted_by(|a, b| a < b) {
            return cuts;
        }
    }
}
