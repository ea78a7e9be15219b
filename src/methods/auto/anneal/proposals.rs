//! Random moves that are likely to be short: each new arc but the last joins two neighbours.

use rand::Rng;

use super::bridges::Bridges;
use super::cuts::{End, Leeway, removed, sorted};
use super::ring::Ring;
use crate::moves::{Piece, Random, Reconnection, Tables};

const NEIGHBOURS: usize = 24;
/// A repair starts within this many stops of an illegal load.
const REPAIR_RANGE: usize = 12;

/// Of 256 proposals, how many are repairs while a load is illegal.
const REPAIRS: u8 = 40;
/// Of 256, how many are each kind of double bridge, with one product and with several.
const EXCHANGES: [u8; 2] = [22, 40];
const PAIRINGS: [u8; 2] = [32, 20];
/// Other proposals count on at most this fall in fines, in typical legs.
const HOPE: f32 = 1.0;

pub struct Proposer {
    /// Per stop, the nearest stops that it can be next to, and the costs of reaching them.
    neighbours: Vec<[(u16, f32); NEIGHBOURS]>,
    /// Quantiles of the exponential distribution, from which thresholds are drawn.
    exponential: [f32; 256],
    bridges: Bridges,
    exchanges: u8,
    pairings: u8,
}

impl Proposer {
    pub fn new(tables: &Tables) -> Self {
        let instance = tables.instance();
        let neighbours = |from: usize| {
            let usable = |to: &&u16| {
                instance.arc_fits(from, usize::from(**to))
                    || instance.arc_fits(usize::from(**to), from)
            };
            let mut near: Vec<&u16> =
                tables.nearest(from).iter().filter(usable).take(NEIGHBOURS).collect();
            if near.is_empty() {
                near.push(&tables.nearest(from)[0]);
            }
            // A short list is stretched, so that it can be drawn from like a full one.
            std::array::from_fn(|rank| {
                let to = *near[rank * near.len() / NEIGHBOURS];
                (to, tables.row(from)[usize::from(to)])
            })
        };
        let several = usize::from(instance.product_count() > 1);
        Self {
            neighbours: (0..tables.size()).map(neighbours).collect(),
            exponential: std::array::from_fn(|at| -libm::logf((at as f32 + 0.5) / 256.0)),
            bridges: Bridges::new(tables),
            exchanges: EXCHANGES[several],
            pairings: PAIRINGS[several],
        }
    }

    /// Tries `count` moves, each starting at one of the `anchors` or near an illegal load.
    pub fn propose(
        &mut self,
        ring: &mut Ring,
        random: &mut Random,
        anchors: &[u16],
        temperature: f32,
        count: usize,
    ) {
        for _ in 0..count {
            let [heat, kind, repair, side, ..] = random.next_u32().to_le_bytes();
            let draw = random.next_u64();
            let pick = |count: usize| (((draw >> 40) * count as u64) >> 24) as usize;
            let threshold = temperature * self.exponential[usize::from(heat)];
            let (anchor, hope) = if repair < REPAIRS && !ring.violations.is_empty() {
                let (cut, n) = (ring.violations[pick(ring.violations.len())].cut, ring.size());
                let away = skewed(random.next_u64(), REPAIR_RANGE.min(n));
                let at = if side & 2 == 0 { cut + away } else { cut + n - 1 - away };
                (ring.stops[at % n], ring.total_fine)
            } else {
                (anchors[pick(anchors.len())], ring.total_fine.min(HOPE * ring.leg()))
            };
            let leeway = Leeway { threshold, length: threshold + hope };
            let anchor = usize::from(anchor);
            if kind >= self.exchanges + self.pairings {
                self.chain(ring, End::of(ring, anchor, side & 1 == 0), draw, leeway);
                continue;
            }
            let stops = [anchor, self.neighbour(anchor, draw).0];
            if kind < self.exchanges {
                self.bridges.exchange(ring, stops, leeway);
            } else {
                self.bridges.pair(ring, stops, leeway);
            }
        }
        ring.work += 4 * count;
    }

