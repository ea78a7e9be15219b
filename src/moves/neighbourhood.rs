//! The operators of every descent, as lists of candidate moves. The names are the 2016 paper's.
//!
//! A move can be taken apart into swaps of one arc for another, in an order in which every partial
//! sum has at least its share of the whole gain (Lin and Kernighan). So each new arc is sought only
//! among the neighbours that are nearer than the gain so far, plus a share of the `slack`. A
//! positive slack (the paper's M) admits longer tours; a negative one demands that much gain.

use super::{Move, Reach, Reconnection, Tour};
use crate::model::Cost;

/// A stop is reinserted on either side of this many of its nearest neighbours.
const INSERTION_NEIGHBOURS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    TwoOpt,
    ForwardInsertion,
    BackwardInsertion,
    ThreeOptB,
    ThreeOptAcd,
    ThreeOptAbcd,
}

impl Operator {
    pub const ALL: [Self; 6] = [
        Self::TwoOpt,
        Self::ForwardInsertion,
        Self::BackwardInsertion,
        Self::ThreeOptB,
        Self::ThreeOptAcd,
        Self::ThreeOptAbcd,
    ];

    /// The paper's names, in the order of [`ALL`](Self::ALL).
    pub const NAMES: [&str; 6] =
        ["2-opt", "fw-ins", "bw-ins", "3-opt-b", "3-opt-acd", "3-opt-abcd"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|operator| operator.name() == name)
    }

    /// Visits the moves anchored at `stop` that may leave the tour less than `slack` longer.
    /// Returns the work of finding them.
    pub fn moves_at(
        self,
        tour: &Tour,
        stop: usize,
        slack: Cost,
        visit: &mut impl FnMut(Move),
    ) -> usize {
        self.moves_within(Reach::Nearest, tour, stop, slack, visit)
    }

    /// As [`moves_at`](Self::moves_at), with other candidates for the new arcs.
    pub fn moves_within(
        self,
        reach: Reach,
        tour: &Tour,
        stop: usize,
        slack: Cost,
        visit: &mut impl FnMut(Move),
    ) -> usize {
        let symmetric = tour.tables().instance().is_symmetric();
        let around = Around { tour, stop, reach, slack, symmetric };
        match self {
            Self::TwoOpt => around.two_opt(visit),
            Self::ForwardInsertion => around.insertions(true, visit),
            Self::BackwardInsertion => around.insertions(false, visit),
            Self::ThreeOptB => around.three_opt(&CHAINS[..1], visit),
            Self::ThreeOptAcd => around.three_opt(&CHAINS[1..], visit),
            Self::ThreeOptAbcd => around.three_opt(&CHAINS, visit),
        }
    }
}

/// One of the two arcs at a stop.
#[derive(Clone, Copy)]
struct Link {
    cut: usize,
    other: usize,
    cost: Cost,
}

/// The search for moves around one stop. Each operator returns its work.
struct Around<'a> {
    tour: &'a Tour,
    stop: usize,
    reach: Reach<'a>,
    slack: Cost,
    symmetric: bool,
}

