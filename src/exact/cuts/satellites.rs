//! A nucleus and the satellites around it, as cliques and multistars both need them (section 4.4).

use super::sets::{Set, grow};
use super::{Harvest, aggregated, lane_sets};
use crate::exact::point::WHOLE;
use crate::exact::ranking::rank;
use crate::model::Quantity;
use crate::search::Run;

/// Keeps the rows small.
const MOST_SATELLITES: usize = 24;
const LARGEST_NUCLEUS: usize = 30;

/// Demands here are those of one set of lanes, taken as a single product.
pub struct Star<'a> {
    pub nucleus: &'a [usize],
    /// How often the fractional solution enters the nucleus.
    pub passes: f64,
    pub demand: Quantity,
    /// Disjoint, the largest demand first.
    pub satellites: Vec<Satellite<'a>>,
}

/// A chain of whole edges that starts beside the nucleus.
#[derive(Clone, Copy)]
pub struct Satellite<'a> {
    pub nodes: &'a [usize],
    /// From 1 to the capacity, and at most the true demand.
    pub demand: Quantity,
    /// Its share of edges to the nucleus.
    pub attachment: f64,
}

/// Calls `separate` with every single node and grown set as nucleus, for every set of lanes.
pub async fn visit(
    run: &Run,
    harvest: &mut Harvest<'_>,
    separate: fn(&mut Harvest<'_>, &Star<'_>),
) {
    let (network, point) = (harvest.network, harvest.point);
    let grown = grow(run, network, point, (network.size / 2).min(LARGEST_NUCLEUS)).await;
    let singles = Vec::from_iter(0..network.size);
    let chains = Vec::from_iter(singles.iter().map(|&node| chain_from(harvest, node)));
    let products = Vec::from_iter(
        lane_sets(network.lanes).into_iter().map(|lanes| aggregated(network, lanes)),
    );
    let lists = singles
        .chunks(1)
        .map(|single| (single, 1))
        .chain(grown.iter().map(|grown| (&grown.nodes[..], 2)));
    let (mut set, mut taken) = (Set::new(network, point), vec![false; network.size]);
    for (nodes, fewest) in lists {
        set.reset(&nodes[..fewest - 1]);
        for len in fewest..=nodes.len() {
            set.toggle(nodes[len - 1]);
            let mut starts = Vec::from_iter(set.frontier());
            rank(&mut starts, |&start| -set.attachment[start]);
            starts.truncate(MOST_SATELLITES);
            for demands in &products {
                let mut satellites = Vec::new();
                for &start in &starts {
                    let is_free = |node: &&usize| !set.inside[**node] && !taken[**node];
                    let ways = chains[start]
                        .iter()
                        .map(|chain| &chain[..chain.iter().take_while(is_free).count()]);
                    let (nodes, demand) = fullest_prefix(
                        ways.max_by_key(|way| way.len()).unwrap_or_default(),
                        demands,
                    );
                    if demand > 0 {
                        nodes.iter().for_each(|&node| taken[node] = true);
                        let attachment = nodes.iter().map(|&node| set.attachment[node]).sum();
                        satellites.push(Satellite {
                            nodes,
                            demand: demand.min(network.capacity),
                            attachment,
                        });
                    }
                }
                satellites
                    .iter()
                    .flat_map(|satellite| satellite.nodes)
                    .for_each(|&node| taken[node] = false);
                rank(&mut satellites, |satellite| -satellite.demand as f64);
                let nucleus = &nodes[..len];
                let demand = nucleus.iter().map(|&node| demands[node]).sum();
                separate(harvest, &Star { nucleus, passes: set.passes, demand, satellites });
            }
            run.spend(products.len() * (30 + 8 * starts.len())).await;
        }
    }
}

/// The paths of whole edges that start at `first`: one each way, and `first` alone.
fn chain_from(harvest: &Harvest<'_>, first: usize) -> Vec<Vec<usize>> {
    const LONGEST: usize = 30;
    let whole = |node: usize| {
        harvest.point.around[node]
            .iter()
            .filter(|&&(_, share)| share > 1.0 - WHOLE)
            .map(|&(other, _)| other)
    };
    let follow = |second| {
        let mut chain = vec![first, second];
        while let Some(next) = whole(chain[chain.len() - 1])
            .find(|next| chain.len() < LONGEST && !chain.contains(next))
        {
            chain.push(next);
        }
        chain
    };
    whole(first).map(follow).chain([vec![first]]).collect()
}

fn fullest_prefix<'a>(chain: &'a [usize], demands: &[Quantity]) -> (&'a [usize], Quantity) {
    let (mut sum, mut best) = (0, (&chain[..0], 0));
    for (index, &node) in chain.iter().enumerate() {
        sum += demands[node];
        if sum > best.1 {
            best = (&chain[..=index], sum);
        }
    }
    best
}
