//! Every separation procedure finds broken cuts, and no cut removes a tour that fits.

use std::collections::BTreeMap;
use std::rc::Rc;

use loadline::exact::{Family, Harvest, Network, Point, Procedure, Row, arcs_of};
use loadline::model::{Instance, check, quick_refutation};
use rand::RngExt;

use crate::exact::{tiny_instances, with_run};
use crate::support::*;

/// Each with the family that it is for. Zero-half cuts are made of the others, so they come last.
const PROCEDURES: [(Procedure, Family); 13] = [
    (Procedure::Components, Family::Subtour),
    (Procedure::MinimumCut, Family::Subtour),
    (Procedure::Growth, Family::Capacity),
    (Procedure::Aggregation, Family::Capacity),
    (Procedure::Tabu, Family::Capacity),
    (Procedure::Circuit, Family::Path),
    (Procedure::Paths, Family::Path),
    (Procedure::Cliques, Family::Clique),
    (Procedure::Multistars, Family::Multistar),
    (Procedure::PartialMultistars, Family::PartialMultistar),
    (Procedure::InhomogeneousMultistars, Family::InhomogeneousMultistar),
    (Procedure::Benders, Family::Benders),
    (Procedure::Parity, Family::Parity),
];

/// The mean of two or three orders that are a swap or two apart, some of them split into subtours.
fn mixture(random: &mut Random, size: usize, directed: bool) -> Point {
    let (base, parts) = (random_order(random, size), random.random_range(2..=3));
    let mut shares = Vec::new();
    for _ in 0..parts {
        let mut order = base.clone();
        for _ in 0..random.random_range(0..=2) {
            let (a, b) = (random.random_range(0..size), random.random_range(0..size));
            order[a.min(b)..=a.max(b)].reverse();
        }
        let split = if random.random_bool(0.3) { random.random_range(2..=size - 2) } else { 0 };
        let (first, second) = order.split_at(split);
        shares.extend(
            arcs_of(first)
                .chain(arcs_of(second))
                .map(|(from, to)| (from, to, 1.0 / f64::from(parts))),
        );
    }
    let oriented = |(from, to, share): (usize, usize, f64)| {
        if directed { (from, to, share) } else { (from.min(to), from.max(to), share) }
    };
    Point::new(size, directed, shares.into_iter().map(oriented))
}

/// Checks the cuts found at a few fractional points, and returns each one's procedure and family.
fn audit_cuts(instance: &Instance, seed: u64) -> Vec<(usize, Family)> {
    let tours = every_feasible_tour(instance);
    with_run(instance, async move |run| {
        let network = Network::new(run).await;
        let circuits = Vec::from_iter(tours.iter().map(|(order, _)| network.circuit(order)));
        assert!(
            circuits
                .iter()
                .flat_map(|circuit| arcs_of(circuit))
                .all(|(from, to)| network.allows(from, to))
        );
        let (mut rows, mut found, random) =
            (BTreeMap::<u64, Rc<Row>>::new(), Vec::new(), &mut seeded(seed));
        for round in 0..4 {
            let directed = round % 2 == 0 || !run.instance().is_reversible();
            let point = mixture(random, network.size, directed);
            for (index, (procedure, _)) in PROCEDURES.into_iter().enumerate() {
                let known = Vec::from_iter(
                    rows.values().filter(|row| row.violation(&point) < 1e-9).cloned(),
                );
                let mut harvest = Harvest::new(&network, &point, &known);
                harvest.gather(run, procedure).await;
                for cut in harvest.into_cuts() {
                    assert!(cut.violation(&point) > 0.0);
                    found.push((index, cut.family));
                    rows.insert(cut.key, cut);
                }
            }
        }
        for (row, circuit) in
            rows.values().flat_map(|row| circuits.iter().map(move |circuit| (row, circuit)))
        {
            assert!(row.admits(circuit), "seed {seed}: {row:?} cuts off {circuit:?}");
        }
        found
    })
}

#[test]
fn each_procedure_finds_cuts_of_its_family_and_none_removes_a_tour_that_fits() {
    let eights =
        (0..60).map(|seed| (seed, instance(random_problem(seed, 8, 1 + seed as usize % 2))));
    let eights = eights.filter(|(_, eight)| quick_refutation(eight).is_none());
    let found = Vec::from_iter(
        tiny_instances(2000).chain(eights).flat_map(|(seed, tiny)| audit_cuts(&tiny, seed)),
    );
    for (index, (procedure, family)) in PROCEDURES.into_iter().enumerate() {
        let count = found.iter().filter(|&&cut| cut == (index, family)).count();
        assert!(count >= 20, "{procedure:?} found {count}");
    }
}

#[test]
fn the_path_of_figure_two_gives_the_inequality_that_the_paper_prints() {
    let cuts = with_run(&instance(figure_one()), async |run| {
        let network = Network::new(run).await;
        let point =
            Point::new(5, true, arcs_of(&[0, 1, 2, 3, 4]).map(|(from, to)| (from, to, 1.0)));
        let mut harvest = Harvest::new(&network, &point, &[]);
        harvest.gather(run, Procedure::Paths).await;
        harvest.into_cuts()
    });
    let arcs = |cut: &Row| {
        let pairs = (0..5).flat_map(|from| (0..5).map(move |to| (from, to)));
        let used = pairs.filter(|&(from, to)| from != to && cut.coefficient(from, to) == 1);
        (Vec::from_iter(used.map(|(from, to)| 10 * (from + 1) + to + 1)), cut.limit)
    };
    let printed = (vec![23, 24, 25, 34, 35, 43, 45, 53, 54], 2);
    assert!(cuts.iter().any(|cut| arcs(cut) == printed), "{cuts:?}");
}

/// With every sign changed, the path of Figure 2 fits. Its sets are left once, yet their demand is
/// over the capacity in size.
#[test]
fn the_absolute_value_in_17_would_cut_off_a_tour_that_fits() {
    let mut problem = figure_one();
    problem.stops.iter_mut().flat_map(|stop| &mut stop.demand).for_each(|units| *units = -*units);
    let (mirrored, order) = (instance(problem), [0, 1, 2, 3, 4]);
    assert!(check(&mirrored, &order).unwrap().fits());
    let sets: [&[usize]; 3] = [&[2, 3, 4], &[2, 3, 4], &[1, 2, 3, 4]];
    let leaves = |&(from, to): &(usize, usize)| {
        sets.iter().any(|set| set.contains(&from) && !set.contains(&to))
    };
    let demand: i64 = (0..3)
        .flat_map(|k| sets[k].iter().map(move |&stop| (stop, k)))
        .map(|(stop, k)| mirrored.demand(stop)[k])
        .sum();
    assert_eq!((arcs_of(&order).filter(leaves).count(), demand, mirrored.capacity()), (1, -4, 3));
}
