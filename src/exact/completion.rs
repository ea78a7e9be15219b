//! For the dynamic programme: a lower bound on finishing a tour, from the duals of an LP whose
//! cuts all say how often a set is entered. Sets of nodes are bit masks.
//!
//! A leg costs its reduced cost, plus the duals of its two ends and of the sets that hold both. So
//! the rest of a tour costs at least the duals of the nodes that remain, of the passes that their
//! demands still force, and the least reduced costs with which they can be linked.

use std::rc::Rc;

use super::cuts::{Harvest, Procedure};
use super::formulation::Formulation;
use super::lp::DualSimplex;
use super::network::Network;
use super::relaxation::{Relaxation, Verdict};
use super::snapshot::Snapshot;
use crate::model::Cost;
use crate::search::Run;

const MOST_ROUNDS: usize = 60;
const PROCEDURES: [Procedure; 4] =
    [Procedure::Components, Procedure::Tabu, Procedure::Aggregation, Procedure::MinimumCut];
/// Rounding errors are far below this share of the duals' sizes.
const ROUNDING: f64 = 1e-12;

pub struct Prices {
    pub leaving: Vec<Cost>,
    pub entering: Vec<Cost>,
    /// Each set with the saving for a leg inside it; never negative.
    pub sets: Vec<(u64, Cost)>,
    /// By tail, then head; infinite for an arc that no tour as short as the cutoff uses.
    pub reduced: Vec<Cost>,
    /// Covers rounding errors.
    pub margin: Cost,
}

impl Prices {
    /// `None` if the LP fails, or leaves nothing to search.
    pub async fn new(run: &mut Run, network: &Rc<Network>, cutoff: Cost) -> Option<Self> {
        let formulation = Formulation::smallest(run.instance());
        let root = Snapshot::root(run, network, formulation, &|_, _| true, []).await;
        let mut relaxation =
            Relaxation::<DualSimplex>::new(run, network.clone(), formulation, &root, None, false)
                .await;
        for round in 1.. {
            if relaxation.solve(run, cutoff).await != Verdict::Open {
                return None;
            }
            relaxation.retire(false);
            let point = relaxation.point();
            let mut harvest = Harvest::new(network, &point, relaxation.rows());
            for procedure in PROCEDURES {
                harvest.gather(run, procedure).await;
            }
            let cuts = harvest.into_cuts();
            if cuts.is_empty() || round == MOST_ROUNDS {
                break;
            }
            for cut in cuts {
                relaxation.add(run, cut).await;
            }
        }
        Some(Self::from_duals(network, &relaxation))
    }

    fn from_duals(network: &Network, relaxation: &Relaxation<DualSimplex>) -> Self {
        let (programme, duals, size) =
            (relaxation.programme(), &relaxation.certificate.multipliers, network.size);
        let degree_dual =
            |node, end: usize| duals[programme.formulation.degree_rows(network, node)[end]];
        let [leaving, entering] =
            [0, 1].map(|end| Vec::from_iter((0..size).map(|node| degree_dual(node, end))));
        let of_rows = programme.rows.iter().zip(&duals[duals.len() - programme.rows.len()..]);
        let mut sets = Vec::from_iter(
            of_rows
                .filter(|&(_, &dual)| dual < 0.0)
                .map(|(row, dual)| (mask(&row.groups()[0]), -dual)),
        );
        // The dual of a column's upper bound is that of the pair's subtour row.
        for (column, &cost) in programme.columns.iter().zip(&relaxation.certificate.reduced_costs) {
            if cost < -ROUNDING * network.scale {
                sets.push((mask(&<[usize; 2]>::from(column.ends())), -cost));
            }
        }
        let mut reduced = vec![Cost::INFINITY; size * size];
        for column in programme.columns {
            let (a, b) = column.ends();
            let ways = if programme.formulation == Formulation::Edges { 2 } else { 1 };
            for (from, to) in [(a, b), (b, a)].into_iter().take(ways) {
                let around = sets.iter().filter(|&&(set, _)| set >> from & set >> to & 1 == 1);
                let savings: Cost = around.map(|&(_, saving)| saving).sum();
                reduced[from * size + to] =
                    network.cost(from, to) - leaving[from] - entering[to] + savings;
            }
        }
        let sizes = leaving.iter().chain(&entering).chain(sets.iter().map(|(_, saving)| saving));
        let margin = ROUNDING * size as f64 * sizes.map(|dual| dual.abs()).sum::<Cost>();
        Self { leaving, entering, sets, reduced, margin }
    }
}

