//! Choosing the leg to branch on: those that did well before and some new ones are each tried for
//! a few pivots both ways.

use std::collections::BTreeMap;

use super::lp::Engine;
use super::point::{Point, WHOLE};
use super::ranking::rank;
use super::relaxation::Relaxation;
use super::row::{Family, Row};
use crate::model::Cost;
use crate::search::Run;

/// How many legs are tried at a node, and how many of those may have been tried before.
const TRIALS: usize = 12;
const RETRIALS: usize = 7;
const PIVOTS_PER_TRIAL: usize = 20;

/// A leg that the fractional solution uses in part.
#[derive(Clone, Copy, Debug)]
pub struct Split {
    pub ends: [usize; 2],
    pub share: f64,
    /// If false, the leg is both directions together. That is mostly the stronger choice: barred
    /// from one arc, the LP would take its reverse.
    pub one_way: bool,
}

impl Split {
    /// The row that bars the leg. Its opposite is the other branch.
    pub fn row(self, size: usize) -> Row {
        match self.ends {
            [from, to] if self.one_way => Row::without_arc(size, from, to),
            pair => Row::passes(Family::Rule, size, &pair, 2),
        }
    }

    fn key(self) -> ([usize; 2], bool) {
        (self.ends, self.one_way)
    }

    fn balance(self) -> f64 {
        self.share * (1.0 - self.share)
    }
}

/// For each leg tried so far, the bound's rise per unit of share in each branch.
#[derive(Default)]
pub struct History(BTreeMap<([usize; 2], bool), [Cost; 2]>);

impl History {
    /// `gap` is how far the bound must rise to close a branch. `None` if nothing is fractional.
    pub async fn choose<E: Engine>(
        &mut self,
        run: &Run,
        relaxation: &mut Relaxation<E>,
        point: &Point,
        gap: Cost,
    ) -> Option<Split> {
        let network = relaxation.programme().network;
        let (mut tried, mut fresh) = (Vec::new(), Vec::new());
        for split in splits(point) {
            let length = network.cost(split.ends[0], split.ends[1]).max(network.scale);
            match self.0.get(&split.key()) {
                Some([without, with]) => tried.push((split.balance() * without * with, split)),
                None => fresh.push((split.balance() * length.sqrt(), split)),
            }
        }
        for list in [&mut tried, &mut fresh] {
            rank(list, |&(promise, _)| -promise);
        }
        let mut best: Option<(Cost, Split)> = None;
        for (_, split) in tried.into_iter().take(RETRIALS).chain(fresh).take(TRIALS) {
            let row = split.row(point.size());
            let without = relaxation.probe(run, &row, PIVOTS_PER_TRIAL, gap).await.max(WHOLE * gap);
            let with = relaxation
                .probe(run, &row.opposite(), PIVOTS_PER_TRIAL, gap)
                .await
                .max(WHOLE * gap);
            let rates = [without / split.share, with / (1.0 - split.share)];
            let known = self.0.entry(split.key()).or_insert(rates);
            *known = [0, 1].map(|way| (known[way] + rates[way]) / 2.0);
            if best.is_none_or(|(score, _)| without * with > score) {
                best = Some((without * with, split));
            }
            if without.min(with) >= gap {
                break;
            }
        }
        best.map(|(_, split)| split)
    }
}

fn splits(point: &Point) -> impl Iterator<Item = Split> {
    let edges = point.edges().map(|(a, b, share)| Split { ends: [a, b], share, one_way: false });
    // Where both directions are used, their sum may be whole though the arcs are not.
    let two_way =
        point.arcs.iter().filter(|&&(from, to, _)| point.directed && point.share(to, from) > 0.0);
    let arcs = two_way.map(|&(from, to, share)| Split { ends: [from, to], share, one_way: true });
    edges.chain(arcs).filter(|split| split.share < 1.0 - WHOLE)
}
