//! Double bridges, which reverse nothing. Each is two crossings: one splits the ring into two loops
//! by swapping the heads of two arcs, and the other joins the loops again.

use super::cuts::{End, Leeway, joining, removed, sorted};
use super::ring::Ring;
use crate::model::Quantity;
use crate::moves::{Piece, Tables};

/// An exchange swaps two stretches of up to this many stops.
const LONGEST_EXCHANGE: usize = 4;

/// A junction is a crossing that costs at most this many typical legs more than the threshold,
/// between loads that differ by at most this share of the capacity, with loops at least this long.
const JUNCTION_COST: f32 = 0.5;
const JUNCTION_SHIFT: f32 = 0.07;
const SHORTEST_LOOP: usize = 6;
/// How many junctions are remembered.
const SLOTS: usize = 16;

#[derive(Clone, Copy)]
struct Junction {
    /// The first of these would be followed by the second.
    stops: [usize; 2],
    /// When it was found.
    gain: f32,
}

pub struct Bridges {
    junctions: [Junction; SLOTS],
    most_shift: Quantity,
}

impl Bridges {
    pub fn new(tables: &Tables) -> Self {
        Self {
            junctions: [Junction { stops: [0, 0], gain: f32::NEG_INFINITY }; SLOTS],
            most_shift: (JUNCTION_SHIFT * tables.instance().capacity() as f32) as Quantity,
        }
    }

    /// Swaps the short stretches after one of `stops` and from the other on.
    pub fn exchange(&self, ring: &mut Ring, stops: [usize; 2], leeway: Leeway) {
        let [i, k] = cuts(ring, stops);
        let opening = crossing(ring, [i, k]);
        if opening + leeway.length + ring.leg() <= 0.0 {
            return;
        }
        for j in (i + 1..k).take(LONGEST_EXCHANGE) {
            for l in (k + 1..=ring.size()).take(LONGEST_EXCHANGE) {
                if attempt(ring, [i, j, k, l], opening + crossing(ring, [j, l]), leeway) {
                    return;
                }
            }
            ring.work += 2;
        }
    }

    /// If `stops` make a junction, pairs it with one found earlier, anywhere on the map. Two
    /// junctions reorder long stretches and hardly change their loads.
    pub fn pair(&mut self, ring: &mut Ring, stops: [usize; 2], leeway: Leeway) {
        let [i, k] = cuts(ring, stops);
        if (k - i).min(ring.size() - (k - i)) < SHORTEST_LOOP {
            return;
        }
        let gain = crossing(ring, [i, k]);
        if gain + leeway.threshold + JUNCTION_COST * ring.leg() <= 0.0
            || ring.shift(i, k) > self.most_shift
        {
            return;
        }
        ring.work += 4;
        for other in self.junctions.iter().filter(|other| gain + other.gain + leeway.length > 0.0) {
            let [j, l] = cuts(ring, other.stops);
            let all = if i < j { [i, j, k, l] } else { [j, i, l, k] };
            let interleave = all.is_sorted_by(|a, b| a < b);
            if interleave && attempt(ring, all, gain + crossing(ring, [j, l]), leeway) {
                return;
            }
        }
        self.junctions[(stops[0] ^ stops[1]) % SLOTS] = Junction { stops, gain };
    }
}

#[inline]
fn cuts(ring: &Ring, [from, to]: [usize; 2]) -> [usize; 2] {
    sorted([End::of(ring, from, true).cut, End::of(ring, to, false).cut])
}

/// The length saved by swapping the heads at two cuts.
#[inline]
fn crossing(ring: &Ring, [a, b]: [usize; 2]) -> f32 {
    removed(ring, a) + removed(ring, b) - joining(ring, a, b) - joining(ring, b, a)
}

#[inline]
fn attempt(ring: &mut Ring, [i, j, k, l]: [usize; 4], gain: f32, leeway: Leeway) -> bool {
    gain + leeway.length > 0.0
        && ring.attempt([i, l], &[k..l, j..k, i..j].map(Piece::forward), gain, leeway.threshold)
}
