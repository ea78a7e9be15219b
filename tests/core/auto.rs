//! The default method, on budgets of counted work: 10⁶ is about a hundredth of a second.

use std::ops::ControlFlow;

use loadline::generate::{self, Recipe, Shape};
use loadline::model::{Audit, Metric, Problem, StartLoad};
use loadline::search::{Phase, Step, Work};
use loadline::{Settings, Solver, Status};

use crate::support::*;

fn solved(problem: &Problem, method: &str, work: Work, warm_start: Option<&[usize]>) -> Solver {
    let settings = Settings::new(method, 1);
    let mut solver = Solver::new(instance(problem.clone()), &settings, warm_start).unwrap();
    solver.advance(work, &mut ());
    solver
}

fn audit(problem: &Problem, method: &str, work: Work) -> Audit {
    solved(problem, method, work, None).best().unwrap().audit.clone()
}

fn made(shape: Shape, products: usize, capacity: i64) -> Problem {
    generate::random(&Recipe { stops: 60, products, capacity, seed: 5, shape }).unwrap()
}

#[test]
fn the_tightest_classic_instances_fit_at_once_and_beat_the_paper() {
    for name in ["m3n100Q30C", "m4n100Q40D", "m5n200Q50C"] {
        let problem = generate::by_name(name).unwrap();
        let audit = audit(&problem, "auto", 5_000_000);
        assert!(audit.fits(), "{name}");
        assert!(audit.cost < generate::published_for(&problem).unwrap().cost, "{name}");
    }
}

#[test]
fn it_reaches_published_optima() {
    for name in ["n20q10C", "n30q10D", "n30q20E", "n40q40F"] {
        let problem = generate::by_name(name).unwrap();
        let published = generate::published_for(&problem).unwrap();
        assert!(published.optimal);
        assert_eq!(audit(&problem, "auto", 10_000_000).cost, published.cost, "{name}");
    }
}

#[test]
fn it_reaches_proved_optima_for_any_costs_and_start_load() {
    let mut compared = 0;
    for seed in 0..40 {
        let problem = random_problem(seed, 11 + seed as usize % 3, 1 + seed as usize % 4);
        let proof = solved(&problem, "exact", Work::MAX, None);
        let found = solved(&problem, "auto", 1_000_000, None);
        if proof.status() == Status::Optimal {
            let [found, optimum] = [found, proof].map(|side| side.best().unwrap().audit.clone());
            assert!(found.fits() && (found.cost - optimum.cost).abs() < 1e-6, "seed {seed}");
            compared += 1;
        } else {
            assert_ne!(found.status(), Status::Feasible, "seed {seed}");
        }
    }
    assert!(compared >= 20, "only {compared} instances were feasible");
}

#[test]
fn it_beats_hybrid_1_on_whatever_the_model_allows() {
    let mut large = made(Shape::Uniform, 3, 30);
    large.capacity *= 30_000_000;
    large.stops.iter_mut().flat_map(|stop| &mut stop.demand).for_each(|units| *units *= 30_000_000);
    let given = StartLoad::Given { load: vec![12, 11, 10] };
    let others = [
        large,
        made(Shape::Uniform, 12, 140),
        Problem { start: StartLoad::Empty, ..made(Shape::Uniform, 2, 30) },
        Problem { start: given, ..made(Shape::Uniform, 3, 45) },
    ];
    let problems = Shape::ALL.map(|shape| made(shape, 3, 30)).into_iter().chain(others);
    for (index, problem) in problems.enumerate() {
        let [ours, theirs] = ["auto", "hybrid-1"].map(|method| audit(&problem, method, 4_000_000));
        assert!(ours.fits(), "problem {index}");
        assert!(!theirs.fits() || ours.cost < theirs.cost, "problem {index}");
    }
}

#[test]
fn stops_in_tight_bunches_are_no_harder_than_stops_that_coincide() {
    for seed in 0..6 {
        let recipe = Recipe { stops: 30, products: 3, capacity: 25, seed, shape: Shape::Uniform };
        let scattered = Problem { metric: Metric::Euclidean, ..generate::random(&recipe).unwrap() };
        let [coincident, bunched] = [0.0, 0.001].map(|width| {
            let mut problem = scattered.clone();
            for (index, stop) in problem.stops.iter_mut().enumerate() {
                let site = &scattered.stops[index % 6];
                (stop.x, stop.y) = (site.x + width * stop.x, site.y + width * stop.y);
            }
            audit(&problem, "auto", 10_000_000)
        });
        assert!(bunched.fits(), "seed {seed}");
        assert!(bunched.cost < 1.1 * coincident.cost, "seed {seed}");
    }
}

