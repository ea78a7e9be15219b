use std::ops::ControlFlow;

use loadline::model::{Problem, StartLoad};
use loadline::search::{Phase, Step, StepKind};
use loadline::{Settings, Solver, Status};

use crate::support::*;

fn steps(parameters: &[(&str, &str)]) -> Vec<Step> {
    let mut settings = Settings::new("hybrid-1", 1);
    settings.parameters.extend(parameters.iter().map(|&(name, value)| (name.into(), value.into())));
    let problem = Problem { start: StartLoad::Free, ..random_problem(2, 25, 2) };
    let mut steps = Vec::new();
    Solver::new(instance(problem), &settings, None).unwrap().advance(1_500_000, &mut |step| {
        steps.push(step);
        ControlFlow::Continue(())
    });
    steps
}

#[test]
fn tiny_instances_reach_the_enumerated_optimum() {
    for seed in 0..60 {
        let tiny = instance(random_problem(seed, 4 + seed as usize % 4, 1 + seed as usize % 3));
        let optimum = enumerated_optimum(&tiny);
        let mut solver = Solver::new(tiny, &Settings::new("hybrid-1", seed), None).unwrap();
        solver.advance(1_000_000, &mut ());
        let cost = (solver.status() == Status::Feasible).then(|| solver.best().unwrap().audit.cost);
        assert_eq!(cost.map(|cost| cost as f32), optimum.map(|cost| cost as f32), "seed {seed}");
    }
}

#[test]
fn the_greedy_step_chooses_among_three_candidates() {
    let steps = steps(&[]);
    let choices: Vec<_> = steps.iter().filter(|step| !step.candidates.is_empty()).collect();
    assert!(choices.iter().any(|step| step.candidates.len() == 3));
    for step in choices {
        assert!(step.candidates.contains(step.order.last().unwrap()) && step.overload == 0);
    }
}

#[test]
fn descent_only_improves_and_shaking_never_adds_overload() {
    let mut steps = steps(&[]);
    assert!(steps.iter().any(|step| step.kind == StepKind::Reject));
    assert!(steps.iter().any(|step| step.activity.phase == Phase::Shake));
    steps.retain(|step| step.kind != StepKind::Reject);
    for pair in steps.windows(2).filter(|pair| pair[1].kind == StepKind::Move) {
        let (before, after) = (&pair[0], &pair[1]);
        assert!(after.overload <= before.overload, "{after:?}");
        assert!(after.activity.phase == Phase::Shake || after.length < before.length, "{after:?}");
    }
}

#[test]
fn the_descent_uses_the_operators_it_is_given() {
    let used = |parameters| {
        let descent =
            steps(parameters).into_iter().filter(|step| step.activity.phase == Phase::Descent);
        let names = descent.map(|step| step.activity.operator).filter(|name| !name.is_empty());
        names.collect::<std::collections::BTreeSet<_>>().into_iter().collect::<Vec<_>>()
    };
    assert_eq!(used(&[]), ["2-opt", "3-opt-b", "bw-ins", "fw-ins"]);
    assert_eq!(used(&[("operators", "3-opt-acd, 2-opt")]), ["2-opt", "3-opt-acd"]);
}
