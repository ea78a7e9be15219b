//! The six operators of the 2016 paper's descent, as lists of candidate moves.
//!
//! A move that shortens the tour can be taken apart into swaps of one arc for another, in an order
//! in which every partial sum is a gain (Lin and Kernighan). So each new arc is sought only among
//! the neighbours that are nearer than the gain so far, plus a `slack` (the paper's M).

use super::{Move, Reconnection, Tour};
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
        match self {
            Self::TwoOpt => two_opt(tour, stop, slack, visit),
            Self::ForwardInsertion => {
                insertions(tour, stop, slack, |from, cut| cut > from + 1, visit)
            }
            Self::BackwardInsertion => insertions(tour, stop, slack, |from, cut| cut < from, visit),
            Self::ThreeOptB => swaps(tour, stop, slack, visit),
            Self::ThreeOptAcd => reversals(tour, stop, slack, visit),
            Self::ThreeOptAbcd => {
                swaps(tour, stop, slack, visit) + reversals(tour, stop, slack, visit)
            }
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

#[inline]
fn link(tour: &Tour, stop: usize, outgoing: bool) -> Link {
    let cut = if outgoing { tour.cut_after(stop) } else { tour.cut_before(stop) };
    let (from, to) = tour.arc(cut);
    Link { cut, other: if outgoing { to } else { from }, cost: tour.tables().cost(from, to) }
}

/// Reversing a piece changes its own cost too, unless the costs are symmetric; then the arcs at
/// the cuts tell all, and moves can be dropped before they are built.
fn may_gain(tour: &Tour, gain_at_cuts: Cost) -> bool {
    gain_at_cuts > 0.0 || !tour.tables().instance().is_symmetric()
}

fn two_opt(tour: &Tour, stop: usize, slack: Cost, visit: &mut impl FnMut(Move)) -> usize {
    let (tables, mut tried) = (tour.tables(), 0);
    for outgoing in [true, false] {
        let first = link(tour, stop, outgoing);
        for (near, cost) in tables.within(stop, first.cost + slack) {
            let second = link(tour, near, outgoing);
            let added = cost + tables.cost(first.other, second.other);
            if may_gain(tour, first.cost + second.cost + slack - added) {
                let (i, j) = (first.cut.min(second.cut), first.cut.max(second.cut));
                let change = Move::two_opt(i, j, tour.size());
                visit(change);
                visit(change.mirrored());
            }
            tried += 1;
        }
    }
    tried / 2 + 1
}

fn insertions(
    tour: &Tour,
    stop: usize,
    slack: Cost,
    allowed: impl Fn(usize, usize) -> bool,
    visit: &mut impl FnMut(Move),
) -> usize {
    let (tables, from) = (tour.tables(), tour.position(stop));
    if from == 0 {
        return 1;
    }
    let (before, after) = (link(tour, stop, false), link(tour, stop, true));
    let saved = before.cost + after.cost - tables.cost(before.other, after.other);
    for near in
        tables.nearest(stop).iter().take(INSERTION_NEIGHBOURS).map(|&near| usize::from(near))
    {
        for cut in [tour.cut_before(near), tour.cut_after(near)] {
            let (a, b) = tour.arc(cut);
            let detour = tables.cost(a, stop) + tables.cost(stop, b) - tables.cost(a, b);
            if detour < saved + slack && allowed(from, cut) {
                visit(Move::insertion(from, cut, tour.size()));
            }
        }
    }
    INSERTION_NEIGHBOURS / 2
}

/// Type (b). Every arc keeps its direction, so the gains are exact on asymmetric costs too.
fn swaps(tour: &Tour, stop: usize, slack: Cost, visit: &mut impl FnMut(Move)) -> usize {
    let (tables, n, mut tried) = (tour.tables(), tour.size(), 0);
    let first = link(tour, stop, true);
    let onwards = |cut: usize| if cut < first.cut { cut + n } else { cut };
    for (near, cost) in tables.within(stop, first.cost + slack) {
        let second = link(tour, near, false);
        let gain = first.cost + slack - cost + second.cost;
        for (far, cost) in tables.within(second.other, gain) {
            let third = link(tour, far, false);
            let in_order =
                first.cut < onwards(second.cut) && onwards(second.cut) < onwards(third.cut);
            if in_order && gain - cost + third.cost > tables.cost(third.other, first.other) {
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
fn reversals(tour: &Tour, stop: usize, slack: Cost, visit: &mut impl FnMut(Move)) -> usize {
    let (tables, mut tried) = (tour.tables(), 0);
    let links = |stop| [true, false].map(|outgoing| link(tour, stop, outgoing));
    let exchanges = |from, gain: Cost| {
        let cut_at =
            move |(near, cost)| links(near).map(|link: Link| (link, gain - cost + link.cost));
        tables.within(from, gain).flat_map(cut_at)
    };
    for first in links(stop) {
        for (second, gain) in exchanges(stop, first.cost + slack) {
            for (third, gain) in exchanges(second.other, gain) {
                let mut cuts = [first.cut, second.cut, third.cut];
                cuts.sort_unstable();
                let distinct = cuts[0] < cuts[1] && cuts[1] < cuts[2];
                if distinct && may_gain(tour, gain - tables.cost(third.other, first.other)) {
                    for &kind in &Reconnection::ALL[1..] {
                        visit(Move::three_opt(kind, cuts, tour.size()));
                    }
                }
                tried += 1;
            }
        }
    }
    tried / 2 + 1
}