impl Around<'_> {
    #[inline]
    fn cost(&self, from: usize, to: usize) -> Cost {
        self.tour.tables().cost(from, to)
    }

    #[inline]
    fn link(&self, stop: usize, outgoing: bool) -> Link {
        let cut = if outgoing { self.tour.cut_after(stop) } else { self.tour.cut_before(stop) };
        let (from, to) = self.tour.arc(cut);
        Link { cut, other: if outgoing { to } else { from }, cost: self.cost(from, to) }
    }

    /// The stops in reach that cost less than `radius`, with their costs.
    #[inline]
    fn within(&self, from: usize, radius: Cost) -> impl Iterator<Item = (usize, Cost)> {
        let row = self.tour.tables().row(from);
        let priced = move |&to| (usize::from(to), Cost::from(row[usize::from(to)]));
        let list = self.reach.list(self.tour.tables(), from);
        list.iter().map(priced).take_while(move |&(_, cost)| cost < radius)
    }

    /// The slack that is due after this share of a move's swaps. The arcs at the cuts give its
    /// `exact` gain unless it reverses a piece on asymmetric costs; then none can be demanded.
    fn slack_after(&self, share: f64, exact: bool) -> Cost {
        if exact { self.slack * share } else { self.slack.max(0.0) }
    }

    /// Drops a move before it is built.
    #[inline]
    fn may_gain(&self, gain_at_cuts: Cost, exact: bool) -> bool {
        (gain_at_cuts + self.slack > 0.0) | !exact
    }

    fn two_opt(&self, visit: &mut impl FnMut(Move)) -> usize {
        let either_way = self.tour.tables().instance().is_reversible();
        let mut tried = 0;
        for outgoing in [true, false] {
            let first = self.link(self.stop, outgoing);
            for (near, cost) in
                self.within(self.stop, first.cost + self.slack_after(0.5, self.symmetric))
            {
                let second = self.link(near, outgoing);
                let added = cost + self.cost(first.other, second.other);
                if self.may_gain(first.cost + second.cost - added, self.symmetric) {
                    let (i, j) = (first.cut.min(second.cut), first.cut.max(second.cut));
                    let change = Move::two_opt(i, j, self.tour.size());
                    visit(change);
                    if !either_way {
                        visit(change.mirrored());
                    }
                }
                tried += 1;
            }
        }
        tried + 2
    }

    fn insertions(&self, forward: bool, visit: &mut impl FnMut(Move)) -> usize {
        let tour = self.tour;
        let saving = |stop| {
            let (before, after) = (self.link(stop, false), self.link(stop, true));
            before.cost + after.cost - self.cost(before.other, after.other)
        };
        let allowed = |stop, cut| {
            let from = tour.position(stop);
            from > 0 && if forward { cut > from + 1 } else { cut < from }
        };
        let mut try_in = |stop, saved: Cost, cut| {
            let (a, b) = tour.arc(cut);
            if self.cost(a, stop) + self.cost(stop, b) - self.cost(a, b) < saved + self.slack {
                visit(Move::insertion(tour.position(stop), cut, tour.size()));
            }
        };
        let (saved, mut tried) = (saving(self.stop), 0);
        let anywhere = matches!(self.reach, Reach::Anywhere);
        let (radius, most) = match anywhere {
            true => (saved + self.slack, usize::MAX),
            false => (Cost::INFINITY, INSERTION_NEIGHBOURS),
        };
        for (near, _) in self.within(self.stop, radius).take(most) {
            for cut in [tour.cut_before(near), tour.cut_after(near)] {
                if allowed(self.stop, cut) {
                    try_in(self.stop, saved, cut);
                }
            }
            tried += 1;
        }
        // A stop gains from any other place only if it is nearer to that arc's end than the arc is
        // long, so those moves are found from the arc.
        if anywhere {
            for gap in [true, false].map(|outgoing| self.link(self.stop, outgoing)) {
                for (near, _) in self.within(self.stop, gap.cost) {
                    if allowed(near, gap.cut) {
                        try_in(near, saving(near), gap.cut);
                    }
                    tried += 1;
                }
            }
        }
        tried + 1
    }

    #[inline]
    fn three_opt(&self, chains: &[Chain], visit: &mut impl FnMut(Move)) -> usize {
        chains.iter().map(|chain| self.follow(chain, visit)).sum()
    }

    #[inline]
    fn follow(&self, chain: &Chain, visit: &mut impl FnMut(Move)) -> usize {
        let (n, mut tried) = (self.tour.size(), 0);
        let exact = self.symmetric || chain.kept.is_none();
        let (early, late) =
            (self.slack_after(1.0 / 3.0, exact), self.slack_after(2.0 / 3.0, exact));
        let first = self.link(self.stop, chain.outgoing[0]);
        let onwards = |link: Link| if link.cut < first.cut { link.cut + n } else { link.cut };
        for (near, cost) in self.within(self.stop, first.cost + early) {
            let second = self.link(near, chain.outgoing[1]);
            if second.cut == first.cut {
                continue;
            }
            let gain = first.cost - cost + second.cost;
            for (far, cost) in self.within(second.other, gain + late) {
                let third = self.link(far, chain.outgoing[2]);
                let gain = gain - cost + third.cost - self.cost(third.other, first.other);
                // Cuts in any other order round the tour would split it in two.
                if (onwards(second) < onwards(third)) & self.may_gain(gain, exact) {
                    visit(chain.as_move([first.cut, second.cut, third.cut], n));
                }
                tried += 1;
            }
        }
        tried + 1
    }
}

/// One way to make a 3-opt move as three swaps in a row. These four make every such move.
struct Chain {
    /// Whether each swap cuts the arc that leaves its stop, or the one that arrives.
    outgoing: [bool; 3],
    /// Which swap's cut is followed by a new arc that keeps its direction; `None` if all are.
    kept: Option<usize>,
}

/// Type (b), then types (a), (c) and (d).
const CHAINS: [Chain; 4] = [
    Chain { outgoing: [true, false, false], kept: None },
    Chain { outgoing: [true, false, true], kept: Some(0) },
    Chain { outgoing: [false, false, false], kept: Some(1) },
    Chain { outgoing: [true, true, false], kept: Some(2) },
];

impl Chain {
    #[inline]
    fn as_move(&self, [a, b, c]: [usize; 3], n: usize) -> Move {
        let (low, high) = (a.min(b).min(c), a.max(b).max(c));
        let kind = match self.kept.map(|swap| [a, b, c][swap]) {
            None => Reconnection::Swap,
            Some(cut) if cut == low => Reconnection::SwapReversingFirst,
            Some(cut) if cut == high => Reconnection::ReverseBoth,
            Some(_) => Reconnection::SwapReversingSecond,
        };
        Move::three_opt(kind, [low, a + b + c - low - high, high], n)
    }
}
