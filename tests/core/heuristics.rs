//! What is particular to the methods of the 2004, 2009 and 2011 papers.

use std::ops::ControlFlow;
use std::rc::Rc;

use loadline::generate;
use loadline::model::{Instance, Metric, Problem, Quantity, StartLoad, check};
use loadline::moves::{Move, Path, Tables, Tour, shake};
use loadline::search::{Phase, Step, StepKind};
use loadline::{Settings, Solver, Status};
use rand::RngExt;

use crate::support::*;

const METHODS: [&str; 4] = ["multistart", "grasp", "seq-gvns", "mix-gvns"];

fn classic(name: &str) -> Instance {
    instance(generate::by_name(name).unwrap())
}

fn tables(instance: Instance) -> Rc<Tables> {
    Rc::new(Tables::new(Rc::new(instance)))
}

fn solver(instance: Instance, method: &str, parameters: &[(&str, &str)]) -> Solver {
    let mut settings = Settings::new(method, 1);
    settings.parameters.extend(parameters.iter().map(|&(name, value)| (name.into(), value.into())));
    Solver::new(instance, &settings, None).unwrap()
}

/// The steps of a short run, without the moves that were turned down.
fn steps(instance: Instance, method: &str, parameters: &[(&str, &str)]) -> Vec<Step> {
    let mut steps = Vec::new();
    solver(instance, method, parameters).advance(1_500_000, &mut |step: Step| {
        steps.extend((step.kind != StepKind::Reject).then_some(step));
        ControlFlow::Continue(())
    });
    steps
}

/// What is on board on leaving each stop, by stop.
fn load_at_each_stop(instance: &Instance, order: &[usize]) -> Vec<Vec<Quantity>> {
    let loads = check(instance, order).unwrap().loads;
    let mut by_stop: Vec<_> = order.iter().zip(loads).collect();
    by_stop.sort();
    by_stop.into_iter().map(|(_, load)| load).collect()
}

/// K / n, for one product.
fn mean_pickup(instance: &Instance) -> f64 {
    let total: Quantity = instance.stops().iter().map(|stop| stop.picked_up()).sum();
    total as f64 / instance.size() as f64
}

#[test]
fn the_path_in_the_2004_paper_is_entered_with_3_to_8_or_backwards_with_4_to_9() {
    let entry_loads = |order: [usize; 3]| -> Vec<Quantity> {
        let fits = |&load: &Quantity| {
            // Stop 1 fills an empty vehicle to `load`, and the last stop keeps the depot out of it.
            let line = on_a_line(10, &[&[0], &[load], &[2], &[-5], &[1], &[2 - load]]);
            let mut path = Path::new(tables(instance(Problem { start: StartLoad::Empty, ..line })));
            [1].into_iter().chain(order).for_each(|stop| path.push(stop));
            path.score().fits()
        };
        (0..=10).filter(fits).collect()
    };
    assert_eq!(entry_loads([2, 3, 4]), [3, 4, 5, 6, 7, 8]);
    assert_eq!(entry_loads([4, 3, 2]), [4, 5, 6, 7, 8, 9]);
}

#[test]
fn multistart_overloads_only_slightly_and_repairs_only_to_a_shorter_tour() {
    let threshold = 2.0 * mean_pickup(&classic("n30q10A"));
    let (mut fitted, mut excursions, mut repairs) = (f64::INFINITY, 0, 0);
    for pair in steps(classic("n30q10A"), "multistart", &[]).windows(2) {
        let (before, after) = (&pair[0], &pair[1]);
        match after.kind {
            StepKind::Extend => fitted = f64::INFINITY,
            StepKind::Move if before.overload == 0 => {
                fitted = if before.closed { before.length } else { f64::INFINITY };
                assert!((after.overload as f64) < threshold && after.length < fitted, "{after:?}");
                excursions += usize::from(after.overload > 0);
            }
            StepKind::Move => {
                assert!(after.overload < before.overload && after.length < fitted, "{after:?}");
                repairs += usize::from(after.overload == 0 && fitted.is_finite());
            }
            _ => {}
        }
    }
    assert!(excursions > repairs && repairs > 0);
}

#[test]
fn multistart_begins_at_the_bulkiest_stops_even_from_a_fixed_start_load() {
    for (start, position) in [(StartLoad::Free, 0), (StartLoad::Empty, 1)] {
        let line = on_a_line(9, &[&[0], &[1], &[7], &[-2], &[-6], &[3], &[-3]]);
        let steps = steps(instance(Problem { start, ..line }), "multistart", &[("starts", "2")]);
        let openings = steps.iter().filter(|step| step.order.len() == 2);
        assert_eq!(openings.map(|step| step.order[position]).collect::<Vec<_>>(), [2, 4]);
    }
}

