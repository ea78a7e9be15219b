//! What the search looks up about an instance: costs and nearest neighbours.

use std::rc::Rc;

use super::loads::{self, LoadKernels};
use crate::model::{Cost, Instance};

/// Tight vehicles force long legs, and a move that removes one may reach far down the list.
const NEIGHBOURS_PER_STOP: usize = 100;

/// Differences in length below this share of a typical leg are rounding noise.
const NOISE: f64 = 1e-9;

pub struct Tables {
    instance: Rc<Instance>,
    size: usize,
    /// Single precision halves the memory; what is reported is priced by the checker.
    costs: Vec<f32>,
    neighbours: Vec<u16>,
    neighbour_count: usize,
    mean_cost: Cost,
    typical_leg: Cost,
    pub(super) loads: Box<dyn LoadKernels>,
}

/// Fills the tables a stop at a time, so that a large instance can be paused meanwhile.
pub struct TablesBuilder {
    tables: Tables,
    ranked: Vec<u64>,
    near_costs: Vec<f32>,
    /// Per stop, what is taken off the arcs that leave it and off those that arrive; or empty.
    discounts: Vec<[Cost; 2]>,
}

impl TablesBuilder {
    pub fn new(instance: Rc<Instance>) -> Self {
        let size = instance.size();
        let neighbour_count = NEIGHBOURS_PER_STOP.min(size - 1);
        let tables = Tables {
            loads: loads::kernels(&instance),
            instance,
            size,
            costs: Vec::with_capacity(size * size),
            neighbours: Vec::with_capacity(size * neighbour_count),
            neighbour_count,
            mean_cost: 0.0,
            typical_leg: 0.0,
        };
        Self { tables, ranked: Vec::new(), near_costs: Vec::new(), discounts: Vec::new() }
    }

    /// For the instance of `tables`, with each stop's arcs cheaper by `[leaving, arriving]`.
    pub fn discounted(tables: &Tables, discounts: Vec<[Cost; 2]>) -> Self {
        Self { discounts, ..Self::new(tables.instance.clone()) }
    }

    /// Returns false once there is no row left to add.
    pub fn add_row(&mut self) -> bool {
        let Tables { instance, size, costs, neighbour_count, .. } = &mut self.tables;
        let (size, count, from) = (*size, *neighbour_count, costs.len() / *size);
        if from == size {
            return false;
        }
        let discount = |to: usize| {
            self.discounts.get(to).map_or(0.0, |[_, arriving]| self.discounts[from][0] + arriving)
        };
        costs.extend((0..size).map(|to| (instance.cost(from, to) - discount(to)).max(0.0) as f32));
        let row = &costs[from * size..];
        // The bits of a non-negative float sort as it does; the stop's index breaks ties.
        let key = |to: usize| u64::from(row[to].abs().to_bits()) << 16 | to as u64;
        self.ranked.clear();
        self.ranked.extend((0..size).filter(|&to| to != from).map(key));
        if count < self.ranked.len() {
            self.ranked.select_nth_unstable(count);
        }
        self.ranked[..count].sort_unstable();
        let nearest = self.ranked[..count].iter().map(|&key| key as u16);
        self.near_costs
            .extend(nearest.clone().map(|to| row[usize::from(to)]).filter(|&c| c > 0.0).take(3));
        self.tables.mean_cost += row.iter().copied().map(Cost::from).sum::<Cost>();
        self.tables.neighbours.extend(nearest);
        true
    }

    pub fn finish(mut self) -> Tables {
        while self.add_row() {}
        let size = self.tables.size;
        self.tables.mean_cost /= (size * (size - 1)).max(1) as Cost;
        self.near_costs.sort_unstable_by(f32::total_cmp);
        let median = self.near_costs.get(self.near_costs.len() / 2);
        self.tables.typical_leg = median.map_or(1.0, |&cost| cost.into());
        self.tables
    }
}

impl Tables {
    pub fn new(instance: Rc<Instance>) -> Self {
        TablesBuilder::new(instance).finish()
    }

    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    #[inline]
    pub fn size(&self) -> usize {
        self.size
    }

    #[inline]
    pub fn cost(&self, from: usize, to: usize) -> Cost {
        self.costs[from * self.size + to].into()
    }

    /// The costs of leaving `from`, by destination.
    #[inline]
    pub fn row(&self, from: usize) -> &[f32] {
        &self.costs[from * self.size..][..self.size]
    }

    /// The stops that are cheapest to reach from `from`, nearest first.
    #[inline]
    pub fn nearest(&self, from: usize) -> &[u16] {
        &self.neighbours[from * self.neighbour_count..][..self.neighbour_count]
    }

    /// The neighbours that cost less than `radius` to reach, nearest first, with their costs.
    #[inline]
    pub fn within(&self, from: usize, radius: Cost) -> impl Iterator<Item = (usize, Cost)> {
        let priced = move |&to| (usize::from(to), self.cost(from, usize::from(to)));
        self.nearest(from).iter().map(priced).take_while(move |&(_, cost)| cost < radius)
    }

    /// The mean over all arcs.
    pub fn mean_cost(&self) -> Cost {
        self.mean_cost
    }

    /// The median cost of reaching one of a stop's three nearest neighbours; never zero.
    pub fn typical_leg(&self) -> Cost {
        self.typical_leg
    }

    /// The least gain that counts as one, on a tour of this length.
    #[inline]
    pub fn tolerance(&self, length: Cost) -> Cost {
        (self.typical_leg * NOISE).max(length * 64.0 * Cost::EPSILON)
    }

    pub fn length(&self, order: &[usize]) -> Cost {
        let next = order.iter().cycle().skip(1);
        order.iter().zip(next).map(|(&from, &to)| self.cost(from, to)).sum()
    }
}
