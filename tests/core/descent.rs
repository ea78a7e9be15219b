//! The shared descents, against every move tried the slow way.

use std::cell::RefCell;
use std::rc::Rc;

use loadline::model::{Instance, Metric, Problem, check};
use loadline::moves::{Move, Operator, Reach, Reconnection, Score, Tables, Tour};
use loadline::search::{Conclusion, Descent, Goal, Scan, Task};

use crate::support::*;

fn symmetric(seed: u64, stops: usize) -> Rc<Instance> {
    let problem = random_problem(seed, stops, 1 + seed as usize % 2);
    Rc::new(instance(Problem { metric: Metric::Rounded, ..problem }))
}

fn checked(tour: &Tour, change: &Move) -> Score {
    let audit = check(tour.tables().instance(), &tour.order_after(change)).unwrap();
    Score { overload: audit.overload, length: audit.cost }
}

#[test]
fn a_scan_finds_the_best_3_opt_move_for_each_kind_of_goal() {
    const N: usize = 10;
    let pairs = (1..=N).flat_map(|i| (i + 1..=N).map(move |j| (i, j)));
    let triples = pairs.flat_map(|(i, j)| (j + 1..=N).map(move |k| [i, j, k]));
    let moves: Vec<_> = triples
        .flat_map(|cuts| Reconnection::ALL.map(|kind| Move::three_opt(kind, cuts, N)))
        .collect();
    for seed in 0..60 {
        let order = random_order(&mut seeded(seed), N);
        let tour = Tour::new(Rc::new(Tables::new(symmetric(seed, N))), &order);
        let scanned = |goal| {
            let mut scan = Scan::new(goal, Reach::Nearest);
            (0..N).for_each(|stop| _ = scan.look_at(Operator::ThreeOptAbcd, &tour, stop));
            scan.best().map(|(_, score)| score)
        };
        let within = |bound: Score| {
            let scores = moves.iter().map(|change| checked(&tour, change));
            scores.filter(move |score| {
                score.overload <= bound.overload && score.length < bound.length
            })
        };
        let Score { overload, length } = tour.score();
        for bound in [
            Score { overload: overload + 2, length },
            Score { overload: (overload - 1).max(0), length: length + 30.0 },
            Score { overload, length: f64::INFINITY },
        ] {
            let expected = within(bound).min_by(Score::rank);
            assert_eq!(scanned(Goal::at_most(&tour, bound)), expected, "seed {seed}");
        }
        let shortest =
            within(Score { overload, length }).map(|score| score.length).reduce(f64::min);
        assert_eq!(scanned(Goal::shortest(&tour, overload)).map(|score| score.length), shortest);
    }
}

#[test]
fn an_eager_descent_leaves_no_better_reversal_or_insertion() {
    // More stops than an ordinary insertion has neighbours.
    const N: usize = 40;
    for seed in 0..8 {
        let result = Rc::new(RefCell::new(None));
        let slot = result.clone();
        let mut task = Task::new(symmetric(seed, N), seed, async move |run| {
            let mut tour = run.tour(&random_order(&mut seeded(seed), N));
            let descent = Descent { operators: Operator::ALL[..3].to_vec(), slack: 0.0 };
            descent.run_eagerly(run, &mut tour).await;
            slot.replace(Some(tour));
            Conclusion::Stopped
        });
        task.advance(u64::MAX, &mut ());
        let tour = result.take().unwrap();
        for (from, cut) in (1..N).flat_map(|from| (1..=N).map(move |cut| (from, cut))) {
            let reversal = (from < cut).then(|| Move::two_opt(from, cut, N));
            let insertion = (cut < from || cut > from + 1).then(|| Move::insertion(from, cut, N));
            for change in reversal.iter().chain(&insertion) {
                let (score, current) = (checked(&tour, change), tour.score());
                assert!(score.length >= current.length || score.overload > current.overload);
            }
        }
    }
}
