//! The columns of the LP, and the equations that every one of its solutions meets.

use super::lp::Entry;
use super::network::Network;
use crate::model::{Instance, Quantity};

/// The inverse of the basis is dense, so its memory and a pivot's time grow with the square of this.
pub const MAX_ROWS: usize = 3_000;
const MAX_EQUATIONS: usize = 1_250;
const MAX_COLUMNS: usize = 600_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Formulation {
    /// One column for both directions; only for a reversible network.
    Edges,
    /// Model (1)–(5).
    Arcs,
    /// Model (1)–(6), (9) and (10). The loads that fit on an arc form a simplex, whose corners give
    /// all the spare room to one lane. A column for each corner leaves (6) as the only new rows.
    Flows,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Column {
    pub from: u16,
    pub to: u16,
    /// In the flow model, the lane that takes the spare room.
    pub lane: u8,
}

impl Column {
    #[inline]
    pub fn ends(self) -> (usize, usize) {
        (self.from.into(), self.to.into())
    }
}

impl Formulation {
    /// Edges where they are enough, else arcs.
    pub fn smallest(instance: &Instance) -> Self {
        if instance.is_reversible() { Self::Edges } else { Self::Arcs }
    }

    /// Whether the LP is small enough to hold.
    pub fn can_hold(self, instance: &Instance) -> bool {
        let dummy = usize::from(instance.fixed_start().is_some());
        let (size, lanes) = (instance.size() + dummy, instance.product_count() + 1 + dummy);
        let (equations, columns) = match self {
            Self::Edges => (size, size * size / 2),
            Self::Arcs => (2 * size, size * size),
            Self::Flows => (size * (lanes + 1), (size * size).saturating_mul(lanes)),
        };
        equations <= MAX_EQUATIONS && columns <= MAX_COLUMNS
    }

    /// The columns of the arcs that leave `from` and that (11) allows.
    pub fn columns(self, network: &Network, from: usize) -> impl Iterator<Item = Column> {
        let first = if self == Self::Edges { from + 1 } else { 0 };
        let lanes = if self == Self::Flows { network.lanes as u8 } else { 1 };
        (first..network.size).filter(move |&to| network.allows(from, to)).flat_map(move |to| {
            (0..lanes).map(move |lane| Column { from: from as u16, to: to as u16, lane })
        })
    }

    /// The right-hand sides of the equations. Loads are in units of the capacity.
    pub fn totals(self, network: &Network) -> Vec<f64> {
        let size = network.size;
        let mut totals = if self == Self::Edges { vec![2.0; size] } else { vec![1.0; 2 * size] };
        if self == Self::Flows {
            let demands = (0..size).flat_map(|node| &network.demand(node)[1..]);
            totals.extend(demands.map(|&units| units as f64 / network.capacity as f64));
        }
        totals
    }

    /// The equations that count the arcs out of a node and into it.
    pub fn degree_rows(self, network: &Network, node: usize) -> [usize; 2] {
        [node, if self == Self::Edges { node } else { network.size + node }]
    }

    /// Visits a column's coefficients in the equations.
    #[inline]
    pub fn entries(self, network: &Network, column: Column, mut visit: impl FnMut(Entry)) {
        let (from, to) = column.ends();
        visit((from as u32, 1.0));
        visit((self.degree_rows(network, to)[1] as u32, 1.0));
        if self == Self::Flows {
            let spare = network.capacity - network.least_load(from, to).sum::<Quantity>();
            // The lanes sum to the capacity, so the first needs no equation.
            for (lane, least) in network.least_load(from, to).enumerate().skip(1) {
                let load = least + if lane == usize::from(column.lane) { spare } else { 0 };
                let row =
                    |node: usize| (2 * network.size + node * (network.lanes - 1) + lane - 1) as u32;
                if load > 0 {
                    let share = load as f64 / network.capacity as f64;
                    visit((row(from), share));
                    visit((row(to), -share));
                }
            }
        }
    }
}
