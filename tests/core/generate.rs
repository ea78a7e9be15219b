use loadline::generate::{self, Name, Recipe, Shape, Suite, by_name, published, published_for};
use loadline::model::{Problem, StartLoad, quick_refutation};

use crate::support::instance;

fn column(problem: &Problem, product: usize) -> Vec<i64> {
    problem.stops.iter().map(|stop| stop.demand[product]).collect()
}

#[test]
fn rebuilds_begin_as_the_authors_files_do() {
    let single = by_name("n20q10A").unwrap();
    assert_eq!((single.stops[1].x, single.stops[1].y, single.stops[19].x), (220.0, -461.0, 118.0));
    assert_eq!(column(&single, 0)[..6], [-7, -3, -3, 0, 10, 6]);
    assert_eq!(column(&by_name("n100q1000A").unwrap(), 0)[..3], [4, 7, 9]);
    assert_eq!(by_name("m3n100Q30A").unwrap().stops[1].demand, [-4, 5, 10]);
}

#[test]
fn mosheiovs_problem_is_two_products_that_start_empty_in_the_smallest_vehicle() {
    let problem = by_name("n20mosA").unwrap();
    assert_eq!((problem.capacity, &problem.start), (44, &StartLoad::Empty));
    assert_eq!(problem.stops[0].demand, [37, -44]);
    assert!(problem.stops[1..].iter().all(|stop| stop.demand[0] <= 0 && stop.demand[1] >= 0));
}

#[test]
fn the_2014_classes_handle_one_product_or_a_little_of_each() {
    for seed in (0..1000).step_by(111) {
        let [first, second] =
            [1, 2].map(|class| by_name(&format!("m3n25Q10s{seed:03}c{class}")).unwrap());
        for (number, stop) in (1..).zip(&first.stops) {
            let own = if number <= 4 { (number + 1) % 3 } else { number % 3 };
            assert!((0..3).all(|product| product == own || stop.demand[product] == 0));
        }
        for problem in [first, second] {
            assert_eq!(problem.stops[0].demand, [0, 0, 0]);
            assert!(problem.stops.iter().all(|stop| stop.bulk() <= 10));
        }
    }
}

#[test]
fn names_read_back_and_others_are_refused() {
    for name in
        ["n100q10A", "n20mosJ", "m5n400Q90D", "m2n20Q10s000c1", "m2n20Q10s444c2", "m3n15Q10s0"]
    {
        assert_eq!(name.to_lowercase().parse::<Name>().unwrap().to_string(), name);
    }
    for name in [
        "",
        "n100",
        "n100q10",
        "m2n20Q10s1c3",
        "m2n20Q10s1cA",
        "m0n9Q9A",
        "n1q1A",
        "n5001q10A",
        "m65n9Q9A",
        "m9n5Q9s1c1",
    ] {
        assert!(by_name(name).is_err(), "{name}");
    }
}

#[test]
fn a_published_value_goes_only_with_its_own_instance() {
    assert_eq!(Suite::ALL.map(|suite| suite.instances().count()), [150, 150, 108]);
    let mut problem = by_name("n20q10A").unwrap();
    assert_eq!(
        published_for(&problem).map(|found| (found.cost, found.optimal)),
        Some((4963.0, true))
    );
    problem.stops[3].x += 1.0;
    assert_eq!(published_for(&problem), None);
    assert!(!published_for(&by_name("m3n100Q30A").unwrap()).unwrap().optimal);
    assert_eq!(published_for(&by_name("n20q10B").unwrap()), None);
    assert_eq!(published(&"n60q40A".parse().unwrap()), None);
}

#[test]
fn random_instances_balance_and_every_stop_fits_the_vehicle() {
    for (shape, seed) in Shape::ALL.into_iter().zip(1..) {
        for (stops, products, capacity) in
            [(1, 1, 0), (2, 3, 1), (40, 3, 12), (60, 64, 20), (30, 2, 1_000_000_000)]
        {
            let recipe = Recipe { stops, products, capacity, seed, shape };
            let problem = generate::random(&recipe).unwrap();
            assert_eq!(problem, generate::random(&recipe).unwrap());
            assert!(
                problem.stops[0].bulk() == 0
                    && problem.stops.iter().all(|stop| stop.bulk() <= capacity)
            );
            assert!(stops < 30 || problem.stops.iter().any(|stop| stop.bulk() > capacity / 20));
            let instance = instance(problem);
            assert_eq!(quick_refutation(&instance), None, "{recipe:?}");
            assert!(stops < 30 || instance.is_symmetric() == (shape != Shape::OneWay));
        }
    }
}