#[test]
fn the_penalty_draws_the_greedy_step_past_a_near_stop_to_an_unlike_one() {
    let first_arc = |weight| {
        let line = on_a_line(10, &[&[0], &[-1], &[6], &[9], &[1], &[-8], &[-7]]);
        steps(instance(line), "multistart", &[("starts", "1"), ("c", weight)])[0].order.clone()
    };
    // Stop 2 is as near as stop 4, but 9 + 6 would not fit.
    assert_eq!(first_arc("0"), [3, 4]);
    assert_eq!(first_arc("10"), [3, 5]);
}

#[test]
fn the_grasp_threshold_only_shrinks() {
    let first_threshold = (3.0 * mean_pickup(&classic("n30q10A"))).ceil() as Quantity;
    let (mut threshold, mut shrunk) = (0, 0);
    for pair in steps(classic("n30q10A"), "grasp", &[("iterations", "1000")]).windows(2) {
        let (before, after) = (&pair[0], &pair[1]);
        if after.kind != StepKind::Move {
            continue;
        }
        if before.kind == StepKind::Move {
            shrunk += usize::from(after.overload > 0);
        } else {
            threshold = first_threshold.max(before.overload);
        }
        assert!(after.overload == 0 || after.overload < threshold, "{after:?}");
        assert!(after.length < before.length, "{after:?}");
        threshold = after.overload;
    }
    assert!(shrunk > 0);
}

#[test]
fn grasp_draws_from_the_whole_restricted_list() {
    let steps = steps(classic("n30q20A"), "grasp", &[("rcl", "4")]);
    let extensions = steps.iter().filter(|step| step.kind == StepKind::Extend);
    let rank = |step: &Step| step.candidates.iter().position(|stop| step.order.ends_with(&[*stop]));
    let ranks: std::collections::BTreeSet<_> = extensions.map(rank).collect();
    assert!(ranks.into_iter().eq((0..4).map(Some)));
}

#[test]
fn grasp_lengthens_a_tour_only_after_every_iteration_has_failed_to_fit() {
    let lengthens = |steps: &[Step]| {
        let longer = |pair: &[Step]| {
            pair[1].kind == StepKind::Move && pair[0].closed && pair[1].length > pair[0].length
        };
        steps.windows(2).any(longer)
    };
    let steps = steps(classic("m3n30Q30A"), "grasp", &[("iterations", "1")]);
    let first = steps.iter().position(|step| step.caption.starts_with("Tour 1:")).unwrap();
    let second = steps.iter().position(|step| step.caption.starts_with("Tour 2:")).unwrap();
    assert!(steps[first].overload > 0);
    assert!(!lengthens(&steps[..first]) && lengthens(&steps[first..second]));
}

#[test]
fn grasp_ends_by_moving_single_stops() {
    // So few neighbours leave VND_2 something to do.
    let steps = steps(classic("n60q20A"), "grasp", &[("iterations", "1"), ("neighbours", "0.2")]);
    let moves = steps.iter().filter(|step| step.kind == StepKind::Move);
    let mut operators: Vec<_> = moves.map(|step| step.activity.operator).collect();
    operators.dedup();
    assert_eq!(operators, ["2-opt", "3-opt-abcd", "fw-ins", "bw-ins"]);
}

#[test]
fn one_reversal_makes_the_optimal_tour_of_n20q10b() {
    // Section 3.2 of the 2011 paper: the demands are the differences of the loads that it prints.
    let ids = [1, 11, 17, 14, 19, 4, 8, 20, 15, 18, 12, 6, 2, 10, 16, 9, 13, 5, 7, 3];
    let loads_before = [8, 3, 8, 0, 10, 7, 8, 1, 7, 1, 3, 3, 0, 5, 6, 7, 3, 4, 0, 0];
    let loads_after = [8, 3, 8, 0, 10, 7, 8, 1, 7, 1, 3, 3, 4, 9, 6, 7, 3, 4, 0, 0];
    let (order, mut problem) = (ids.map(|id| id - 1), generate::by_name("n20q10B").unwrap());
    for (at, &stop) in order.iter().enumerate() {
        problem.stops[stop].demand = vec![loads_before[at] - loads_before[(at + 19) % 20]];
    }
    let tour = Tour::new(tables(instance(problem.clone())), &order);
    let reversal = Move::two_opt(12, 15, 20);
    let (optimal, score) = (tour.order_after(&reversal), tour.score_after(&reversal));
    assert_eq!(optimal[11..16], [6, 16, 10, 2, 9].map(|id| id - 1));
    assert_eq!((score.overload, score.length), (0, 4976.0));
    assert_eq!(check(tour.tables().instance(), &optimal).unwrap().loads.concat(), loads_after);

    let settings = Settings::new("seq-gvns", 1);
    let mut solver = Solver::new(instance(problem), &settings, Some(&order)).unwrap();
    let mut first = None;
    solver.advance(100_000, &mut |step: Step| match step.kind {
        StepKind::Move => {
            first = Some((step.activity.operator, step.order));
            ControlFlow::Break(())
        }
        _ => ControlFlow::Continue(()),
    });
    assert_eq!(first, Some(("2-opt", optimal)));
}

