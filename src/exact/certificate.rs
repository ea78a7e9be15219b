//! What a set of multipliers proves, worked out from the rows themselves and not by the LP.
//!
//! For any multipliers `y` of the right signs, a tour costs at least `y·b` plus the reduced costs
//! of its arcs. So the bound holds however wrong the engine was; it is only less tight.

use std::rc::Rc;

use super::formulation::{Column, Formulation};
use super::network::Network;
use super::row::Row;
use crate::model::Cost;
use crate::search::Run;

#[derive(Default)]
pub struct Certificate {
    /// No tour made of these columns, and admitted by these rows, is shorter.
    pub bound: Cost,
    /// By column. A tour that uses one with a positive value is longer than `bound` by that much.
    pub reduced_costs: Vec<Cost>,
    /// The multipliers as used: those of the equations, then one for each row.
    pub multipliers: Vec<f64>,
}

pub struct Programme<'a> {
    pub network: &'a Network,
    pub formulation: Formulation,
    /// In order of their tails.
    pub columns: &'a [Column],
    /// The columns that leave node `i` are `starts[i]..starts[i + 1]`.
    pub starts: &'a [usize],
    pub rows: &'a [Rc<Row>],
}

impl Programme<'_> {
    /// With `cost_weight` zero the multipliers are a ray, and a positive bound proves that there
    /// is no tour at all.
    pub async fn certify(
        &self,
        run: &Run,
        mut multipliers: Vec<f64>,
        cost_weight: f64,
    ) -> Certificate {
        let Self { network, formulation, columns, starts, rows } = *self;
        let totals = formulation.totals(network);
        multipliers.resize(totals.len() + rows.len(), 0.0);
        for (index, multiplier) in multipliers.iter_mut().enumerate() {
            if !multiplier.is_finite() || (index >= totals.len() && *multiplier > 0.0) {
                *multiplier = 0.0;
            }
        }
        let (of_equations, of_rows) = multipliers.split_at(totals.len());
        let mut sum = Sum::default();
        let mut heaviest_column = 0.0;
        for (multiplier, total) in of_equations.iter().zip(&totals) {
            sum.add(multiplier * total);
            heaviest_column += multiplier.abs();
        }
        let mut reduced_costs = Vec::with_capacity(columns.len());
        for batch in columns.chunks(4096) {
            reduced_costs.extend(batch.iter().map(|&column| {
                let (from, to) = column.ends();
                let mut cost = cost_weight * network.cost(from, to);
                formulation.entries(network, column, |(row, entry)| {
                    cost -= of_equations[row as usize] * entry
                });
                cost
            }));
            run.spend(batch.len() / 2).await;
        }
        let mut subtractions = 2 * network.lanes + 4;
        for (row, &multiplier) in
            rows.iter().zip(of_rows).filter(|&(_, &multiplier)| multiplier < 0.0)
        {
            sum.add(multiplier * row.limit as f64);
            heaviest_column -= multiplier * row.largest;
            subtractions += 1;
            let mut priced = network.size;
            for from in (0..network.size).filter(|&from| row.touches(from)) {
                let range = starts[from]..starts[from + 1];
                priced += range.len();
                for (cost, column) in reduced_costs[range.clone()].iter_mut().zip(&columns[range]) {
                    *cost -= multiplier * f64::from(row.coefficient(from, column.to.into()));
                }
            }
            run.spend(priced / 5).await;
        }
        reduced_costs.iter().filter(|&&cost| cost < 0.0).for_each(|&cost| sum.add(cost));
        // A tour has `size` arcs, each priced with an error of one rounding per subtraction.
        let pricing = subtractions as f64 * (network.size as f64 * heaviest_column + sum.magnitude);
        let bound = sum.value - f64::EPSILON * (pricing + sum.terms * sum.magnitude);
        let bound = if bound.is_finite() { bound } else { Cost::NEG_INFINITY };
        Certificate { bound, reduced_costs, multipliers }
    }
}

/// A sum, with what it takes to bound its rounding error.
#[derive(Default)]
struct Sum {
    value: f64,
    magnitude: f64,
    terms: f64,
}

impl Sum {
    fn add(&mut self, term: f64) {
        self.value += term;
        self.magnitude += term.abs();
        self.terms += 1.0;
    }
}
