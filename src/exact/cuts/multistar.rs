//! Multistars (23) and (24): a pass through the nucleus also carries the satellites at its ends.
//!
//! Satellite `S` counts `t = x(C:S) + x(S:C) + x(A(S)) - |S| + 1` times: its links to the connector
//! `C`, less one for each extra piece that the tour breaks it into. A piece that is linked at both
//! ends joins two passes into one stretch, which holds one vehicle load instead of two. So a
//! satellite with `t ≥ 1` uses up `q(S) + Q (t - 1)` of the room in the passes.

use super::satellites::{Satellite, Star};
use super::{Harvest, LEAST_VIOLATION};
use crate::exact::ranking::rank;
use crate::exact::row::{Family, Row};
use crate::model::Quantity;

const LARGEST_CONNECTOR: usize = 4;

/// `Q · passes ≥ q(N) + Σ q(S) t(S)`, which needs each `q(S)` to be at most `Q`.
pub fn inhomogeneous(harvest: &mut Harvest<'_>, star: &Star<'_>) {
    let capacity = harvest.network.capacity;
    let carried: f64 = star.satellites.iter().map(|one| one.demand as f64 * one.attachment).sum();
    if (star.demand as f64 + carried) / capacity as f64 > star.passes + LEAST_VIOLATION
        && carried > 0.0
    {
        let weights = Vec::from_iter(star.satellites.iter().map(|one| one.demand));
        let shape = Shape { connector: star.nucleus, rest: &[], satellites: &star.satellites };
        shape.offer(harvest, Family::InhomogeneousMultistar, &weights, capacity, -star.demand);
    }
}

pub fn whole(harvest: &mut Harvest<'_>, star: &Star<'_>) {
    let shape = Shape { connector: star.nucleus, rest: &[], satellites: &star.satellites };
    homogeneous(harvest, Family::Multistar, star, shape);
}

/// The connector is the few nodes of the nucleus that have most to do with the satellites.
pub fn partial(harvest: &mut Harvest<'_>, star: &Star<'_>) {
    if star.satellites.len() < 2 {
        return;
    }
    let point = harvest.point;
    let links = |node: usize, satellite: &Satellite<'_>| -> f64 {
        let edges = point.around[node].iter().filter(|(other, _)| satellite.nodes.contains(other));
        edges.map(|&(_, share)| share).sum()
    };
    let linked =
        |&node: &usize| (star.satellites.iter().map(|one| links(node, one)).sum::<f64>(), node);
    let mut ranked = Vec::from_iter(star.nucleus.iter().map(linked));
    rank(&mut ranked, |&(links, _)| -links);
    let nodes = Vec::from_iter(ranked.iter().map(|&(_, node)| node));
    let mut satellites =
        Vec::from_iter(star.satellites.iter().map(|&one| Satellite { attachment: 0.0, ..one }));
    for size in 1..nodes.len().min(LARGEST_CONNECTOR + 1) {
        satellites.iter_mut().for_each(|one| one.attachment += links(nodes[size - 1], one));
        let linked = Vec::from_iter(satellites.iter().copied().filter(|one| one.attachment > 0.0));
        let (connector, rest) = nodes.split_at(size);
        homogeneous(
            harvest,
            Family::PartialMultistar,
            star,
            Shape { connector, rest, satellites: &linked },
        );
    }
}

/// Tries the upper hull of (passes, most links), dropping the smallest satellite each time.
fn homogeneous(harvest: &mut Harvest<'_>, family: Family, star: &Star<'_>, shape: Shape<'_>) {
    let network = harvest.network;
    for count in (2..=shape.satellites.len()).rev() {
        let shape = Shape { satellites: &shape.satellites[..count], ..shape };
        let links: f64 = shape.satellites.iter().map(|one| one.attachment).sum();
        let most = |passes| {
            shape.most_links(passes, passes * network.capacity - star.demand, network.capacity)
        };
        let fewest = network.vehicle_loads(star.demand).max(1);
        let below = (star.passes as i64).max(fewest);
        if links <= most(below) as f64 + LEAST_VIOLATION {
            continue;
        }
        let last = star.nucleus.len() as i64;
        let points = Vec::from_iter((fewest..=last).map(|passes| (passes, most(passes))));
        let hull = upper_hull(&points);
        let Some(&[(p0, t0), (p1, t1)]) = hull.windows(2).find(|side| side[1].0 > below) else {
            continue;
        };
        let (run, rise) = (p1 - p0, t1 - t0);
        if run as f64 * (links - t0 as f64)
            > rise as f64 * (star.passes - p0 as f64) + LEAST_VIOLATION
        {
            return shape.offer(harvest, family, &vec![run; count], rise, run * t0 - rise * p0);
        }
    }
}

fn upper_hull(points: &[(i64, i64)]) -> Vec<(i64, i64)> {
    let mut hull: Vec<(i64, i64)> = Vec::new();
    for &(x, y) in points {
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    hull
}

#[derive(Clone, Copy)]
struct Shape<'a> {
    connector: &'a [usize],
    /// The rest of the nucleus.
    rest: &'a [usize],
    satellites: &'a [Satellite<'a>],
}

impl Shape<'_> {
    /// The most that `Σ t` can be with this many passes, which have `room` left in all.
    fn most_links(&self, passes: i64, mut room: Quantity, capacity: Quantity) -> i64 {
        let connectors = self.connector.len() as i64;
        let mut links = 0;
        for satellite in self.satellites.iter().rev() {
            room -= satellite.demand;
            links += i64::from(room >= 0);
        }
        links += room.max(0) / capacity;
        links.min(2 * passes).min(2 * connectors).min(connectors + passes)
    }

    /// Offers `Σ weight · t ≤ per_pass · passes + constant`.
    fn offer(
        &self,
        harvest: &mut Harvest<'_>,
        family: Family,
        weights: &[i64],
        per_pass: i64,
        constant: i64,
    ) {
        const CONNECTOR: usize = 1;
        const REST: usize = 2;
        let satellites = self.satellites.iter().map(|one| one.nodes);
        let groups = Vec::from_iter([self.connector, self.rest].into_iter().chain(satellites));
        let coefficient = |from: usize, to: usize| match (from.min(to), from.max(to)) {
            (0, _) => 0,
            (_, ..=REST) => per_pass,
            (CONNECTOR, satellite) => weights[satellite - REST - 1],
            (low, satellite) if low == satellite => weights[satellite - REST - 1],
            _ => 0,
        };
        let whole = |(one, weight): (&Satellite<'_>, &i64)| weight * (one.nodes.len() as i64 - 1);
        let nucleus = (self.connector.len() + self.rest.len()) as i64;
        let limit = per_pass * nucleus
            + constant
            + self.satellites.iter().zip(weights).map(whole).sum::<i64>();
        harvest.offer(Row::blocks(family, harvest.network.size, &groups, coefficient, limit));
    }
}
