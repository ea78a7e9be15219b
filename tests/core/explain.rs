use loadline::model::explain::{Explanation, Unexplainable, blocked_next, explain, unusable_arcs};
use loadline::model::{DEPOT, Instance, Problem, Quantity, StartLoad, check};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::support::{
    every_feasible_tour, figure_one, instance, on_a_line, random_order, random_problem, seeded,
};

fn explained(problem: Problem, path: &[usize]) -> Explanation {
    explain(&instance(problem), path, None).unwrap()
}

fn starting(start: StartLoad, problem: Problem) -> Problem {
    Problem { start, ..problem }
}

/// Whether any load that enters `stops` keeps every load legal, by driving them with the only
/// candidate: the one that the depot dictates, or else the least that never runs out.
fn can_be_driven(instance: &Instance, stops: &[usize]) -> bool {
    let sum =
        |stops: &[usize], k: usize| stops.iter().map(|&s| instance.demand(s)[k]).sum::<Quantity>();
    let depot = stops.iter().position(|&stop| stop == DEPOT);
    let entering = |k: usize| -> Quantity {
        match instance.fixed_start().zip(depot) {
            Some((start, at)) => start[k] - sum(&stops[..=at], k),
            None => -(0..=stops.len()).map(|i| sum(&stops[..i], k)).min().unwrap(),
        }
    };
    (0..=stops.len()).all(|i| {
        let products = 0..instance.product_count();
        let load: Vec<Quantity> = products.map(|k| entering(k) + sum(&stops[..i], k)).collect();
        load.iter().all(|&units| units >= 0) && load.iter().sum::<Quantity>() <= instance.capacity()
    })
}

/// A path from any stop, or as often a tour.
fn random_path(seed: u64, stops: usize) -> Vec<usize> {
    let random = &mut seeded(seed);
    let mut path: Vec<usize> = (0..stops).collect();
    path.shuffle(random);
    path.truncate(random.random_range(1..=2 * stops));
    path
}

#[test]
fn figure_one_needs_four_and_says_why() {
    let found = explained(figure_one(), &[1, 2, 3, 4]);
    assert_eq!(
        found.reason,
        "the stretch 2 → 3 → 4 → 5 does not fit: to serve these stops the vehicle must arrive with \
         1 A and 1 B, so it holds 4 after stop 5; it has room for 3. A capacity of 4 would do for \
         the whole path"
    );
    assert_eq!(found.from_empty.text, "2 − (−1 − 1 + 0) = 4 > 3");
    assert_eq!(found.formula.text, "4 − (0 + 0 + 0) = 4 > 3");
    assert_eq!(found.capacity_needed, Some(4));
}

#[test]
fn figure_one_fits_in_reverse() {
    let found = explained(figure_one(), &[4, 3, 2, 1]);
    assert_eq!((found.stretch, found.capacity_needed), (None, Some(3)));
    assert_eq!(
        found.reason,
        "the path fits: if the vehicle arrives empty, it never runs short and holds at most 3; it \
         has room for 3"
    );
}

#[test]
fn figure_one_violates_the_inequality_of_the_2014_paper() {
    let cut = explained(figure_one(), &[1, 2, 3, 4]).stretch.unwrap().inequality.unwrap();
    let sets: Vec<_> = cut.sets.iter().map(|set| (&set.stops[..], set.complement)).collect();
    assert_eq!(sets, [(&[2, 3, 4][..], false), (&[2, 3, 4], false), (&[1, 2, 3, 4], false)]);
    assert_eq!(cut.bound, "⌈(1 + 2 + 1) / 3⌉ = 2");
}

#[test]
fn no_start_load_rescues_figure_one() {
    let figure = instance(figure_one());
    let tried = |load: &[Quantity]| explain(&figure, &[1, 2, 3, 4], Some(load)).unwrap();
    for load in (0..64).map(|code| [code % 4, code / 4 % 4, code / 16]) {
        assert!(!tried(&load).audit.fits(), "{load:?}");
        assert_eq!(tried(&load).formula.required, 4);
    }
    assert_eq!(
        tried(&[0, 1, 0]).trial.unwrap(),
        "if the vehicle arrives with 1 B, it is 1 A short at stop 2"
    );
    assert_eq!(
        tried(&[1, 1, 0]).trial.unwrap(),
        "if the vehicle arrives with 1 A and 1 B, it holds 4 after stop 5; it has room for 3"
    );
}