fn mask(nodes: &[usize]) -> u64 {
    nodes.iter().fold(0, |mask, node| mask | 1 << node)
}

pub fn members(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let node = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        node
    })
}

pub struct Completion<L> {
    prices: Prices,
    size: usize,
    end: usize,
    capacity: i64,
    /// The demand of each subset of each eight nodes.
    totals: Vec<[L; 256]>,
    /// By next node: the least cost of a path from there through all that remain to the end.
    pub bounds: [Cost; 64],
}

impl<L: crate::model::lanes::Lanes> Completion<L> {
    pub fn new(prices: Prices, demands: &[L], end: usize, capacity: i64) -> Self {
        let subsets = |nodes: &[L]| {
            std::array::from_fn(|subset| {
                members(subset as u64)
                    .filter_map(|at| nodes.get(at))
                    .fold(L::ZERO, |sum, &one| sum + one)
            })
        };
        let totals = demands.chunks(8).map(subsets).collect();
        Self { prices, size: demands.len(), end, capacity, totals, bounds: [0.0; 64] }
    }

    #[inline]
    pub fn allows(&self, from: usize, to: usize) -> bool {
        self.prices.reduced[from * self.size + to].is_finite()
    }

    #[inline]
    fn total(&self, set: u64) -> L {
        self.totals
            .iter()
            .zip(set.to_le_bytes())
            .fold(L::ZERO, |sum, (table, byte)| sum + table[usize::from(byte)])
    }

    /// The passes that a set with this total demand takes.
    #[inline]
    fn passes(&self, set: u64, total: L) -> i32 {
        let (mut passes, mut left) = (i32::from(set != 0), total.upper(L::ZERO).sum());
        while left > self.capacity {
            (passes, left) = (passes + 1, left - self.capacity);
        }
        passes
    }

    /// Fills `bounds` for the nodes of `remaining`, which excludes the end. Returns the work.
    pub fn prepare(&mut self, remaining: u64) -> usize {
        let Prices { leaving, entering, sets, reduced, margin } = &self.prices;
        let (path, mut bounds) = (remaining | 1 << self.end, [0.0; 64]);
        let (mut common, whole) = (entering[self.end] - margin, self.total(path));
        for &(set, saving) in sets {
            let (inside, outside) = (path & set, path & !set);
            if inside & inside.wrapping_sub(1) == 0 {
                continue;
            }
            // Passes inside and outside alternate, so each kind has nearly as many as the other.
            let total = self.total(inside);
            let ours = self.passes(inside, total);
            let between =
                self.passes(outside, whole - total) - 1 + i32::from(set >> self.end & 1 == 1);
            common -= saving * f64::from(inside.count_ones() as i32 - ours.max(between));
            if between >= ours {
                members(inside).for_each(|next| bounds[next] += saving);
            }
        }
        // Every node is left once, and every node but the next is entered once.
        let mut entries = [Cost::INFINITY; 64];
        for from in members(remaining) {
            let line = &reduced[from * self.size..][..self.size];
            let cheapest = members(path)
                .fold(Cost::INFINITY, |least, to| if line[to] < least { line[to] } else { least });
            common += leaving[from] + cheapest;
            for to in members(path) {
                let extra = line[to] - cheapest;
                entries[to] = if extra < entries[to] { extra } else { entries[to] };
            }
        }
        let unreachable = members(path)
            .filter(|&node| entries[node].is_infinite())
            .fold(0_u64, |set, node| set | 1 << node);
        common += members(remaining & !unreachable)
            .map(|node| entering[node] + entries[node])
            .sum::<Cost>()
            + entries[self.end];
        for next in members(remaining) {
            self.bounds[next] = match unreachable {
                0 => common + bounds[next] - entering[next] - entries[next],
                only if only == 1 << next => common + bounds[next],
                _ => Cost::INFINITY,
            };
        }
        (remaining.count_ones() as usize).pow(2) / 5 + sets.len() + 10
    }
}
