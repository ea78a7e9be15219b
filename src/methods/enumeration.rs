//! Trying every order, for instances so small that nothing is quicker.

use crate::model::{Cost, DEPOT, Quantity};
use crate::moves::{Path, Score};
use crate::search::{Activity, Conclusion, Phase, Run};

pub async fn enumerate(run: &mut Run) -> Conclusion {
    run.enter(Activity { operator: "enumeration", ..Activity::new(Phase::Proof, 0) });
    let mut path = Path::new(run.tables().clone());
    let mut order: Vec<usize> = (0..run.size()).collect();
    loop {
        let depth = hopeless_after(run, &mut path, &order);
        run.spend(order.len()).await;
        if !skip_prefix(&mut order[1..], depth) {
            break;
        }
    }
    match run.best_score() {
        Some(best) if best.fits() => Conclusion::Optimal,
        _ => Conclusion::Infeasible("every order of the stops was tried, and none fits".to_owned()),
    }
}

/// Follows `order` while it can still win, and returns how many stops past the depot that took.
fn hopeless_after(run: &Run, path: &mut Path, order: &[usize]) -> usize {
    let unbeaten = Score { overload: Quantity::MAX, length: Cost::INFINITY };
    let best = run.best_score().unwrap_or(unbeaten);
    let mut length = 0.0;
    path.restart(DEPOT);
    for (depth, &stop) in order.iter().enumerate().skip(1) {
        length += run.instance().cost(path.last(), stop);
        path.push(stop);
        if !(Score { length, ..path.score() }).beats(best) {
            return depth;
        }
    }
    length += run.instance().cost(path.last(), DEPOT);
    if run.record(order, Score { length, ..path.score() }) {
        run.display(order, true);
    }
    order.len() - 1
}

/// Steps to the next permutation that does not share the first `depth` items, if there is one.
fn skip_prefix(items: &mut [usize], depth: usize) -> bool {
    items[depth..].sort_unstable_by(|a, b| b.cmp(a));
    let Some(pivot) = items.windows(2).rposition(|pair| pair[0] < pair[1]) else {
        return false;
    };
    let successor = items.iter().rposition(|&item| item > items[pivot]).unwrap_or(pivot);
    items.swap(pivot, successor);
    items[pivot + 1..].reverse();
    true
}
