//! Separation: finding inequalities that every tour obeys and a fractional solution breaks.
//!
//! The searches here use floating point freely. Each row is then built from whole numbers, by a
//! rule that is valid for whatever sets the search hands it.

mod benders;
mod capacity;
mod clique;
mod min_cut;
mod multistar;
mod parity;
mod paths;
mod potentials;
mod satellites;
mod sets;
mod subtour;

use std::collections::BTreeSet;
use std::rc::Rc;

use super::network::Network;
use super::point::Point;
use super::ranking::rank;
use super::row::{Family, Row};
use crate::search::Run;

/// A cut that is broken by less than this is not worth a row.
const LEAST_VIOLATION: f64 = 2e-3;

/// The numbers are sections of the 2014 paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Procedure {
    /// 4.1: pairs of stops, and connected components.
    Components,
    /// 4.1: minimum cuts.
    MinimumCut,
    /// 4.2: sets grown from pairs.
    Growth,
    /// 4.2: minimum cuts with the products taken together.
    Aggregation,
    /// Tabu search for sets that break (21).
    Tabu,
    /// 4.3: the circuit of the heaviest arcs.
    Circuit,
    /// 4.3: paths in the fractional solution.
    Paths,
    /// 4.4.
    Cliques,
    Multistars,
    PartialMultistars,
    InhomogeneousMultistars,
    /// 4.5.
    Benders,
    /// Zero-half cuts from the rows of the LP.
    Parity,
}

/// The cuts found for one fractional solution.
pub struct Harvest<'a> {
    network: &'a Network,
    point: &'a Point,
    /// The rows of the LP.
    rows: &'a [Rc<Row>],
    found: Vec<(f64, Rc<Row>)>,
    seen: BTreeSet<u64>,
}

impl<'a> Harvest<'a> {
    pub fn new(network: &'a Network, point: &'a Point, rows: &'a [Rc<Row>]) -> Self {
        Self { network, point, rows, found: Vec::new(), seen: BTreeSet::new() }
    }

    pub async fn gather(&mut self, run: &mut Run, procedure: Procedure) {
        match procedure {
            Procedure::Components => subtour::components(run, self).await,
            Procedure::MinimumCut => subtour::minimum_cuts(run, self).await,
            Procedure::Growth => capacity::by_growth(run, self).await,
            Procedure::Aggregation => capacity::by_aggregation(run, self).await,
            Procedure::Tabu => capacity::by_tabu_search(run, self).await,
            Procedure::Circuit => paths::along_circuit(run, self).await,
            Procedure::Paths => paths::by_enumeration(run, self).await,
            Procedure::Cliques => satellites::visit(run, self, clique::separate).await,
            Procedure::Multistars => satellites::visit(run, self, multistar::whole).await,
            Procedure::PartialMultistars => satellites::visit(run, self, multistar::partial).await,
            Procedure::InhomogeneousMultistars => {
                satellites::visit(run, self, multistar::inhomogeneous).await
            }
            Procedure::Benders => benders::separate(run, self).await,
            Procedure::Parity => parity::separate(run, self).await,
        }
    }

    pub fn count(&self) -> usize {
        self.found.len()
    }

    /// Keeps `row` if it is new and broken.
    pub fn offer(&mut self, row: impl Into<Rc<Row>>) {
        let row = row.into();
        let violation = row.violation(self.point);
        if violation > LEAST_VIOLATION && self.seen.insert(row.key) {
            self.found.push((violation, row));
        }
    }

    /// Offers (21) for a set, which is (4) if one pass could serve it.
    fn offer_set(&mut self, set: &[usize]) {
        if (2..self.network.size - 1).contains(&set.len()) {
            let passes = self.network.passes(&self.network.total(set));
            let family = if passes == 1 { Family::Subtour } else { Family::Capacity };
            self.offer(Row::passes(family, self.network.size, set, passes));
        }
    }

    /// The work of building a row and offering it.
    fn offer_work(&self) -> usize {
        40 + self.point.arcs.len() / 2
    }

    /// The most broken first.
    pub fn into_cuts(mut self) -> Vec<Rc<Row>> {
        rank(&mut self.found, |&(violation, _)| -violation);
        self.found.into_iter().map(|(_, row)| row).collect()
    }
}

/// Sets of lanes to count as one product, as bit masks: all of them if they are few, else each
/// lane alone. A set's complement gives the same product with the sign changed.
fn lane_sets(lanes: usize) -> Vec<u128> {
    const FEW_LANES: usize = 5;
    let all = (1 << lanes) - 1;
    match lanes {
        ..=FEW_LANES => (1..all).collect(),
        _ => (0..lanes).flat_map(|lane| [1 << lane, all ^ (1 << lane)]).collect(),
    }
}

/// Each node's demand, summed over a set of lanes.
fn aggregated(network: &Network, lanes: u128) -> Vec<i64> {
    let chosen =
        |node| (0..).zip(network.demand(node)).filter(move |(lane, _)| lanes >> lane & 1 == 1);
    (0..network.size).map(|node| chosen(node).map(|(_, units)| units).sum()).collect()
}
