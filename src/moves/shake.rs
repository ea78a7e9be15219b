//! Random moves, for leaving a local optimum.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::{Move, Random, Reconnection, Tour};

/// Any of the four 3-opt moves, on a tour of at least three stops.
pub fn three_opt(random: &mut Random, n: usize) -> Move {
    let kind = Reconnection::ALL[random.random_range(0..Reconnection::ALL.len())];
    Move::three_opt(kind, cuts(random, n), n)
}

/// On a tour of at least four stops.
pub fn double_bridge(random: &mut Random, n: usize) -> Move {
    Move::double_bridge(cuts(random, n), n)
}

/// A 3-opt move without reversal whose three cuts carry the same load, so that no stop's load
/// changes (Property 3.5 of the 2011 paper). `None` if the first cut drawn has no two partners.
pub fn equal_load_three_opt(random: &mut Random, tour: &Tour) -> Option<Move> {
    let first = random.random_range(1..=tour.size());
    let [second, third] = partners(tour, first, |_| true).sample_array(random)?;
    let mut cuts = [first, second, third];
    cuts.sort_unstable();
    Some(Move::three_opt(Reconnection::Swap, cuts, tour.size()))
}

/// A double bridge whose opposite cuts carry the same load, so that no stop's load changes
/// (Property 3.6). `None` if a cut that is drawn has no partner.
pub fn equal_load_double_bridge(random: &mut Random, tour: &Tour) -> Option<Move> {
    let first = random.random_range(1..=tour.size());
    let opposite = *partners(tour, first, |cut| cut.abs_diff(first) > 1).choose(random)?;
    let (low, high) = (first.min(opposite), first.max(opposite));
    let inner = random.random_range(low + 1..high);
    let outer = *partners(tour, inner, |cut| cut < low || cut > high).choose(random)?;
    let mut cuts = [low, inner, high, outer];
    cuts.sort_unstable();
    Some(Move::double_bridge(cuts, tour.size()))
}

/// The other cuts that are `allowed` and carry the same load as `cut`.
fn partners(tour: &Tour, cut: usize, allowed: impl Fn(usize) -> bool) -> Vec<usize> {
    let matches = |&other: &usize| other != cut && allowed(other) && tour.same_load(cut, other);
    (1..=tour.size()).filter(matches).collect()
}

/// `K` different cuts in increasing order, every choice equally likely.
pub fn cuts<const K: usize>(random: &mut Random, n: usize) -> [usize; K] {
    loop {
        let mut cuts: [usize; K] = std::array::from_fn(|_| random.random_range(1..=n));
        // Sorted without a branch: a shake may draw thousands of moves for each that it makes.
        for end in (1..K).rev() {
            for at in 0..end {
                (cuts[at], cuts[at + 1]) = (cuts[at].min(cuts[at + 1]), cuts[at].max(cuts[at + 1]));
            }
        }
        if cuts.is_sorted_by(|a, b| a < b) {
            return cuts;
        }
    }
}
