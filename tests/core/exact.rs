//! The proof's verdicts and bounds, against enumeration and against a faulty LP.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;
use std::rc::Rc;

use loadline::exact::lp::{DualSimplex, Engine, Entry, Outcome, Place};
use loadline::exact::{Lines, Network, OneTrees, Snapshot, Strategy, Tree, arcs_of};
use loadline::generate::by_name;
use loadline::model::{Instance, Metric, Problem, StartLoad, check, quick_refutation};
use loadline::search::{Conclusion, Run, Step, Task};
use loadline::{Settings, Solver, Status};
use rand::RngExt;

use crate::support::*;

const PLENTY: u64 = 2_000_000_000;

pub fn solver(instance: &Instance, method: &str, parameters: &[(&str, &str)]) -> Solver {
    let mut settings = Settings::new(method, 1);
    settings.parameters.extend(parameters.iter().map(|&(name, value)| (name.into(), value.into())));
    Solver::new(instance.clone(), &settings, None).unwrap()
}

/// With no starting tour, so that the proof must find the optimum as well.
fn unaided(instance: &Instance, configuration: &str) -> Solver {
    let mut solver =
        solver(instance, "exact", &[("configuration", configuration), ("warm-up", "0")]);
    solver.advance(PLENTY, &mut ());
    solver
}

/// Runs `job` to its end.
pub fn with_run<T: 'static>(
    instance: &Instance,
    job: impl AsyncFnOnce(&mut Run) -> T + 'static,
) -> T {
    let result = Rc::new(RefCell::new(None));
    let slot = result.clone();
    let mut task = Task::new(Rc::new(instance.clone()), 1, async move |run| {
        slot.replace(Some(job(run).await));
        Conclusion::Stopped
    });
    task.advance(PLENTY, &mut ());
    result.take().expect("the job ends")
}

/// Instances of 4 to 7 stops that take a search to settle. Many have the smallest possible vehicle.
pub fn tiny_instances(count: usize) -> impl Iterator<Item = (u64, Instance)> {
    let tiny = |seed: u64| {
        let mut problem = random_problem(seed, 4 + seed as usize % 4, 1 + seed as usize % 3);
        if seed % 5 < 2 {
            problem.capacity = problem
                .stops
                .iter()
                .map(|stop| stop.picked_up().max(stop.delivered()))
                .max()
                .unwrap();
        }
        (seed, instance(problem))
    };
    (0..).map(tiny).filter(|(_, tiny)| quick_refutation(tiny).is_none()).take(count)
}

fn assert_verdict(solver: &Solver, optimum: Option<f64>, case: &str) {
    let expected = if optimum.is_some() { Status::Optimal } else { Status::Infeasible };
    assert_eq!(solver.status(), expected, "{case}");
    if let Some(optimum) = optimum {
        let cost = solver.best().unwrap().audit.cost;
        assert!((cost - optimum).abs() <= 1e-9 * optimum, "{case}: {cost} against {optimum}");
    }
}

fn optimum(solver: &Solver) -> Option<f64> {
    solver.best().filter(|best| best.audit.fits()).map(|best| best.audit.cost)
}

#[test]
fn every_configuration_agrees_with_enumeration() {
    let (mut infeasible, mut fixed, mut asymmetric) = (0, 0, 0);
    for (seed, tiny) in tiny_instances(2000) {
        let optimum = enumerated_optimum(&tiny);
        for configuration in ["m1", "m2", "m3", "m4", "cuts", "dp"] {
            assert_verdict(
                &unaided(&tiny, configuration),
                optimum,
                &format!("{configuration}, seed {seed}"),
            );
        }
        infeasible += usize::from(optimum.is_none());
        fixed += usize::from(tiny.fixed_start().is_some());
        asymmetric += usize::from(!tiny.is_symmetric());
    }
    assert!(
        infeasible > 50 && fixed > 400 && asymmetric > 400,
        "{infeasible} {fixed} {asymmetric}"
    );
}

#[test]
fn the_tree_and_the_dynamic_programme_agree_on_a_dozen_stops() {
    let mut nodes = 0;
    for seed in 0..48 {
        let dozen = instance(random_problem(seed, 12, 1 + seed as usize % 3));
        let (tree, sweep) = (unaided(&dozen, "cuts"), unaided(&dozen, "dp"));
        assert_verdict(&tree, optimum(&sweep), &format!("seed {seed}"));
        assert_eq!(sweep.status(), tree.status());
        nodes += tree.progress().proof.as_ref().map_or(0, |proof| proof.nodes);
    }
    assert!(nodes > 100, "{nodes}");
}

