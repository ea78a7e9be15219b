//! Random moves that are likely to be short: each new arc but the last joins two neighbours.

use rand::Rng;

use super::ring::Ring;
use crate::moves::{Piece, Random, Reconnection, Tables};

const NEIGHBOURS: usize = 30;
/// An exchange swaps two stretches of up to this many stops.
const LONGEST_EXCHANGE: usize = 4;
/// A repair starts within this many stops of an illegal load.
const REPAIR_RANGE: usize = 12;

/// Of 256 proposals, how many are repairs while a load is illegal, and how many are exchanges,
/// with one product and with several.
const REPAIRS: u8 = 40;
const EXCHANGES: [u8; 2] = [10, 40];
/// Other proposals count on at most this fall in fines, in typical legs.
const HOPE: f32 = 1.0;

/// One end of an arc of the ring.
#[derive(Clone, Copy, PartialEq)]
struct End {
    cut: usize,
    /// Whether this is the stop that the arc leaves.
    tail: bool,
}

impl End {
    #[inline]
    fn of(ring: &Ring, stop: usize, tail: bool) -> Self {
        let cut = usize::from(ring.position[stop]) + usize::from(tail);
        Self { cut: if cut == 0 { ring.size() } else { cut }, tail }
    }

    #[inline]
    fn other(self) -> Self {
        Self { tail: !self.tail, ..self }
    }

    #[inline]
    fn stop(self, ring: &Ring) -> usize {
        ring.stops[self.cut - usize::from(self.tail)].into()
    }
}

/// The cost of the arc that `cut` removes.
#[inline]
fn removed(ring: &Ring, cut: usize) -> f32 {
    joining(ring, cut, cut)
}

/// The cost of an arc from the tail at one cut to the head at another.
#[inline]
fn joining(ring: &Ring, from: usize, to: usize) -> f32 {
    ring.tables.row(ring.stops[from - 1].into())[usize::from(ring.stops[to])]
}

/// How much worse a move may make the ring.
#[derive(Clone, Copy)]
struct Leeway {
    /// In length and fines together.
    threshold: f32,
    /// In length alone, in the hope that the fines fall.
    length: f32,
}

pub struct Proposer {
    /// Per stop, the nearest stops that it can be next to, and the costs of reaching them.
    neighbours: Vec<[(u16, f32); NEIGHBOURS]>,
    /// Quantiles of the exponential distribution, from which thresholds are drawn.
    exponential: [f32; 256],
    exchanges: u8,
    hope: f32,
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
        Self {
            neighbours: (0..tables.size()).map(neighbours).collect(),
            exponential: std::array::from_fn(|at| -libm::logf((at as f32 + 0.5) / 256.0)),
            exchanges: EXCHANGES[usize::from(instance.product_count() > 1)],
            hope: HOPE * tables.typical_leg() as f32,
        }
    }

    /// Tries `count` moves, each starting at one of the `anchors` or near an illegal load.
    pub fn propose(
        &self,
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
                (anchors[pick(anchors.len())], ring.total_fine.min(self.hope))
            };
            let leeway = Leeway { threshold, length: threshold + hope };
            if kind < self.exchanges {
                self.exchange(ring, anchor.into(), draw, leeway);
            } else {
                self.chain(ring, End::of(ring, anchor.into(), side & 1 == 0), draw, leeway);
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

    /// A double bridge that swaps the short stretches after `stop` and from a neighbour on.
    fn exchange(&self, ring: &mut Ring, stop: usize, draw: u64, leeway: Leeway) {
        let near = self.neighbour(stop, draw).0;
        let [i, k] = sorted([End::of(ring, stop, true).cut, End::of(ring, near, false).cut]);
        let crossing = |ring: &Ring, a, b| {
            removed(ring, a) + removed(ring, b) - joining(ring, a, b) - joining(ring, b, a)
        };
        let opening = crossing(ring, i, k);
        if opening + leeway.length + self.hope <= 0.0 {
            return;
        }
        for j in (i + 1..k).take(LONGEST_EXCHANGE) {
            for l in (k + 1..=ring.size()).take(LONGEST_EXCHANGE) {
                let (gain, pieces) =
                    (opening + crossing(ring, j, l), [k..l, j..k, i..j].map(Piece::forward));
                if gain + leeway.length > 0.0
                    && ring.attempt([i, l], &pieces, gain, leeway.threshold)
                {
                    return;
                }
            }
            ring.work += 2;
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

#[inline]
fn sorted([a, b]: [usize; 2]) -> [usize; 2] {
    [a.min(b), a.max(b)]
}

/// A number below `count`, small ones more often, from the low 20 bits of `draw`.
#[inline]
fn skewed(draw: u64, count: usize) -> usize {
    (((draw & 1023) * (draw >> 10 & 1023) * count as u64) >> 20) as usize
}
