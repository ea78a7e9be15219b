//! From a fractional solution to paths and circuits, by taking its heaviest arcs first.

use super::network::Network;
use super::point::Point;
use super::ranking::rank;

/// Paths that hold every node once. An arc is taken if it joins the ends of two paths into one
/// that is `acceptable`; of equally heavy arcs, the cheapest comes first.
pub fn heavy_paths(
    network: &Network,
    point: &Point,
    acceptable: &dyn Fn(&[usize]) -> bool,
) -> Vec<Vec<usize>> {
    let mut arcs = point.arcs.clone();
    rank(&mut arcs, |&(from, to, _)| network.cost(from, to));
    rank(&mut arcs, |&(.., share)| -share);
    let mut paths: Vec<Vec<usize>> = (0..network.size).map(|node| vec![node]).collect();
    let mut owner = Vec::from_iter(0..network.size);
    for (from, to, _) in arcs {
        let (head, tail) = (owner[from], owner[to]);
        if !point.directed && paths[head].first() == Some(&from) {
            paths[head].reverse();
        }
        if !point.directed && paths[tail].last() == Some(&to) {
            paths[tail].reverse();
        }
        if head != tail && paths[head].last() == Some(&from) && paths[tail].first() == Some(&to) {
            let joined = [&paths[head][..], &paths[tail]].concat();
            if acceptable(&joined) {
                paths[tail].drain(..).for_each(|node| owner[node] = head);
                paths[head] = joined;
            }
        }
    }
    paths.retain(|path| !path.is_empty());
    paths
}

/// The circuit of section 4.3 of the 2014 paper. It may not fit.
pub fn heaviest_circuit(network: &Network, point: &Point) -> Vec<usize> {
    let mut paths = heavy_paths(network, point, &|_| true);
    let mut circuit = paths.swap_remove(0);
    while let Some(&last) = circuit.last() {
        let gap = |at: &usize| network.cost(last, paths[*at][0]);
        let Some(nearest) = (0..paths.len()).min_by(|a, b| gap(a).total_cmp(&gap(b))) else {
            break;
        };
        circuit.extend(paths.swap_remove(nearest));
    }
    circuit
}
