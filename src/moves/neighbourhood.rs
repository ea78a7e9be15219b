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
            Self::ThreeOptB => around.swaps(visit),
            Self::ThreeOptAcd => around.reversals(visit),
            Self::ThreeOptAbcd => around.swaps(visit) + around.reversals(visit),
        }
    }
}

/// One of the two arcs at a stop.
#[derive(Clone, Copy)]
struct Link {
    cut: usize,
    outgoing: bool,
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
        Link { cut, outgoing, other: if outgoing { to } else { from }, cost: self.cost(from, to) }
    }

    /// The stops in reach that cost less than `radius`, with their costs.
    #[inline]
    fn within(&self, from: usize, radius: Cost) -> impl Iterator<Item = (usize, Cost)> {
        let row = self.tour.tables().row(from);
        let priced = move |&to| (usize::from(to), Cost::from(row[usize::from(to)]));
        let list = self.reach.list(self.tour.tables(), from);
        list.iter().map(priced).take_while(move |&(_, cost)| cost < radius)
    }

    /// The slack that is due after this share of a reversing move's swaps. Reversing a piece
    /// changes its own cost too if the costs are asymmetric, and then no gain can be demanded.
    fn slack_after(&self, share: f64) -> Cost {
        if self.symmetric { self.slack * share } else { self.slack.max(0.0) }
    }

    /// On symmetric costs the arcs at the cuts tell all, so moves are dropped before they are built.
    #[inline]
    fn may_gain(&self, gain_at_cuts: Cost) -> bool {
        gain_at_cuts + self.slack > 0.0 || !self.symmetric
    }

    fn two_opt(&self, visit: &mut impl FnMut(Move)) -> usize {
        let instance = self.tour.tables().instance();
        let either_way =
            self.symmetric && instance.product_count() == 1 && instance.fixed_start().is_none();
        let mut tried = 0;
        for first in [true, false].map(|outgoing| self.link(self.stop, outgoing)) {
            for (near, cost) in self.within(self.stop, first.cost + self.slack_after(0.5)) {
                let second = self.link(near, first.outgoing);
                let added = cost + self.cost(first.other, second.other);
                if self.may_gain(first.cost + second.cost - added) {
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
        tried / 2 + 1
    }

    fn insertions(&self, forward: bool, visit: &mut impl FnMut(Move)) -> usize {
        let (tour, n) = (self.tour, self.tour.size());
        let saving = |stop| {
            let (before, after) = (self.link(stop, false), self.link(stop, true));
            before.cost + after.cost - self.cost(before.other, after.other)
        };
        let onward = |from| match from {
            0 => 0..0,
            _ if forward => from + 2..n + 1,
            _ => 1..from,
        };
        let mut try_in = |stop, saved: Cost, cut| {
            let ((a, b), from) = (tour.arc(cut), tour.position(stop));
            let detour = self.cost(a, stop) + self.cost(stop, b) - self.cost(a, b);
            if detour < saved + self.slack && onward(from).contains(&cut) {
                visit(Move::insertion(from, cut, n));
            }
        };
        let saved = saving(self.stop);
        if !matches!(self.reach, Reach::Anywhere) {
            for (near, _) in self.within(self.stop, Cost::INFINITY).take(INSERTION_NEIGHBOURS) {
                try_in(self.stop, saved, tour.cut_before(near));
                try_in(self.stop, saved, tour.cut_after(near));
            }
            return INSERTION_NEIGHBOURS / 2;
        }
        let cuts = onward(tour.position(self.stop));
        let mut work = cuts.len() / 4 + 1;
        cuts.for_each(|cut| try_in(self.stop, saved, cut));
        // A long new arc is an opening for stops whose own arcs have not changed.
        for gap in [true, false].map(|outgoing| self.link(self.stop, outgoing)) {
            for (near, _) in self.within(self.stop, gap.cost) {
                try_in(near, saving(near), gap.cut);
                work += 1;
            }
        }
        work
    }

    /// Type (b). Every arc keeps its direction, so the gains are exact on asymmetric costs too.
    fn swaps(&self, visit: &mut impl FnMut(Move)) -> usize {
        let (n, slack, mut tried) = (self.tour.size(), self.slack, 0);
        let first = self.link(self.stop, true);
        let onwards = |cut: usize| if cut < first.cut { cut + n } else { cut };
        for (near, cost) in self.within(self.stop, first.cost + slack / 3.0) {
            let second = self.link(near, false);
            let gain = first.cost - cost + second.cost;
            for (far, cost) in self.within(second.other, gain + slack * (2.0 / 3.0)) {
                let third = self.link(far, false);
                let in_order =
                    first.cut < onwards(second.cut) && onwards(second.cut) < onwards(third.cut);
                let gain = gain - cost + third.cost;
                if in_order && gain + slack > self.cost(third.other, first.other) {
                    let mut cuts = [first.cut, second.cut, third.cut];
                    cuts.sort_unstable();
                    visit(Move::three_opt(Reconnection::Swap, cuts, n));
                }
                tried += 1;
            }
        }
        tried / 2 + 1
    }

    /// Types (a), (c) and (d).
    fn reversals(&self, visit: &mut impl FnMut(Move)) -> usize {
        let (early, late) = (self.slack_after(1.0 / 3.0), self.slack_after(2.0 / 3.0));
        let links = |stop| [true, false].map(|outgoing| self.link(stop, outgoing));
        let mut tried = 0;
        let mut close = |first: Link, second: Link, gain: Cost| {
            for (far, cost) in self.within(second.other, gain + late) {
                for third in links(far) {
                    if self.may_gain(gain - cost + third.cost - self.cost(first.other, third.other))
                        && let Some((kind, cuts)) = reconnection([first, second, third])
                    {
                        visit(Move::three_opt(kind, cuts, self.tour.size()));
                    }
                }
                tried += 1;
            }
        };
        for first in links(self.stop) {
            for (near, cost) in self.within(self.stop, first.cost + early) {
                for second in links(near) {
                    close(first, second, first.cost - cost + second.cost);
                }
            }
        }
        tried + 1
    }
}

/// The reversing 3-opt move that a chain of three swaps makes, unless it would split the tour.
///
/// Exactly one new arc leaves the stop before one cut for the stop after another, and the tour
/// stays whole if that is the next cut round.
#[inline]
fn reconnection(links: [Link; 3]) -> Option<(Reconnection, [usize; 3])> {
    let [a, b, c] = links.map(|link| link.cut);
    let [from, to, other] = match links.map(|link| link.outgoing) {
        [true, false, false] | [false, true, true] => return None,
        [true, false, true] => [a, b, c],
        [false, true, false] => [b, a, c],
        [true, true, true] => [c, b, a],
        [false, false, false] => [b, c, a],
        [true, true, false] => [c, a, b],
        [false, false, true] => [a, c, b],
    };
    [
        (Reconnection::SwapReversingFirst, [from, to, other]),
        (Reconnection::SwapReversingSecond, [other, from, to]),
        (Reconnection::ReverseBoth, [to, other, from]),
    ]
    .into_iter()
    .find(|(_, [i, j, k])| i < j && j < k)
}