#[test]
fn the_scale_of_costs_and_quantities_changes_nothing() {
    for (seed, tiny) in tiny_instances(60) {
        let mut problem = tiny.clone().into_problem();
        let (size, factor) = (tiny.size(), [1e-9, 1e7][seed as usize % 2]);
        let costs = (0..size * size).map(|at| factor * tiny.cost(at / size, at % size)).collect();
        problem.metric = Metric::Matrix { costs };
        let start = match &mut problem.start {
            StartLoad::Given { load } => &mut load[..],
            _ => &mut [],
        };
        let demands = problem.stops.iter_mut().flat_map(|stop| &mut stop.demand);
        demands.chain(start).chain([&mut problem.capacity]).for_each(|units| *units *= 20_000_003);
        let scaled = instance(problem);
        for configuration in ["m1", "m2", "cuts", "dp"] {
            let expected = enumerated_optimum(&tiny).map(|cost| factor * cost);
            assert_verdict(
                &unaided(&scaled, configuration),
                expected,
                &format!("{configuration}, seed {seed}"),
            );
        }
    }
}

#[test]
fn the_bound_only_rises_and_ends_at_the_published_optimum() {
    let mut solver = solver(&instance(by_name("n20q10A").unwrap()), "exact", &[("warm-up", "0")]);
    let mut bounds = Vec::new();
    while !solver.is_finished() {
        solver.advance(20_000, &mut ());
        bounds.extend(solver.lower_bound());
    }
    bounds.dedup();
    assert!(bounds.len() > 5 && bounds.is_sorted() && bounds.last() == Some(&4963.0), "{bounds:?}");
    let tally = solver.progress().proof.clone().unwrap();
    assert!(tally.cuts.iter().any(|&(family, count)| family == "capacity" && count > 0));
    assert!(tally.root_bound.unwrap() <= 4963.0 && tally.open_nodes == 0);
}

#[test]
fn stepping_shows_fractional_solutions_cuts_and_branches() {
    let mut steps = Vec::<Step>::new();
    let mut solver =
        solver(&instance(by_name("n20q10A").unwrap()), "exact", &[("configuration", "m4")]);
    solver.advance(PLENTY, &mut |step| {
        steps.push(step);
        ControlFlow::Continue(())
    });
    let sketches = Vec::from_iter(steps.iter().filter_map(|step| step.sketch.as_ref()));
    for sketch in &sketches {
        assert!((sketch.arcs.iter().map(|arc| arc.2).sum::<f64>() - 20.0).abs() < 1e-3);
    }
    assert!(sketches.iter().any(|sketch| !sketch.branching && !sketch.sets.is_empty()));
    assert!(sketches.iter().any(|sketch| sketch.branching && sketch.sets[0].len() == 2));
    assert_eq!(steps.last().unwrap().caption, "Proved: no tour that fits is shorter than 4963");
}

#[test]
fn a_whole_solution_is_shown_as_a_tour_with_its_overload() {
    let mut overloaded = 0;
    for (seed, tiny) in tiny_instances(100) {
        let mut solver = solver(&tiny, "exact", &[("configuration", "m4"), ("warm-up", "0")]);
        solver.advance(PLENTY, &mut |step: Step| {
            if let Some(sketch) = step.sketch.filter(|_| step.closed) {
                let legs = Vec::from_iter(arcs_of(&step.order));
                assert!(sketch.arcs.iter().all(|&(a, b, _)| legs.contains(&(a, b))), "seed {seed}");
                overloaded += usize::from(!check(&tiny, &step.order).unwrap().fits());
            }
            ControlFlow::Continue(())
        });
    }
    assert!(overloaded > 10, "{overloaded}");
}

