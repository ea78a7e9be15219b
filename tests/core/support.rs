//! Instances and slow, obvious answers that the tests share.

use loadline::model::{Audit, Instance, Metric, Problem, Quantity, StartLoad, check};
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

pub type Random = Xoshiro256PlusPlus;

pub fn seeded(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

/// Stops one unit apart on a line; the first row is the depot's.
pub fn on_a_line(capacity: Quantity, demands: &[&[Quantity]]) -> Problem {
    let rows = demands.iter().enumerate().map(|(x, row)| (x as f64, 0.0, row.to_vec()));
    Problem::numbered("line", capacity, Metric::Rounded, rows)
}

pub fn instance(problem: Problem) -> Instance {
    Instance::new(problem).unwrap()
}

/// Figure 1 of the 2016 paper: stops 2 to 5 need a capacity of 4 in that order, 3 in reverse.
pub fn figure_one() -> Problem {
    on_a_line(3, &[&[0, -1, -1], &[-1, -1, 1], &[1, 1, 0], &[-1, 0, 0], &[1, 1, 0]])
}

/// The seed also decides the kind of costs (rounded, unrounded or asymmetric) and of start load.
/// The vehicle is tight, and sometimes too small.
pub fn random_problem(seed: u64, stops: usize, products: usize) -> Problem {
    let random = &mut seeded(seed);
    let rows: Vec<_> = (0..stops)
        .map(|_| {
            let demand = (0..products).map(|_| random.random_range(-3..=3)).collect();
            (random.random_range(0.0..100.0), random.random_range(0.0..100.0), demand)
        })
        .collect();
    let metric = match random.random_range(0..3) {
        0 => Metric::Rounded,
        1 => Metric::Euclidean,
        _ => Metric::Matrix {
            costs: (0..stops * stops).map(|_| f64::from(random.random_range(1..100))).collect(),
        },
    };
    let mut problem = instance(Problem::numbered("random", 0, metric, rows)).into_problem();
    let bulk = problem.stops.iter().map(|stop| stop.picked_up().max(stop.delivered()));
    problem.capacity = bulk.max().unwrap() + random.random_range(0..=2 * products as Quantity + 1);
    let supplied = problem.stops[0].demand.iter().map(|&units| units.max(0));
    problem.start = match random.random_range(0..4) {
        0 => StartLoad::Empty,
        1 => StartLoad::Given {
            load: supplied.map(|units| units + random.random_range(0..=2)).collect(),
        },
        _ => StartLoad::Free,
    };
    problem
}

pub fn random_order(random: &mut Random, stops: usize) -> Vec<usize> {
    let mut order: Vec<usize> = (0..stops).collect();
    order[1..].shuffle(random);
    order
}

pub fn every_order(stops: usize) -> Vec<Vec<usize>> {
    let mut orders = vec![vec![0]];
    for stop in 1..stops {
        let insertions = |order: &Vec<usize>| -> Vec<Vec<usize>> {
            (1..=stop).map(|at| [&order[..at], &[stop], &order[at..]].concat()).collect()
        };
        orders = orders.iter().flat_map(insertions).collect();
    }
    orders
}

pub fn every_feasible_tour(instance: &Instance) -> Vec<(Vec<usize>, Audit)> {
    let audited = |order: Vec<usize>| {
        let audit = check(instance, &order).unwrap();
        audit.fits().then_some((order, audit))
    };
    every_order(instance.size()).into_iter().filter_map(audited).collect()
}

/// The optimum by enumeration, or `None` if no tour fits.
pub fn enumerated_optimum(instance: &Instance) -> Option<f64> {
    every_feasible_tour(instance).iter().map(|(_, audit)| audit.cost).min_by(f64::total_cmp)
}
