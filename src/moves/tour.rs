//! A tour that can price any move without making it.

use std::cmp::Ordering;
use std::rc::Rc;

use super::loads::LoadIndex;
use super::{Move, Piece, Tables};
use crate::model::{Cost, Quantity};

/// Less overload is always better; length breaks ties.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Score {
    pub overload: Quantity,
    pub length: Cost,
}

impl Score {
    pub fn fits(self) -> bool {
        self.overload == 0
    }

    pub fn beats(self, other: Self) -> bool {
        self < other
    }

    pub fn rank(&self, other: &Self) -> Ordering {
        self.overload.cmp(&other.overload).then(self.length.total_cmp(&other.length))
    }
}

/// A tour put aside: light to keep and to copy.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    pub order: Vec<usize>,
    pub score: Score,
}

pub struct Tour {
    tables: Rc<Tables>,
    order: Vec<usize>,
    spare: Vec<usize>,
    position: Vec<usize>,
    /// The cost from the depot to each position, driving forwards and against the arcs.
    distance: Vec<[Cost; 2]>,
    loads: Box<dyn LoadIndex>,
    score: Score,
}

impl Tour {
    /// `order` holds every stop once, depot first.
    pub fn new(tables: Rc<Tables>, order: &[usize]) -> Self {
        let mut tour = Self {
            loads: tables.loads.index(),
            tables,
            order: Vec::new(),
            spare: Vec::new(),
            position: vec![0; order.len()],
            distance: vec![[0.0; 2]; order.len()],
            score: Score { overload: 0, length: 0.0 },
        };
        tour.reset(order);
        tour
    }

    pub fn reset(&mut self, order: &[usize]) {
        order.clone_into(&mut self.order);
        self.reindex();
    }

    pub fn tables(&self) -> &Tables {
        &self.tables
    }

    pub fn order(&self) -> &[usize] {
        &self.order
    }

    #[inline]
    pub fn size(&self) -> usize {
        self.order.len()
    }

    #[inline]
    pub fn position(&self, stop: usize) -> usize {
        self.position[stop]
    }

    pub fn score(&self) -> Score {
        self.score
    }

    pub fn solution(&self) -> Solution {
        Solution { order: self.order.clone(), score: self.score }
    }

    /// The arc that `cut` removes.
    #[inline]
    pub fn arc(&self, cut: usize) -> (usize, usize) {
        (self.order[cut - 1], self.order[if cut == self.size() { 0 } else { cut }])
    }

    #[inline]
    pub fn cut_before(&self, stop: usize) -> usize {
        if self.position[stop] == 0 { self.size() } else { self.position[stop] }
    }

    #[inline]
    pub fn cut_after(&self, stop: usize) -> usize {
        self.position[stop] + 1
    }

    /// Whether the vehicle carries the same of every product across both cuts.
    pub fn same_load(&self, cut: usize, other: usize) -> bool {
        self.loads.same_load(cut, other)
    }

    #[inline]
    pub fn length_after(&self, change: &Move) -> Cost {
        let mut length = 0.0;
        let mut last = self.order[0];
        for piece in change.pieces() {
            let (entry, exit) = piece.ends();
            let way = usize::from(piece.reversed);
            length += self.distance[piece.end - 1][way] - self.distance[piece.start][way];
            length += self.tables.cost(last, self.order[entry]);
            last = self.order[exit];
        }
        length + self.tables.cost(last, self.order[0])
    }

    /// The least gain that counts as one. A move is priced from running totals in both directions,
    /// and the one against the arcs may hold huge costs that stand for forbidden arcs.
    #[inline]
    pub fn tolerance(&self) -> Cost {
        self.tables.tolerance(self.score.length.max(self.distance[self.size() - 1][1]))
    }

    #[inline]
    pub fn overload_after(&self, change: &Move) -> Quantity {
        self.loads.overload(change.pieces())
    }

    pub fn score_after(&self, change: &Move) -> Score {
        Score { overload: self.overload_after(change), length: self.length_after(change) }
    }

    pub fn order_after(&self, change: &Move) -> Vec<usize> {
        let mut order = Vec::new();
        Piece::join(change.pieces(), &self.order, &mut order);
        order
    }

    pub fn apply(&mut self, change: &Move) {
        let predicted = cfg!(debug_assertions).then(|| self.score_after(change));
        Piece::join(change.pieces(), &self.order, &mut self.spare);
        std::mem::swap(&mut self.order, &mut self.spare);
        self.reindex();
        debug_assert!(predicted.is_some_and(|score| score.overload == self.score.overload));
    }

    /// The arcs that a move removes and adds. One that is only turned round is in neither list.
    pub fn arcs_changed(&self, change: &Move) -> [Vec<[usize; 2]>; 2] {
        let pieces = change.pieces();
        let joint =
            |(from, to): (&Piece, &Piece)| [from.ends().1, to.ends().0].map(|at| self.order[at]);
        let made: Vec<_> = pieces.iter().zip(pieces.iter().cycle().skip(1)).map(joint).collect();
        let cut: Vec<_> = pieces.iter().map(|piece| self.arc(piece.end).into()).collect();
        let without = |arcs: &[[usize; 2]], others: &[[usize; 2]]| {
            let differs =
                |&[a, b]: &[usize; 2]| !others.contains(&[a, b]) && !others.contains(&[b, a]);
            arcs.iter().copied().filter(differs).collect()
        };
        [without(&cut, &made), without(&made, &cut)]
    }

    /// The work of [`apply`](Self::apply) or [`reset`](Self::reset).
    pub fn reindex_work(&self) -> usize {
        self.size() * self.size().ilog2() as usize / 8 + 8
    }

    fn reindex(&mut self) {
        for at in 1..self.size() {
            let (from, to) = (self.order[at - 1], self.order[at]);
            let [ahead, behind] = self.distance[at - 1];
            self.position[to] = at;
            self.distance[at] =
                [ahead + self.tables.cost(from, to), behind + self.tables.cost(to, from)];
        }
        self.loads.rebuild(&self.order);
        self.score = self.score_after(&Move::of([Piece::forward(0..self.size())]));
    }
}