#[test]
fn a_hopeless_dynamic_programme_gives_way_before_its_memory_is_full() {
    const PATHS_IN_MEMORY: u64 = (48 << 20) / 40;
    let parameters = [("configuration", "dp"), ("memory", "64"), ("warm-up", "0")];
    let mut solver = solver(&instance(by_name("m2n40Q40A").unwrap()), "exact", &parameters);
    let paths = loop {
        solver.advance(100_000, &mut ());
        if let Some(proof) = solver.progress().proof.as_ref().filter(|proof| proof.nodes > 0) {
            break proof.paths;
        }
        assert!(!solver.is_finished());
    };
    assert!((1..PATHS_IN_MEMORY / 4).contains(&paths), "{paths}");
}

#[test]
fn one_trees_bound_the_tour_and_meet_it_on_a_line() {
    let bound = |instance: &Instance| {
        with_run(instance, async |run| {
            let mut trees = OneTrees::new(run.size());
            while !trees.has_converged() {
                trees.improve(run).await;
            }
            trees.bound
        })
    };
    for (seed, tiny) in tiny_instances(100) {
        assert!(bound(&tiny) <= enumerated_optimum(&tiny).unwrap_or(f64::INFINITY), "seed {seed}");
    }
    assert!((17.5..=18.0).contains(&bound(&instance(on_a_line(1, &[&[0_i64][..]; 10])))));
}

/// The bound that a tree ends with, the length of its best tour, and its most open nodes.
fn grown<E: Engine + 'static>(instance: &Instance, memory: usize) -> (f64, f64, usize) {
    with_run(instance, async move |run| {
        let network = Rc::new(Network::new(run).await);
        let strategy = Strategy { memory, ..Strategy::named("m4", run.instance()) };
        let root = Snapshot::root(run, &network, strategy.formulation, &|_, _| true, []).await;
        let (mut tree, mut widest) = (Tree::<E>::new(network, strategy, root, Lines::all(0)), 0);
        while tree.open_nodes() > 0 && tree.nodes < 2000 {
            tree.step(run).await;
            widest = widest.max(tree.open_nodes());
        }
        (tree.bound(), tree.upper(), widest)
    })
}

#[test]
fn short_of_memory_the_tree_stays_small_and_its_bound_stays_valid() {
    let tight = instance(by_name("n20q10A").unwrap());
    let (roomy, cramped) =
        (grown::<DualSimplex>(&tight, usize::MAX), grown::<DualSimplex>(&tight, 12_000));
    assert_eq!((roomy.0, roomy.1), (4963.0, 4963.0));
    assert!(
        cramped.0 <= 4963.0 && cramped.0 > 4000.0 && cramped.2 < roomy.2 / 2,
        "{cramped:?} {roomy:?}"
    );
}

thread_local!(static ENGINES_MADE: Cell<u64> = const { Cell::new(0) });

/// Lies in one solve out of three.
struct Faulty(DualSimplex, Random);

impl Default for Faulty {
    fn default() -> Self {
        Self(DualSimplex::default(), seeded(ENGINES_MADE.replace(ENGINES_MADE.get() + 1)))
    }
}

impl Engine for Faulty {
    fn solve(&mut self, work: usize) -> Outcome {
        match (self.0.solve(work), self.1.random_range(0..18)) {
            (Outcome::Paused, _) => Outcome::Paused,
            (_, 0) => Outcome::Failed,
            (_, 1 | 2) => Outcome::Infeasible,
            (outcome, _) => outcome,
        }
    }
    fn multipliers(&mut self) -> Vec<f64> {
        let fault = self.1.random_range(0..18);
        let spoil = |dual: f64| match fault {
            0 => dual * self.1.random_range(0.5..2.0),
            1 => dual + self.1.random_range(-1e12..1e12),
            2 => [dual, -dual, f64::NAN, f64::MAX][self.1.random_range(0..4)],
            _ => dual,
        };
        self.0.multipliers().into_iter().map(spoil).collect()
    }
    fn probe(&mut self, _: &[Entry], _: f64, _: usize, enough: f64) -> f64 {
        enough
    }
    fn add_column(&mut self, cost: f64, entries: &[Entry]) {
        self.0.add_column(cost, entries);
    }
    fn add_row(&mut self, entries: &[Entry], limit: f64, equal: bool) {
        self.0.add_row(entries, limit, equal);
    }
    fn retain_rows(&mut self, keep: &[bool]) {
        self.0.retain_rows(keep);
    }
    fn start_from(&mut self, columns: &[Place], rows: &[Place]) {
        self.0.start_from(columns, rows);
    }
    fn value(&self, column: usize) -> f64 {
        self.0.value(column)
    }
    fn column_place(&self, column: usize) -> Place {
        self.0.column_place(column)
    }
    fn row_place(&self, row: usize) -> Place {
        self.0.row_place(row)
    }
    fn take_work(&mut self) -> usize {
        self.0.take_work()
    }
}

