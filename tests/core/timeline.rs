use std::ops::ControlFlow;

use loadline::methods::catalogue;
use loadline::model::{Instance, Metric, Problem};
use loadline::search::{Step, StepKind};
use loadline::timeline::{Destination, Grain, Limits, Timeline};
use loadline::{Settings, Solver, Status};
use rand::RngExt;

use crate::support::{instance, on_a_line, seeded};

const STEPS: usize = 300;
/// Room for a dozen steps, so that most trips back must replay the search.
const TIGHT: Limits = Limits { steps: STEPS, window_bytes: 4000 };

fn example() -> Instance {
    let demands = [0, 3, 2, -3, -2, 3, -1, -3, 2, -2, 3, -2];
    let row = |i: usize| ((i * 37 % 50) as f64, (i * i * 11 % 47) as f64, vec![demands[i]]);
    instance(Problem::numbered("example", 4, Metric::Rounded, (0..demands.len()).map(row)))
}

fn timeline(instance: Instance, method: &str) -> Timeline {
    Timeline::new(instance, Settings::new(method, 1), TIGHT).unwrap()
}

fn go(timeline: &mut Timeline, destination: Destination) -> usize {
    (0..100_000).find_map(|_| timeline.seek(destination, 20_000)).expect("it arrives")
}

/// The first steps of a run, straight from the solver.
fn watched(method: &str) -> Vec<Step> {
    let mut solver = Solver::new(example(), &Settings::new(method, 1), None).unwrap();
    let mut steps = Vec::new();
    solver.advance(50_000_000, &mut |step| {
        steps.push(step);
        if steps.len() < STEPS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    steps
}

#[test]
fn every_method_gives_the_same_frames_in_any_order_within_the_memory_limit() {
    for method in catalogue() {
        let (steps, random) = (watched(method.name), &mut seeded(1));
        let mut timeline = timeline(example(), method.name);
        for _ in 0..6 {
            let index = random.random_range(0..steps.len());
            for index in [index, index.saturating_sub(1), index] {
                assert_eq!(go(&mut timeline, Destination::At { index }), index);
                assert_eq!(timeline.step(index), Some(&steps[index]), "{}", method.name);
                assert!(timeline.window_bytes() <= TIGHT.window_bytes);
            }
        }
    }
}

#[test]
fn each_grain_stops_at_its_own_steps_in_both_directions() {
    let steps = watched("hybrid-1");
    let is_tour = |step: &Step| step.closed && step.overload == 0 && step.kind != StepKind::Reject;
    let stops_at = |grain: Grain, at: usize| {
        let (old, new) = (&steps[at - 1].activity, &steps[at]);
        let beaten = |other: &Step| !is_tour(other) || new.length < other.length - 1e-6;
        match grain {
            Grain::Move => true,
            Grain::Operator => {
                old.phase != new.activity.phase || old.operator != new.activity.operator
            }
            Grain::Phase => old.phase != new.activity.phase,
            Grain::Rejection => new.kind == StepKind::Reject,
            Grain::Record => is_tour(new) && steps[..at].iter().all(beaten),
        }
    };
    for grain in [Grain::Move, Grain::Operator, Grain::Phase, Grain::Rejection, Grain::Record] {
        let expected: Vec<usize> = (1..STEPS).filter(|&at| stops_at(grain, at)).collect();
        assert!(!expected.is_empty(), "{grain:?}");
        let mut timeline = timeline(example(), "hybrid-1");
        let mut index = 0;
        for &next in &expected {
            index = go(&mut timeline, Destination::After { index, grain });
            assert_eq!(index, next, "{grain:?}");
        }
        for &previous in expected.iter().rev().skip(1).chain(&[0]) {
            index = go(&mut timeline, Destination::Before { index, grain });
            assert_eq!(index, previous, "{grain:?}");
        }
    }
}

#[test]
fn the_film_ends_at_its_limit_and_the_overview_covers_it() {
    let mut timeline = timeline(example(), "hybrid-1");
    assert_eq!(go(&mut timeline, Destination::At { index: usize::MAX }), STEPS - 1);
    assert!(timeline.is_complete() && timeline.ending().is_none());
    assert_eq!(timeline.overview(7).len(), 7);
    let phases: Vec<_> = timeline.overview(1000).iter().map(|span| span.phase).collect();
    assert_eq!(phases, Vec::from_iter(watched("hybrid-1").iter().map(|step| step.activity.phase)));
}

#[test]
fn an_instance_refuted_at_once_has_no_steps_but_a_reason() {
    let mut timeline = timeline(instance(on_a_line(1, &[&[0], &[2], &[-2]])), "hybrid-1");
    assert_eq!(go(&mut timeline, Destination::At { index: 0 }), 0);
    assert!(timeline.step(0).is_none() && timeline.overview(10).is_empty());
    assert!(matches!(timeline.ending(), Some((Status::Infeasible, Some(_)))));
}