#[test]
fn it_takes_a_forbidden_arc_if_nothing_else_fits() {
    // Pickups and deliveries of a full load must alternate, and that is what is forbidden.
    let mut problem = on_a_line(5, &[&[5i64][..], &[-5]].repeat(6));
    let cost = |at: usize| {
        if (at / 12 + at % 12) % 2 == 1 && at % 12 == 3 { 1e9 } else { 1.0 + (at % 7) as f64 }
    };
    problem.metric = Metric::Matrix { costs: (0..144).map(cost).collect() };
    let audit = audit(&problem, "auto", 5_000_000);
    assert!(audit.fits() && (1e9..2e9).contains(&audit.cost), "{audit:?}");
}

#[test]
fn service_times_in_a_matrix_do_not_lengthen_the_driving() {
    let plain = generate::by_name("m3n100Q30A").unwrap();
    let (model, driving) = (instance(plain.clone()), audit(&plain, "auto", 10_000_000).cost);
    let time = |stop: usize| (600 + 37 * stop % 900) as f64;
    for on_leaving in [0.0, 0.5, 1.0] {
        let cost = |(from, to): (usize, usize)| {
            model.cost(from, to) + on_leaving * time(from) + (1.0 - on_leaving) * time(to)
        };
        let costs = (0..10_000).map(|at| cost((at / 100, at % 100))).collect();
        let timed = Problem { metric: Metric::Matrix { costs }, ..plain.clone() };
        let total = audit(&timed, "auto", 10_000_000).cost;
        assert!(total - (0..100).map(time).sum::<f64>() < 1.04 * driving, "{on_leaving}");
    }
}

#[test]
fn mixed_tours_fit_and_get_shorter_as_the_pool_improves() {
    let mut solver = solved(&generate::by_name("n60q10A").unwrap(), "auto", 0, None);
    let mut mixes = Vec::new();
    solver.advance(40_000_000, &mut |step: Step| {
        mixes
            .extend((step.activity.operator == "mix" && step.overload == 0).then_some(step.length));
        ControlFlow::Continue(())
    });
    let mean = |lengths: &[f64]| lengths.iter().sum::<f64>() / lengths.len() as f64;
    assert!(mixes.len() > 40, "{} mixes fit", mixes.len());
    assert!(mean(&mixes[mixes.len() - 20..]) < mean(&mixes[..20]));
}

#[test]
fn a_guided_beam_keeps_a_fixed_start_load() {
    let problem = Problem { start: StartLoad::Empty, ..made(Shape::Uniform, 3, 40) };
    let mut solver = solved(&problem, "auto", 25_000_000, None);
    let mut fits = Vec::new();
    solver.advance(5_000_000, &mut |step: Step| {
        fits.extend(step.caption.starts_with("A beam").then_some(step.overload == 0));
        ControlFlow::Continue(())
    });
    assert!(fits.len() >= 3 && fits.contains(&true), "{fits:?}");
}

#[test]
fn it_keeps_improving() {
    let mut solver = solved(&generate::by_name("m4n200Q40C").unwrap(), "auto", 1_000_000, None);
    for work in [4_000_000, 25_000_000] {
        let before = solver.best().unwrap().score();
        solver.advance(work, &mut ());
        assert!(solver.best().unwrap().score().beats(before), "after {work} more");
    }
}

#[test]
fn after_an_edit_it_mends_the_old_tour() {
    let mut problem = generate::by_name("m3n100Q50C").unwrap();
    let old = solved(&problem, "auto", 10_000_000, None).best().unwrap().order.clone();
    problem.capacity -= 2;
    problem.stops[7].x += 150.0;
    assert_eq!(solved(&problem, "auto", 0, Some(&old)).status(), Status::Unknown);

    let is_old = |leg: &&[usize]| old.windows(2).any(|pair| pair.iter().all(|s| leg.contains(s)));
    let [warm, cold] = [Some(&old[..]), None].map(|start| {
        let new = solved(&problem, "auto", 2_000_000, start).best().unwrap().clone();
        assert!(new.audit.fits());
        new.order.windows(2).filter(is_old).count()
    });
    assert!(warm > cold && warm >= 50, "{warm} legs kept, against {cold} from scratch");
}

#[test]
fn a_display_sees_the_beams_front_and_then_the_annealing_tour() {
    let mut solver = solved(&generate::by_name("m3n100Q30C").unwrap(), "auto", 0, None);
    let mut sights = Vec::new();
    for _ in 0..400 {
        solver.advance(1000, &mut ());
        let working = solver.working();
        sights.push((solver.activity().phase, !working.front.is_empty(), working.closed));
    }
    let first = |sight| sights.iter().position(|&seen| seen == sight).unwrap();
    assert!(first((Phase::Beam, true, false)) < first((Phase::Annealing, false, true)));
}