#[test]
fn a_stretch_may_wrap_round_the_depot() {
    let problem = on_a_line(3, &[&[0], &[2], &[-1], &[-1], &[-1], &[-1], &[2]]);
    let stretch = explained(problem, &[0, 1, 2, 3, 4, 5, 6]).stretch.unwrap();
    assert_eq!((stretch.from, &stretch.stops[..]), (6, &[6, 0, 1][..]));
    assert_eq!(
        stretch.reason,
        "even if the vehicle arrives empty, it holds 4 after stop 2; it has room for 3"
    );
}

#[test]
fn the_capacity_that_would_do_is_that_of_the_whole_path() {
    let reason = explained(on_a_line(3, &[&[0], &[2], &[2], &[1]]), &[1, 2, 3]).reason;
    assert!(reason.starts_with("the stretch 2 → 3 does not fit"), "{reason}");
    assert!(reason.ends_with("The other stops add to that: a capacity of 5 would do"), "{reason}");
}

#[test]
fn an_empty_start_is_blamed_at_either_end_of_the_tour() {
    let problem = starting(StartLoad::Empty, on_a_line(9, &[&[0], &[1], &[1], &[-3], &[1]]));
    assert_eq!(
        explained(problem.clone(), &[0, 3, 1, 2, 4]).reason,
        "the stretch depot → 4 does not fit: the vehicle leaves the depot empty, so it is 3 A short \
         at stop 4. No capacity would do with this start load"
    );
    assert_eq!(
        explained(problem, &[0, 1, 2, 3, 4]).stretch.unwrap().reason,
        "the vehicle must return to the depot empty, but these stops hand over 1 A more than that"
    );
}

#[test]
fn a_start_load_that_is_itself_impossible_is_blamed_alone() {
    let reason = |load: Quantity, demand: Quantity| {
        let start = StartLoad::Given { load: vec![load] };
        explained(starting(start, on_a_line(3, &[&[0], &[demand]])), &[0, 1])
            .stretch
            .unwrap()
            .reason
    };
    assert_eq!(reason(1, -2), "the start load is 1 A short of what the depot must supply");
    assert_eq!(reason(2, 2), "the vehicle must return to the depot with 4 A; it has room for 3");
    assert!(reason(4, 0).ends_with("holds 4 on leaving the depot; it has room for 3"));
}

#[test]
fn long_lists_of_stops_and_products_are_summed_up() {
    let mut rows: Vec<&[Quantity]> = vec![&[0; 9]];
    rows.extend([&[-1; 9][..]; 10]);
    let reason = explained(on_a_line(89, &rows), &Vec::from_iter(1..=10)).reason;
    assert!(reason.starts_with("the stretch of 10 stops from stop 2 to stop 11 "), "{reason}");
    assert!(reason.contains("10 F and 30 of 3 other products, so it holds 90;"), "{reason}");
}

#[test]
fn products_named_by_a_plural_or_a_number_read_well() {
    let products = vec!["Limes".to_owned(), "26 inch".to_owned()];
    let problem = Problem { products, ..on_a_line(2, &[&[0, 0], &[-1, -2]]) };
    let reason = explained(problem, &[1]).reason;
    assert!(reason.contains("with 1 unit of Limes and 2 of product 26 inch,"), "{reason}");
}

#[test]
fn bad_paths_and_trials_are_refused() {
    let figure = instance(figure_one());
    let error = |path: &[usize], trial| explain(&figure, path, trial).unwrap_err();
    assert_eq!(error(&[], None), Unexplainable::Empty);
    assert_eq!(error(&[1, 1], None).to_string(), "the tour visits stop 2 twice");
    assert!(matches!(error(&[9], None), Unexplainable::Visits(_)));
    for trial in [&[0, 0][..], &[0, 0, -1], &[0, 0, Quantity::MAX]] {
        assert_eq!(error(&[1], Some(trial)), Unexplainable::Trial);
    }
}

