//! Infeasible paths, cut off by (17).

use super::potentials::{self, Direction};
use super::{Harvest, LEAST_VIOLATION};
use crate::exact::rounding::heaviest_circuit;
use crate::exact::row::Family;
use crate::model::Quantity;
use crate::search::Run;

/// The enumeration from one node gives up after this many extensions per node of the network.
const EXTENSIONS_PER_NODE: usize = 4;

/// The first procedure. It cuts off every whole solution that does not fit.
pub async fn along_circuit(run: &Run, harvest: &mut Harvest<'_>) {
    let network = harvest.network;
    let mut circuit = heaviest_circuit(network, harvest.point);
    for _ in 0..1 + usize::from(harvest.point.directed) {
        let twice = circuit.repeat(2);
        let overloaded_at = |start: usize| {
            let mut need = vec![0; network.lanes];
            (start..start + network.size).find(|&at| !network.serve(&mut need, twice[at]))
        };
        let mut end = overloaded_at(0);
        for start in 0..network.size {
            let next_end = overloaded_at(start + 1);
            // A path that is still too much without its first node will have its turn.
            if let Some(end) = end.filter(|_| next_end != end) {
                offer_path(harvest, &twice[start..=end]);
                run.spend(4 * harvest.offer_work()).await;
            }
            run.spend(end.map_or(network.size, |end| end - start) * network.lanes / 4).await;
            end = next_end;
        }
        circuit.reverse();
    }
}

/// The second procedure: every path whose arcs lack less than one unit in all, as in (20).
pub async fn by_enumeration(run: &Run, harvest: &mut Harvest<'_>) {
    let network = harvest.network;
    for first in 0..network.size {
        let mut budget = EXTENSIONS_PER_NODE * network.size;
        let mut needs = [vec![0; network.lanes], vec![0; network.lanes]];
        network.serve(&mut needs[0], first);
        let before = harvest.count();
        extend(harvest, &mut vec![first], &needs, 0.0, &mut budget);
        let extensions = EXTENSIONS_PER_NODE * network.size - budget;
        run.spend(10 * extensions + 4 * (harvest.count() - before) * harvest.offer_work()).await;
    }
}

/// `needs` are those of the path with its first node and without.
fn extend(
    harvest: &mut Harvest<'_>,
    path: &mut Vec<usize>,
    needs: &[Vec<Quantity>; 2],
    lacking: f64,
    budget: &mut usize,
) {
    let (network, point) = (harvest.network, harvest.point);
    for &(next, share) in &point.leaving[path[path.len() - 1]] {
        let lacking = lacking + 1.0 - share;
        if *budget == 0 || lacking > 1.0 - LEAST_VIOLATION || path.contains(&next) {
            continue;
        }
        *budget -= 1;
        let mut needs = needs.clone();
        let [whole_fits, rest_fits] = needs.each_mut().map(|need| network.serve(need, next));
        path.push(next);
        if !whole_fits && rest_fits {
            offer_path(harvest, path);
        } else if whole_fits && needs[0] != needs[1] {
            // Otherwise the first node no longer matters, and a later start covers this path.
            extend(harvest, path, &needs, lacking, budget);
        }
        path.pop();
    }
}

/// Each lane's set is the tail of the path over which that lane gains most; or, seen backwards,
/// the head over which it loses most.
fn offer_path(harvest: &mut Harvest<'_>, path: &[usize]) {
    let network = harvest.network;
    if !harvest.point.directed {
        // With one product, a shortest infeasible path overloads the vehicle from end to end.
        return harvest.offer_set(path);
    }
    for (direction, sign) in [(Direction::Forwards, 1), (Direction::Backwards, -1)] {
        let mut nodes: Vec<_> = path.iter().map(|&node| (node, vec![0; network.lanes])).collect();
        if direction == Direction::Forwards {
            nodes.reverse();
        }
        for lane in 0..network.lanes {
            let (mut gain, mut most, mut reach) = (0, 0, 0);
            for (index, (node, _)) in nodes.iter().enumerate() {
                gain += sign * network.demand(*node)[lane];
                if gain > most {
                    (most, reach) = (gain, index + 1);
                }
            }
            nodes[..reach].iter_mut().for_each(|(_, potential)| potential[lane] = 1);
        }
        if nodes.iter().all(|(_, potential)| *potential == nodes[0].1) {
            harvest.offer_set(path);
        } else if let Some(row) = potentials::row(network, Family::Path, &nodes, direction) {
            harvest.offer(row);
        }
    }
}
