use std::rc::Rc;

use loadline::model::{Metric, Problem, check};
use loadline::moves::{Move, Operator, Path, Reconnection, Tables, Tour, shake};

use crate::support::*;

fn tour_of(problem: Problem, order: &[usize]) -> Tour {
    Tour::new(Rc::new(Tables::new(Rc::new(instance(problem)))), order)
}

fn assert_priced_as_the_checker_would(tour: &Tour, change: &Move) {
    let audit = check(tour.tables().instance(), &tour.order_after(change)).unwrap();
    let predicted = tour.score_after(change);
    assert_eq!(predicted.overload, audit.overload, "{change:?}");
    assert!((predicted.length - audit.cost).abs() <= 1e-6 * audit.cost, "{change:?}");
}

#[test]
fn reversal_separates_two_full_pickups() {
    let mut tour = tour_of(on_a_line(5, &[&[0], &[5], &[5], &[-5], &[-5]]), &[0, 1, 2, 3, 4]);
    let reversal = Move::two_opt(2, 4, 5);
    assert_eq!(tour.score().overload, 5);
    assert_eq!(tour.arcs_changed(&reversal), [[[1, 2], [3, 4]], [[1, 3], [2, 4]]]);
    tour.apply(&reversal);
    assert_eq!((tour.order(), tour.score().overload), (&[0, 1, 3, 2, 4][..], 0));
}

#[test]
fn a_mirrored_move_drives_the_same_tour_backwards() {
    let tour = tour_of(figure_one(), &[0, 1, 2, 3, 4]);
    let change = Move::double_bridge([1, 2, 3, 4], 5);
    assert_eq!(tour.order_after(&change), [0, 3, 2, 1, 4]);
    assert_eq!(tour.order_after(&change.mirrored()), [0, 4, 1, 2, 3]);
}

#[test]
fn every_move_is_priced_as_the_checker_would() {
    for seed in 0..60 {
        let (random, n) = (&mut seeded(seed), 4 + seed as usize % 9);
        let products = [1, 3, 9, 20][seed as usize % 4];
        let mut tour = tour_of(random_problem(seed, n, products), &random_order(random, n));
        for operator in Operator::ALL {
            let mut moves =
                vec![shake::three_opt(random, n), shake::double_bridge(random, n).mirrored()];
            for stop in 0..n {
                operator.moves_at(&tour, stop, 10.0, &mut |change| moves.push(change));
            }
            for change in moves.iter().step_by(1 + moves.len() / 200) {
                assert_priced_as_the_checker_would(&tour, change);
            }
            tour.apply(&moves[0]);
        }
    }
}

#[test]
fn neighbour_lists_miss_no_best_move_on_symmetric_costs() {
    const N: usize = 11;
    let pairs = || (1..=N).flat_map(|i| (i + 1..=N).map(move |j| (i, j)));
    let triples = || pairs().flat_map(|(i, j)| (j + 1..=N).map(move |k| [i, j, k]));
    let three_opts = |kinds: &[Reconnection]| -> Vec<Move> {
        triples()
            .flat_map(|cuts| kinds.iter().map(move |&kind| Move::three_opt(kind, cuts, N)))
            .collect()
    };
    let all = [
        (Operator::TwoOpt, pairs().map(|(i, j)| Move::two_opt(i, j, N)).collect()),
        (
            Operator::ForwardInsertion,
            pairs().filter(|(i, j)| i + 1 < *j).map(|(i, j)| Move::insertion(i, j, N)).collect(),
        ),
        (
            Operator::BackwardInsertion,
            pairs().filter(|&(_, j)| j < N).map(|(i, j)| Move::insertion(j, i, N)).collect(),
        ),
        (Operator::ThreeOptB, three_opts(&Reconnection::ALL[..1])),
        (Operator::ThreeOptAcd, three_opts(&Reconnection::ALL[1..])),
        (Operator::ThreeOptAbcd, three_opts(&Reconnection::ALL)),
    ];
    for seed in 0..20 {
        let problem = Problem { metric: Metric::Rounded, ..random_problem(seed, N, 1) };
        let tour = tour_of(problem, &random_order(&mut seeded(seed), N));
        for (operator, moves) in &all {
            let mut found = tour.score().length;
            let shortest =
                moves.iter().map(|change| tour.length_after(change)).fold(found, f64::min);
            for stop in 0..N {
                operator.moves_at(&tour, stop, 0.0, &mut |change| {
                    found = found.min(tour.length_after(&change))
                });
            }
            assert_eq!(found, shortest, "{operator:?}, seed {seed}");
        }
    }
}

#[test]
fn a_path_from_any_stop_closes_into_the_tour_it_promised() {
    for seed in 0..100 {
        let tables = Rc::new(Tables::new(Rc::new(instance(random_problem(seed, 9, 3)))));
        let mut path = Path::new(tables.clone());
        path.restart(seed as usize % 9);
        while let Some(stop) = path.least_overloading(|to| tables.cost(path.last(), to)) {
            path.push(stop);
        }
        let tour = path.close();
        assert_eq!(tour.score.overload, check(tables.instance(), &tour.order).unwrap().overload);
    }
}
