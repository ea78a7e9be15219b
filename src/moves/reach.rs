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

/// For each stop, the few others that a method finds most promising.
#[derive(Default)]
pub struct Shortlists {
    lists: Vec<Vec<u16>>,
}

impl Shortlists {
    /// Gives the next stop its list: the `count` stops of least `distance` from it. One stop at a
    /// time, so that a large instance can be paused meanwhile.
    pub fn add(&mut self, tables: &Tables, count: usize, distance: impl Fn(usize) -> Cost) {
        let from = self.lists.len();
        let others = (0..tables.size()).filter(|&to| to != from);
        let mut ranked: Vec<_> = others.map(|to| (distance(to), to)).collect();
        let by_cost =
            |a: &(Cost, usize), b: &(Cost, usize)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
        if count < ranked.len() {
            ranked.select_nth_unstable_by(count, by_cost);
            ranked.truncate(count);
        }
        // Operators stop reading a list at the first arc that costs more than they can gain.
        ranked.iter_mut().for_each(|(cost, to)| *cost = tables.cost(from, *to));
        ranked.sort_unstable_by(by_cost);
        self.lists.push(ranked.iter().map(|&(_, to)| to as u16).collect());
    }
}