    #[inline]
    fn neighbour(&self, stop: usize, draw: u64) -> (usize, f32) {
        let (near, cost) = self.neighbours[stop][skewed(draw, NEIGHBOURS)];
        (near.into(), cost)
    }

    /// A 2-opt or 3-opt move that takes the arc at `first` away and joins its stop to a neighbour.
    #[inline]
    fn chain(&self, ring: &mut Ring, first: End, draw: u64, leeway: Leeway) {
        let (near, cost) = self.neighbour(first.stop(ring), draw);
        let (gain, home) = (removed(ring, first.cut) - cost, first.other().stop(ring));
        if gain + leeway.length <= 0.0 || near == home {
            return;
        }
        // How far a cut is, going round from the first one by way of its own stop.
        let n = ring.size();
        let distance = |cut: usize| {
            let steps = if first.tail { first.cut + n - cut } else { cut + n - first.cut };
            if steps >= n { steps - n } else { steps }
        };
        let closing = |ring: &Ring, end: End| match end.tail {
            true => ring.tables.row(end.stop(ring))[home],
            false => ring.tables.row(home)[end.stop(ring)],
        };
        // Cutting beyond the neighbour splits off a loop, which the third cut must open.
        for splits in [true, false] {
            let second = End::of(ring, near, splits != first.tail).other();
            let gain = gain + removed(ring, second.cut);
            if !splits {
                let (gain, [i, j]) =
                    (gain - closing(ring, second), sorted([first.cut, second.cut]));
                let worthwhile = gain + leeway.length > 0.0 && j - i > 1;
                if worthwhile
                    && ring.attempt([i, j], &[Piece::reversed(i..j)], gain, leeway.threshold)
                {
                    return;
                }
            }
            let (far, cost) = self.neighbour(second.stop(ring), draw >> 20);
            if gain - cost + leeway.length <= 0.0 || far == near {
                continue;
            }
            let between =
                (1..=distance(second.cut)).contains(&distance(End::of(ring, far, !first.tail).cut));
            for beyond in [true, false] {
                if !(if splits { between } else { beyond == between }) {
                    continue;
                }
                let third = End::of(ring, far, beyond != first.tail).other();
                let gain = gain - cost + removed(ring, third.cut) - closing(ring, third);
                if gain + leeway.length > 0.0
                    && three_opt(ring, [first, second, third], gain, leeway)
                {
                    return;
                }
            }
        }
    }
}

/// Tries the move in which each of `ends` is joined to the other end of the next one's arc.
#[inline]
fn three_opt(ring: &mut Ring, ends: [End; 3], gain: f32, leeway: Leeway) -> bool {
    let [a, b, c] = ends.map(|end| end.cut);
    let (i, k) = (a.min(b).min(c), a.max(b).max(c));
    let j = a + b + c - i - k;
    if i == j || j == k {
        return false;
    }
    let partner = |end: End| {
        let at = usize::from(b == end.cut) + 2 * usize::from(c == end.cut);
        if ends[at] == end { ends[(at + 1) % 3].other() } else { ends[(at + 2) % 3] }
    };
    let (entry, exit) = (partner(End { cut: i, tail: true }), partner(End { cut: k, tail: false }));
    let kind = match (entry.cut == k, entry.tail, exit.cut == i) {
        (true, ..) => Reconnection::SwapReversingSecond,
        (false, true, _) => Reconnection::ReverseBoth,
        (false, false, true) => Reconnection::SwapReversingFirst,
        (false, false, false) => Reconnection::Swap,
    };
    ring.attempt([i, k], &kind.pieces([i, j, k]), gain, leeway.threshold)
}

/// A number below `count`, small ones more often, from the low 20 bits of `draw`.
#[inline]
fn skewed(draw: u64, count: usize) -> usize {
    (((draw & 1023) * (draw >> 10 & 1023) * count as u64) >> 20) as usize
}
