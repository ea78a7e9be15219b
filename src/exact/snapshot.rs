//! A relaxation put aside, from which a node starts.

use std::rc::Rc;

use super::formulation::{Column, Formulation};
use super::lp::Place;
use super::network::Network;
use super::row::Row;
use crate::search::Run;

/// The first core holds the arcs to and from this many of each stop's nearest neighbours.
const CORE_NEIGHBOURS: usize = 6;

pub struct Snapshot {
    /// In order of their tails, each with its place if it is in the core.
    pub columns: Vec<(Column, Option<Place>)>,
    /// Empty if there is no basis yet.
    pub equations: Vec<Place>,
    pub rows: Vec<(Rc<Row>, Place)>,
}

impl Snapshot {
    /// The tours that use only `permitted` arcs and obey the `rules`. An edge is permitted if
    /// either of its arcs is.
    pub async fn root(
        run: &Run,
        network: &Network,
        formulation: Formulation,
        permitted: &dyn Fn(usize, usize) -> bool,
        rules: impl IntoIterator<Item = Row>,
    ) -> Self {
        let is_near = |from: usize, to: usize| {
            let nearest = run.tables().nearest(network.stop(from)).iter().take(CORE_NEIGHBOURS);
            nearest.into_iter().any(|&stop| usize::from(stop) == network.stop(to))
        };
        let mut columns = Vec::new();
        for from in 0..network.size {
            for column in formulation.columns(network, from) {
                let to = column.to.into();
                if permitted(from, to) || (formulation == Formulation::Edges && permitted(to, from))
                {
                    columns.push((
                        column,
                        (is_near(from, to) || is_near(to, from)).then_some(Place::Lower),
                    ));
                }
            }
            run.spend(network.size * (network.lanes + 4) / 2).await;
        }
        let rows = rules.into_iter().map(|rule| (Rc::new(rule), Place::Basic)).collect();
        Self { columns, equations: Vec::new(), rows }
    }

    /// Roughly. A row that several snapshots hold is shared out among them.
    pub fn bytes(&self) -> usize {
        let shares =
            self.rows.iter().map(|(row, _)| 16 + row.bytes() / (Rc::strong_count(row) - 1).max(1));
        512 + 8 * self.columns.len() + self.equations.len() + shares.sum::<usize>()
    }
}