#[test]
fn an_equal_load_shake_keeps_every_load() {
    for draw in [shake::equal_load_three_opt, shake::equal_load_double_bridge] {
        let mut made = [0, 0];
        for seed in 0..200 {
            let (random, products) = (&mut seeded(seed), 1 + seed as usize % 2);
            let order = random_order(random, 60);
            let tour = Tour::new(tables(instance(random_problem(seed, 60, products))), &order);
            let loads = |order: &[usize]| load_at_each_stop(tour.tables().instance(), order);
            for change in (0..5).filter_map(|_| draw(random, &tour)) {
                assert_ne!(tour.order_after(&change), order);
                assert_eq!(loads(&tour.order_after(&change)), loads(&order), "seed {seed}");
                made[products - 1] += 1;
            }
        }
        assert!(made[0] > 0 && made[1] > 0, "{made:?}");
    }
}

#[test]
fn gvns_never_leaves_the_tours_that_fit() {
    for (method, name) in [("seq-gvns", "n30q10A"), ("mix-gvns", "m3n30Q40A")] {
        let steps = steps(classic(name), method, &[]);
        let fitted = steps.iter().position(|step| step.closed && step.overload == 0).unwrap();
        assert!(steps[fitted..].iter().all(|step| step.overload == 0), "{method}");
        assert!(steps[fitted..].iter().any(|step| step.activity.phase == Phase::Shake));
    }
}

#[test]
fn the_gvns_constructor_takes_the_bulkiest_close_stop() {
    let steps = steps(classic("n30q20A"), "seq-gvns", &[("cl", "5")]);
    let problem = generate::by_name("n30q20A").unwrap();
    let size = |&stop: &usize| problem.stops[stop].demand[0].abs();
    let choices: Vec<_> = steps.iter().filter(|step| !step.candidates.is_empty()).collect();
    assert_eq!(choices.iter().map(|step| step.candidates.len()).max(), Some(5));
    for step in choices {
        assert_eq!(step.order.last().map(size), step.candidates.iter().map(size).max());
    }
}

#[test]
fn the_mixed_descent_ends_after_its_trials_have_failed_in_a_row() {
    let steps = steps(classic("n30q10A"), "mix-gvns", &[("trials", "3")]);
    let (nested, outer) = (7, 8);
    let verdicts: Vec<_> = steps.iter().filter(|step| step.activity.line >= nested).collect();
    let descents: Vec<_> = verdicts.split(|step| step.activity.line == outer).collect();
    assert!(descents.iter().any(|trials| trials.len() > 3));
    for trials in &descents[..descents.len() - 1] {
        let failures = trials.iter().rev().take_while(|step| step.caption.starts_with("No better"));
        assert_eq!(failures.count(), 3);
    }
}

#[test]
fn each_method_reaches_a_published_optimum() {
    // Table 1 of the 2009 paper.
    for (method, (name, optimum)) in METHODS
        .into_iter()
        .flat_map(|method| [("n20q10A", 4963.0), ("n30q20A", 4918.0)].map(|row| (method, row)))
    {
        let mut solver = solver(classic(name), method, &[]);
        solver.advance(3_000_000, &mut ());
        assert_eq!(solver.status(), Status::Feasible);
        assert_eq!(solver.best().unwrap().audit.cost, optimum, "{method} on {name}");
    }
}

#[test]
fn each_method_fits_several_products_from_any_kind_of_start() {
    for method in METHODS {
        for start in [StartLoad::Free, StartLoad::Given { load: vec![10, 10, 10] }] {
            let problem = Problem { start, ..generate::by_name("m3n30Q50A").unwrap() };
            let mut solver = solver(instance(problem), method, &[]);
            solver.advance(1_500_000, &mut ());
            assert_eq!(solver.status(), Status::Feasible, "{method}");
        }
    }
}

#[test]
fn huge_costs_for_forbidden_arcs_do_not_make_a_descent_cycle() {
    for seed in 0..4 {
        let random = &mut seeded(seed);
        let cost = |_| match random.random_range(0..200) {
            ..50 => 1e12,
            tenths => f64::from(tenths - 49) / 10.0,
        };
        let mut problem = generate::by_name("n30q20A").unwrap();
        problem.metric = Metric::Matrix { costs: (0..900).map(cost).collect() };
        let mut solver =
            Solver::new(instance(problem), &Settings::new("multistart", 1), None).unwrap();
        solver.advance(20_000_000, &mut ());
        assert!(solver.is_finished(), "seed {seed}");
    }
}