#[test]
fn the_arc_in_the_2014_paper_is_unusable_one_way_only() {
    let pair = instance(on_a_line(1, &[&[0, 0], &[1, 0], &[0, -1]]));
    let arcs = unusable_arcs(&pair, Some(1));
    assert!(arcs.contains(&[1, 2]) && !arcs.contains(&[2, 1]));
    assert_eq!(unusable_arcs(&pair, Some(3)), [[0; 2]; 0]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1500,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_stretch_is_infeasible_and_no_shorter_one_is(seed: u64, n in 1..14usize, m in 1..5usize) {
        let (instance, path) = (instance(random_problem(seed, n, m)), random_path(seed, n));
        let unrolled = path.repeat(if path.len() == n { 2 } else { 1 });
        let found = explain(&instance, &path, None).unwrap();
        prop_assert_eq!(found.audit.fits(), can_be_driven(&instance, &path));
        prop_assert_eq!(found.audit.fits(), found.stretch.is_none());
        if let Some(stretch) = found.stretch {
            let size = stretch.stops.len();
            prop_assert!(size <= path.len());
            prop_assert_eq!(&unrolled[stretch.from..][..size], &stretch.stops[..]);
            prop_assert!(!can_be_driven(&instance, &stretch.stops));
            for shorter in (1..size).flat_map(|size| unrolled.windows(size)) {
                prop_assert!(can_be_driven(&instance, shorter), "{:?}", shorter);
            }
        }
    }

    #[test]
    fn a_tour_is_audited_as_the_checker_audits_it(seed: u64, n in 1..14usize, m in 1..5usize) {
        let problem = random_problem(seed, n, m);
        let (own, order) = (instance(problem.clone()), random_order(&mut seeded(seed), n));
        let found = explain(&own, &order, None).unwrap();
        prop_assert_eq!(&found.audit, &check(&own, &order).unwrap());

        let fits_with = |capacity| {
            check(&instance(Problem { capacity, ..problem.clone() }), &order).unwrap().fits()
        };
        match found.capacity_needed {
            Some(least) => prop_assert!(fits_with(least) && (least == 0 || !fits_with(least - 1))),
            None => prop_assert!(!fits_with(1_000_000)),
        }

        let load: Vec<Quantity> = (0..m).map(|k| (seed >> (4 * k) & 7) as Quantity).collect();
        let tried = explain(&own, &order, Some(&load)).unwrap();
        let given = instance(starting(StartLoad::Given { load }, problem));
        prop_assert_eq!(tried.audit, check(&given, &order).unwrap());
        prop_assert_eq!(tried.formula.required, found.formula.required);
    }

    #[test]
    fn a_stop_is_blocked_if_it_adds_overload(seed: u64, n in 1..14usize, m in 1..5usize) {
        let (instance, path) = (instance(random_problem(seed, n, m)), random_path(seed, n));
        let overload = |path: &[usize]| explain(&instance, path, None).unwrap().audit.overload;
        let adds = |stop: &usize| {
            !path.contains(stop) && overload(&[&path[..], &[*stop]].concat()) > overload(&path)
        };
        prop_assert_eq!(blocked_next(&instance, &path).unwrap(), Vec::from_iter((0..n).filter(adds)));
    }

    #[test]
    fn the_inequality_cuts_off_the_tour_and_none_that_fits(seed: u64, n in 3..7usize, m in 1..4usize) {
        let instance = instance(starting(StartLoad::Free, random_problem(seed, n, m)));
        let order = random_order(&mut seeded(seed), n);
        let stretch = explain(&instance, &order, None).unwrap().stretch;
        if let Some(cut) = stretch.and_then(|stretch| stretch.inequality) {
            let arcs_out = |order: &[usize]| {
                let leaves = |&i: &usize| {
                    cut.sets.iter().any(|set| set.contains(order[i]) && !set.contains(order[(i + 1) % n]))
                };
                (0..n).filter(leaves).count() as Quantity
            };
            for (k, set) in cut.sets.iter().enumerate() {
                let inside = (0..n).filter(|&stop| set.contains(stop));
                prop_assert_eq!(set.surplus, inside.map(|stop| instance.demand(stop)[k]).sum::<Quantity>());
            }
            prop_assert!(arcs_out(&order) == 1 && cut.arcs_needed > 1);
            for (tour, _) in every_feasible_tour(&instance) {
                prop_assert!(arcs_out(&tour) >= cut.arcs_needed, "cut off {:?}", tour);
            }
        }
    }

    #[test]
    fn an_arc_is_unusable_if_its_two_stops_cannot_be_driven(seed: u64, n in 2..8usize, m in 1..4usize) {
        let instance = instance(starting(StartLoad::Free, random_problem(seed, n, m)));
        let arcs = (0..n * n).map(|code| [code / n, code % n]).filter(|[from, to]| from != to);
        let expected: Vec<_> = arcs.filter(|arc| !can_be_driven(&instance, arc)).collect();
        prop_assert_eq!(unusable_arcs(&instance, None), expected);
    }
}
