//! Held and Karp's 1-tree bound. It ignores loads, but needs no LP, so it serves at any size.

use super::ranking::rank;
use crate::model::{Cost, DEPOT};
use crate::search::Run;

/// The step shrinks by this after each tree that does not raise the bound.
const COOLING: f64 = 0.93;
const FIRST_STEP_IN_LEGS: f64 = 0.2;
const LAST_STEP_IN_LEGS: f64 = 2e-4;
const GROWTH: f64 = 1.05;
/// Costs are looked up in single precision, which may round them up by half of this.
const PRECISION: f64 = f32::EPSILON as f64;

pub struct OneTrees {
    penalties: Vec<Cost>,
    /// The last direction in which each penalty moved.
    drift: Vec<f64>,
    step: f64,
    pub bound: Cost,
}

impl OneTrees {
    pub fn new(size: usize) -> Self {
        Self {
            penalties: vec![0.0; size],
            drift: vec![0.0; size],
            step: FIRST_STEP_IN_LEGS,
            bound: 0.0,
        }
    }

    pub fn has_converged(&self) -> bool {
        self.step < LAST_STEP_IN_LEGS
    }

    /// Builds one tree, then makes stops with too many legs dearer and those with one cheaper.
    pub async fn improve(&mut self, run: &Run) {
        let (tables, size, symmetric) = (run.tables(), run.size(), run.instance().is_symmetric());
        let weight = |a: usize, b: usize| {
            let cost = if symmetric {
                tables.cost(a, b)
            } else {
                tables.cost(a, b).min(tables.cost(b, a))
            };
            cost * (1.0 - PRECISION) + self.penalties[a] + self.penalties[b]
        };
        let mut from_depot =
            Vec::from_iter((1..size).map(|stop| (weight(DEPOT, stop), DEPOT, stop)));
        rank(&mut from_depot, |&(cost, ..)| cost);
        let mut legs = from_depot[..2].to_vec();
        // Prim's algorithm: each stop outside the tree, with its cheapest leg into it.
        let mut outside = Vec::from_iter((2..size).map(|stop| (Cost::INFINITY, 1, stop)));
        let mut newest = 1;
        while !outside.is_empty() {
            let mut nearest = (Cost::INFINITY, 0);
            for (at, (cheapest, link, stop)) in outside.iter_mut().enumerate() {
                let cost = weight(newest, *stop);
                if cost < *cheapest {
                    (*cheapest, *link) = (cost, newest);
                }
                if *cheapest < nearest.0 {
                    nearest = (*cheapest, at);
                }
            }
            let leg = outside.swap_remove(nearest.1);
            newest = leg.2;
            legs.push(leg);
            run.spend(outside.len() / 3 + 1).await;
        }

        let mut surplus = vec![-2.0; size];
        legs.iter().flat_map(|&(_, a, b)| [a, b]).for_each(|stop| surplus[stop] += 1.0);
        let terms = || {
            legs.iter().map(|leg| leg.0).chain(self.penalties.iter().map(|penalty| -2.0 * penalty))
        };
        let rounding = 4.0 * size as f64 * f64::EPSILON * terms().map(f64::abs).sum::<Cost>();
        let bound = terms().sum::<Cost>() - rounding;
        self.step *= if bound > self.bound { GROWTH } else { COOLING };
        self.bound = self.bound.max(bound);
        for ((penalty, drift), surplus) in
            self.penalties.iter_mut().zip(&mut self.drift).zip(surplus)
        {
            *drift = 0.7 * surplus + 0.3 * *drift;
            *penalty += self.step * tables.typical_leg() * *drift;
        }
    }
}
