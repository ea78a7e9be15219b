//! Service times in a cost matrix. A cost that is paid at a stop whichever way the vehicle comes
//! and goes changes no tour's rank, but it hides which stops are near each other.

use std::rc::Rc;

use crate::model::{Cost, Metric};
use crate::moves::{Tables, TablesBuilder};
use crate::search::Run;

/// Detours are tried between this many of a stop's nearest neighbours.
const NEIGHBOURS: usize = 24;
/// Service times below this share of a typical leg are left in.
const SLIGHT: Cost = 0.2;

/// The run's tables less any service times, so that every tour is shorter by the same amount.
pub async fn driving_only(run: &Run) -> Rc<Tables> {
    let (tables, n) = (run.tables(), run.size());
    if !matches!(run.instance().problem().metric, Metric::Matrix { .. }) {
        return tables.clone();
    }
    let mut times = Vec::new();
    for stop in 0..n {
        times.push(least_detour(tables, stop));
        run.spend(NEIGHBOURS.min(n).pow(2) / 2).await;
    }
    if median(times.clone()) < SLIGHT * tables.typical_leg() {
        return tables.clone();
    }

    // A matrix may count the time on leaving, on arriving, or half on each.
    let mut discounts = Vec::new();
    for (stop, time) in times.into_iter().enumerate() {
        let others = (0..n).filter(|&other| other != stop);
        let skew = median(others.map(|to| tables.cost(stop, to) - tables.cost(to, stop)).collect());
        discounts.push([(time + skew) / 2.0, (time - skew) / 2.0]);
        run.spend(n).await;
    }
    let mut lowest: Cost = 0.0;
    for (from, [leaving, _]) in discounts.iter().enumerate() {
        let arcs = discounts.iter().enumerate().filter(|&(to, _)| to != from);
        let left = arcs.map(|(to, [_, arriving])| tables.cost(from, to) - leaving - arriving);
        lowest = left.fold(lowest, Cost::min);
        run.spend(n / 4).await;
    }
    // No cost may turn negative.
    discounts.iter_mut().flatten().for_each(|discount| *discount += lowest / 2.0);
    let mut builder = TablesBuilder::discounted(tables, discounts);
    while builder.add_row() {
        run.spend(n).await;
    }
    Rc::new(builder.finish())
}

/// What it costs to call at `stop` when it is most on the way.
fn least_detour(tables: &Tables, stop: usize) -> Cost {
    let near = || tables.nearest(stop).iter().take(NEIGHBOURS).map(|&other| usize::from(other));
    let pairs = near().flat_map(|from| near().map(move |to| (from, to)));
    let detours = pairs
        .filter(|(from, to)| from != to)
        .map(|(from, to)| tables.cost(from, stop) + tables.cost(stop, to) - tables.cost(from, to));
    // One that is negative goes round a forbidden arc.
    detours.filter(|&detour| detour >= 0.0).reduce(Cost::min).unwrap_or(0.0)
}

fn median(mut values: Vec<Cost>) -> Cost {
    let middle = values.len() / 2;
    *values.select_nth_unstable_by(middle, Cost::total_cmp).1
}
