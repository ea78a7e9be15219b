//! Benders' inequalities (15): if no loads (6)–(8) fit on the fractional solution, the LP's ray
//! says why.

use super::Harvest;
use super::potentials::{self, Direction};
use crate::exact::formulation::MAX_ROWS;
use crate::exact::lp::{DualSimplex, Engine, Outcome, SLICE};
use crate::exact::row::Family;
use crate::search::Run;

/// The ray's potentials are tried scaled to each of these heights, and rounded.
const HEIGHTS: [f64; 7] = [1.0, 2.0, 3.0, 4.0, 6.0, 12.0, 60.0];

pub async fn separate(run: &Run, harvest: &mut Harvest<'_>) {
    let Some(ray) = ray(run, harvest).await else { return };
    let (network, before) = (harvest.network, harvest.count());
    // The first lane is what the others leave of the capacity, and keeps the potential zero.
    let flows = network.lanes - 1;
    let of_lane = |lane: usize| ray[lane..network.size * flows].iter().copied().step_by(flows);
    let lowest = Vec::from_iter((0..flows).map(|lane| of_lane(lane).fold(f64::INFINITY, f64::min)));
    let height = |node: usize, lane: usize| ray[node * flows + lane] - lowest[lane];
    let highest =
        (0..network.size * flows).map(|at| height(at / flows, at % flows)).fold(0.0, f64::max);
    if !highest.is_normal() {
        return;
    }
    for scale in HEIGHTS.map(|wanted| wanted / highest) {
        let rounded =
            |node| (0..flows).map(move |lane| (scale * height(node, lane)).round() as i64);
        let nodes =
            (0..network.size).map(|node| (node, [0].into_iter().chain(rounded(node)).collect()));
        if let Some(row) =
            potentials::row(network, Family::Benders, &Vec::from_iter(nodes), Direction::Forwards)
        {
            harvest.offer(row);
        }
        run.spend(network.size * network.size / 4).await;
        if harvest.count() > before {
            break;
        }
    }
}

/// The multipliers of (6), by node and then lane, if the loads do not fit.
async fn ray(run: &Run, harvest: &Harvest<'_>) -> Option<Vec<f64>> {
    let (network, arcs) = (harvest.network, &harvest.point.arcs);
    let (flows, mut engine) = (network.lanes - 1, DualSimplex::default());
    if network.size * flows + arcs.len() > MAX_ROWS {
        return None;
    }
    for &units in (0..network.size).flat_map(|node| &network.demand(node)[1..]) {
        engine.add_row(&[], units as f64 / network.capacity as f64, true);
    }
    for (index, &(from, to, share)) in arcs.iter().enumerate() {
        engine.add_row(&[], share, false);
        for lane in 0..flows {
            let rows = [from * flows + lane, to * flows + lane, network.size * flows + index];
            engine.add_column(
                1.0,
                &[(rows[0] as u32, 1.0), (rows[1] as u32, -1.0), (rows[2] as u32, 1.0)],
            );
        }
    }
    loop {
        let outcome = engine.solve(SLICE);
        run.spend(engine.take_work()).await;
        match outcome {
            Outcome::Paused => {}
            Outcome::Infeasible => return Some(engine.multipliers()),
            Outcome::Optimal | Outcome::Failed => return None,
        }
    }
}
