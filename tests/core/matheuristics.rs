//! The heuristics that call branch-and-cut.

use std::ops::ControlFlow;

use loadline::generate::by_name;
use loadline::search::Step;
use loadline::{Solver, Status};

use crate::exact::{solver, tiny_instances};
use crate::support::*;

fn steps(mut solver: Solver, work: u64) -> Vec<Step> {
    let mut steps = Vec::new();
    solver.advance(work, &mut |step| {
        steps.push(step);
        ControlFlow::Continue(())
    });
    steps
}

#[test]
fn with_room_to_change_every_edge_they_reach_the_enumerated_optimum() {
    let wide: [(&str, &[(&str, &str)]); 3] = [
        ("hybrid-2", &[("ms0", "1"), ("round", "1000000")]),
        ("hybrid-3", &[("ms0", "10")]),
        ("local-branching", &[("starts", "1"), ("k", "8"), ("depth", "100")]),
    ];
    for (seed, tiny) in tiny_instances(24) {
        for (method, parameters) in wide {
            let mut solver = solver(&tiny, method, parameters);
            solver.advance(600_000, &mut ());
            let cost = (solver.status() == Status::Feasible)
                .then(|| solver.best().unwrap().audit.cost as f32);
            assert_eq!(
                cost,
                enumerated_optimum(&tiny).map(|cost| cost as f32),
                "{method}, seed {seed}"
            );
            assert_eq!(solver.lower_bound(), None, "a restricted search proves nothing");
        }
    }
}

#[test]
fn mip_rand_keeps_the_arcs_it_names_and_keeps_fewer_after_it_finishes() {
    for name in ["n20q10A", "m2n20Q20A"] {
        let parameters = [("ms0", "5"), ("p1", "0.8"), ("round", "5000")];
        let steps =
            steps(solver(&instance(by_name(name).unwrap()), "hybrid-2", &parameters), 1_000_000);
        let (mut kept, mut counts, mut sketches) = (Vec::new(), Vec::new(), 0);
        for step in &steps {
            if step.caption.starts_with("Keep ") && step.activity.operator == "mip-rand" {
                kept.clone_from(&step.added);
                counts.push(kept.len());
            }
            let Some(sketch) = &step.sketch else { continue };
            sketches += 1;
            for &[a, b] in &kept {
                let is_it = |&&(from, to, _): &&_| {
                    [from, to] == [a, b] || (!sketch.directed && [to, from] == [a, b])
                };
                assert!(sketch.arcs.iter().find(is_it).is_some_and(|arc| arc.2 > 0.999), "{name}");
            }
        }
        assert!(sketches > 0 && counts[..3] == [16, 15, 14], "{name}: {counts:?}");
    }
}

#[test]
fn strategy_three_shakes_both_ways() {
    let steps = steps(
        solver(&instance(by_name("n20q10A").unwrap()), "hybrid-3", &[("ms0", "5")]),
        1_000_000,
    );
    for operator in ["3-opt-rand", "mip-rand"] {
        assert!(steps.iter().any(|step| step.activity.operator == operator), "{operator}");
    }
}

#[test]
fn local_branching_stays_within_k_edges_and_improves_on_multistart() {
    let tight = instance(by_name("n30q10A").unwrap());
    let lengths = ["multistart", "local-branching"].map(|method| {
        let mut solver = solver(&tight, method, &[("starts", "1")]);
        solver.advance(u64::MAX, &mut ());
        solver.best().unwrap().score()
    });
    assert!(lengths[1].fits() && lengths[1].beats(lengths[0]), "{lengths:?}");

    let mut centre = Vec::new();
    for step in
        steps(solver(&tight, "local-branching", &[("starts", "1"), ("depth", "1")]), u64::MAX)
    {
        if step.caption.starts_with("Search the tours") {
            centre = Vec::from_iter(loadline::exact::arcs_of(&step.order));
        }
        if let Some(sketch) = step.sketch {
            let shared = sketch
                .arcs
                .iter()
                .filter(|&&(a, b, _)| centre.contains(&(a, b)) || centre.contains(&(b, a)));
            assert!(shared.map(|arc| arc.2).sum::<f64>() > 25.0 - 1e-4);
        }
    }
    assert!(!centre.is_empty());
}
