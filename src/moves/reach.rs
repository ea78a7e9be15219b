//! Which stops an operator may join by a new arc.

use super::Tables;
use crate::model::Cost;

#[derive(Clone, Copy)]
pub enum Reach<'lists> {
    /// Each stop's nearest neighbours.
    Nearest,
    /// Only the stops on its shortlist.
    Listed(&'lists Shortlists),
    /// As `Nearest`, but a stop may be reinserted at any position.
    Anywhere,
}

impl<'lists> Reach<'lists> {
    /// The stops in reach of `from`, cheapest first.
    #[inline]
    pub(super) fn list(self, tables: &'lists Tables, from: usize) -> &'lists [u16] {
        match self {
            Self::Listed(shortlists) => &shortlists.lists[from],
            Self::Nearest | Self::Anywhere => tables.nearest(from),
        }
    }
}

/// The few arcs that a method finds most promising. They are filled and then sorted a stop at a
/// time, so that a large instance can be paused meanwhile.
pub struct Shortlists {
    lists: Vec<Vec<u16>>,
}

impl Shortlists {
    pub fn new(size: usize) -> Self {
        Self { lists: vec![Vec::new(); size] }
    }

    /// Admits the arcs between `from` and the `count` stops of least `distance`, either way round.
    pub fn admit(&mut self, from: usize, count: usize, distance: impl Fn(usize) -> Cost) {
        let others = (0..self.lists.len()).filter(|&to| to != from);
        let mut ranked: Vec<_> = others.map(|to| (distance(to), to)).collect();
        if count < ranked.len() {
            ranked.select_nth_unstable_by(count, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
            ranked.truncate(count);
        }
        for (_, to) in ranked {
            self.lists[from].push(to as u16);
            self.lists[to].push(from as u16);
        }
    }

    /// Operators stop reading a list at the first arc that costs more than they can gain.
    pub fn sort(&mut self, tables: &Tables, from: usize) {
        let (list, cost) = (&mut self.lists[from], |to: &u16| tables.row(from)[usize::from(*to)]);
        list.sort_unstable_by(|a, b| cost(a).total_cmp(&cost(b)).then(a.cmp(b)));
        list.dedup();
    }
}