#[test]
fn a_faulty_lp_weakens_the_claim_but_never_makes_it_false() {
    let mut weakened = 0;
    for (seed, tiny) in tiny_instances(400) {
        let optimum = enumerated_optimum(&tiny).unwrap_or(f64::INFINITY);
        let (bound, upper, _) = grown::<Faulty>(&tiny, usize::MAX);
        assert!(
            bound <= optimum * (1.0 + 1e-9) && upper >= optimum,
            "seed {seed}: {bound} {optimum}"
        );
        weakened += usize::from(bound < upper);
    }
    assert!((20..380).contains(&weakened), "{weakened}");
}

#[test]
fn the_simplex_agrees_with_microlp_as_rows_come_and_go() {
    use microlp::{ComparisonOp, OptimizationDirection};
    let (mut optimal, mut infeasible) = (0, 0);
    for seed in 0..150 {
        let (random, mut ours) = (&mut seeded(seed), DualSimplex::default());
        let costs = Vec::from_iter((0..20).map(|_| f64::from(random.random_range(-3..6))));
        costs.iter().for_each(|&cost| ours.add_column(cost, &[]));
        let mut rows = Vec::new();
        for round in 0..24 {
            let entries = (0..20)
                .map(|column| (column, [0.0, 0.0, 0.0, 1.0, -1.0, 0.5][random.random_range(0..6)]));
            let entries = Vec::from_iter(entries.filter(|entry| entry.1 != 0.0));
            let (limit, equal) = (f64::from(random.random_range(-2..2)), round < 3);
            ours.add_row(&entries, limit, equal);
            rows.push((entries, limit, equal));
            let mut oracle = microlp::Problem::new(OptimizationDirection::Minimize);
            let columns =
                Vec::from_iter(costs.iter().map(|&cost| oracle.add_var(cost, (0.0, 1.0))));
            for (entries, limit, equal) in &rows {
                let terms = Vec::from_iter(
                    entries.iter().map(|&(at, entry)| (columns[at as usize], entry)),
                );
                oracle.add_constraint(
                    &terms,
                    if *equal { ComparisonOp::Eq } else { ComparisonOp::Le },
                    *limit,
                );
            }
            let outcome = ours.solve(usize::MAX);
            let Ok(solved) = oracle.solve() else {
                assert_eq!(outcome, Outcome::Infeasible, "seed {seed}");
                infeasible += 1;
                break;
            };
            let objective: f64 =
                costs.iter().enumerate().map(|(at, cost)| cost * ours.value(at)).sum();
            assert_eq!(outcome, Outcome::Optimal, "seed {seed}");
            assert!(
                (objective - solved.into_solution().unwrap().objective()).abs() < 1e-5,
                "seed {seed}"
            );
            optimal += 1;
            ours.probe(&rows[0].0, rows[0].1 - 1.0, 5, 100.0);
            let keep = Vec::from_iter(
                (0..rows.len()).map(|row| round % 5 > 0 || ours.row_place(row) != Place::Basic),
            );
            ours.retain_rows(&keep);
            let mut kept = keep.iter();
            rows.retain(|_| *kept.next().unwrap());
            if rows.is_empty() {
                break;
            }
        }
    }
    assert!(optimal > 500 && infeasible > 30, "{optimal} {infeasible}");
}

/// Three pickups of 2 and two deliveries of 3 need a capacity of 4: a case of 3-partition.
#[test]
fn an_instance_with_no_plain_obstacle_is_refuted_with_a_reason() {
    let problem: Problem = on_a_line(3, &[&[0], &[2], &[2], &[2], &[-3], &[-3]]);
    assert!(quick_refutation(&instance(problem.clone())).is_none());
    let mut solver = solver(&instance(problem), "exact", &[]);
    solver.advance(PLENTY, &mut ());
    assert_eq!((solver.status(), solver.lower_bound()), (Status::Infeasible, None));
    assert!(solver.reason().unwrap().contains("the capacity of 3"));
}
