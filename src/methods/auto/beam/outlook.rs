//! What the beam expects the stops that it has not yet visited to cost.
//!
//! The estimate is quadratic in the set of those stops. Each has a prize for being taken now, and
//! each pair a bond, which counts while both are left:
//!
//! - bulky stops are hard to fit late, when there is little choice, so their prize is high;
//! - stops that are near each other are cheap to serve together, so the beam leaves no stragglers;
//! - near stops whose demands cancel are cheaper still, and those whose demands pile up dearer.
//!
//! A path keeps every stop's current *toll*, minus its prize, in a row of 16-bit lanes, and visiting
//! a stop adds that stop's row of bonds. The weights were fitted by an evolution strategy on letters
//! A and B of the benchmark suites.

use wide::i16x8;

use super::super::pool::Links;
use super::super::scale::Scale;
use crate::moves::Tables;

/// Scores are in this many parts of the tour's mean leg.
pub const UNIT: f32 = 256.0;

/// Prizes in mean legs, for a stop's bulk relative to the mean: linear and square terms.
const BULK_PRIZE: [f32; 2] = [0.65, 0.5];
/// Bonds, as (mean legs, range in spacings), that decay exponentially with distance.
const NEARNESS: [(f32, f32); 2] = [(0.2, 1.0), (0.068, 9.0)];
const PILING_UP: [(f32, f32); 3] = [(0.29, 1.0), (0.16, 3.0), (0.08, 9.0)];
/// A load should keep each lane in proportion to its demands, so that any stop can come next.
const LOPSIDEDNESS: f32 = 0.12;
/// A free start load is better left undecided; this is the price of settling a grain of it.
const COMMITMENT: f32 = 0.05;

/// The bonds are tabulated at this many points a spacing, up to the last range that matters.
const POINTS_PER_SPACING: f32 = 8.0;
const POINTS: usize = 512;
/// Bonds in a crowd add up without bound; this many mean legs is the most that a stop's may.
const MAX_PULL: f32 = 40.0;

/// The load terms above suit a tour of which this share is detours that loads force.
const REFERENCE_STRAIN: f32 = 0.55;
const LEAST_STRAIN: f32 = 0.05;

/// How one pass weighs things; varying it varies the tours.
#[derive(Clone, Copy)]
pub struct Temper<'a> {
    /// Multiplies everything that concerns loads.
    pub caution: f32,
    /// Multiplies the dislike of stragglers.
    pub tidiness: f32,
    /// The bond, in mean legs, between stops that follow each other in a guide.
    pub loyalty: f32,
    /// Only for a whole tour. If there are none, the window's own order is the guide.
    pub guides: &'a [Links],
}

pub struct Outlook {
    /// Registers per row.
    pub stride: usize,
    /// Twice the cost of each arc, in score units, saturated.
    pub costs: Vec<i16x8>,
    pub bonds: Vec<i16x8>,
    pub tolls: Vec<f32>,
    /// Score units per unit of cost.
    pub rate: f32,
    pub lane_weights: Vec<f32>,
    /// Times the square of a load's sum, this is its weighted squares if it is not lopsided.
    pub even_weight: f32,
    pub commitment: f32,
    /// The weighted demands, lane by lane.
    demands: Vec<Vec<f32>>,
    decay: Vec<[f32; 2]>,
    spacing: f32,
    row: Vec<f32>,
}

impl Outlook {
    /// `stops` begins and ends with the two that stay in place. The rows are still to be added.
    pub fn new(scale: &Scale, stops: &[usize], mean_leg: f32, temper: Temper) -> Self {
        let (size, inner) = (stops.len(), &stops[1..stops.len() - 1]);
        let spacing = spacing(&scale.tables, inner).max(scale.resolution());
        let strain = (1.0 - 1.05 * spacing / mean_leg).max(LEAST_STRAIN) / REFERENCE_STRAIN;
        let caution = UNIT * temper.caution * strain;
        let total_spread = scale.spread.iter().sum::<f32>().max(f32::MIN_POSITIVE);
        let weight = |&spread: &f32| if spread > 0.0 { 1.0 / (spread * total_spread) } else { 0.0 };
        let weights: Vec<f32> = scale.spread.iter().map(weight).collect();

        let mut demands = vec![vec![0.0; size]; weights.len()];
        let mut bulk = vec![0.0; size];
        for (at, &stop) in (1..).zip(inner) {
            for (lane, units) in
                scale.tables.instance().lanes(stop).map(|units| units as f32).enumerate()
            {
                demands[lane][at] = units * weights[lane].sqrt();
                bulk[at] += units.abs();
            }
        }
        let mean_bulk = (bulk.iter().sum::<f32>() / inner.len() as f32).max(f32::MIN_POSITIVE);
        let toll = |bulk: &f32| {
            let excess = bulk / mean_bulk - 1.0;
            -caution * (BULK_PRIZE[0] + BULK_PRIZE[1] * excess) * excess
        };
        let decay = |point: usize| {
            let term = |&(legs, range): &(f32, f32)| {
                legs * libm::expf(-(point as f32 + 0.5) / POINTS_PER_SPACING / range)
            };
            let [near, pile] =
                [&NEARNESS[..], &PILING_UP].map(|terms| terms.iter().map(term).sum::<f32>());
            [UNIT * temper.tidiness * near, caution * pile]
        };
        let stride = size.div_ceil(8);
        Self {
            stride,
            costs: Vec::with_capacity(size * stride),
            bonds: Vec::with_capacity(size * stride),
            tolls: bulk.iter().map(toll).collect(),
            rate: UNIT / mean_leg,
            lane_weights: weights.iter().map(|weight| weight * LOPSIDEDNESS * caution).collect(),
            even_weight: LOPSIDEDNESS * caution / total_spread / total_spread.max(1e-9),
            commitment: COMMITMENT * caution / scale.grain,
            demands,
            decay: (0..POINTS).map(decay).chain([[0.0; 2]]).collect(),
            spacing,
            row: Vec::new(),
        }
    }

    /// Adds the next stop's costs and bonds, given its cost to each stop and the stops that it is
    /// loyal to. Returns the work.
    pub fn add_row(&mut self, costs: &[f32], next_door: &[usize], loyalty: f32) -> usize {
        let (size, at) = (costs.len(), self.costs.len() / self.stride);
        self.row.clear();
        self.row.resize(size, 0.0);
        for lane in self.demands.iter().filter(|lane| lane[at] != 0.0) {
            for (product, other) in self.row.iter_mut().zip(lane) {
                *product += lane[at] * other;
            }
        }
        let points_per_cost = POINTS_PER_SPACING / self.spacing;
        for (bond, cost) in self.row.iter_mut().zip(costs) {
            let [near, pile] = self.decay[((cost * points_per_cost) as usize).min(POINTS)];
            *bond = pile * *bond - near;
        }
        self.row[at] = 0.0;
        for &other in next_door.iter().filter(|&&other| other < size) {
            self.row[other] -= UNIT * loyalty;
        }
        let damping =
            (MAX_PULL * UNIT / self.row.iter().map(|bond| bond.abs()).sum::<f32>()).min(1.0);
        // Far bonds are many and small; rounding them all the same way would bias their sum.
        let dither = |other: usize| ((at * other + at + other) % 16) as f32 / 16.0 - 0.47;
        for (other, bond) in self.row.iter_mut().enumerate() {
            *bond = rounded(*bond * damping + dither(other));
            if at > 0 {
                self.tolls[other] -= *bond;
            }
        }
        self.bonds.extend(registers(&self.row, 1.0));
        self.costs.extend(registers(costs, 2.0 * self.rate));
        size * (24 + self.demands.len()) / 64 + 4
    }

    pub fn keep_columns(&mut self, kept: &[usize]) {
        with_columns(&mut self.costs, self.stride, kept);
        with_columns(&mut self.bonds, self.stride, kept);
        self.stride = kept.len().div_ceil(8);
    }
}

/// Leaves each row of `stride` registers with only the `kept` columns, which must ascend.
pub fn with_columns(rows: &mut Vec<i16x8>, stride: usize, kept: &[usize]) {
    let mut filled = 0;
    for start in (0..rows.len()).step_by(stride) {
        for columns in kept.chunks(8) {
            let mut lanes = [0; 8];
            for (lane, column) in lanes.iter_mut().zip(columns) {
                *lane = rows[start + column / 8].as_array()[column % 8];
            }
            rows[filled] = i16x8::from_array(lanes);
            filled += 1;
        }
    }
    rows.truncate(filled);
}

/// To the nearest whole number, without the library call that `f32::round` is on most targets.
fn rounded(value: f32) -> f32 {
    const SHIFT: f32 = 1.5 * (1 << 23) as f32;
    (value + SHIFT) - SHIFT
}

/// `values` times `factor`, saturated to 16 bits.
pub fn registers(values: &[f32], factor: f32) -> impl Iterator<Item = i16x8> {
    let lane =
        move |chunk: &[f32], at: usize| chunk.get(at).map_or(0, |value| (value * factor) as i16);
    values.chunks(8).map(move |chunk| i16x8::from_array(std::array::from_fn(|at| lane(chunk, at))))
}

/// The median distance from one of the stops to its second-nearest, from a sample.
fn spacing(tables: &Tables, stops: &[usize]) -> f32 {
    const SAMPLE: usize = 32;
    let second_nearest = |&from: &usize| {
        let costs = stops.iter().map(|&to| tables.row(from)[to]).filter(|&cost| cost > 0.0);
        let two = costs.fold([f32::INFINITY; 2], |[a, b], cost| [a.min(cost), b.min(a.max(cost))]);
        Some(two[1]).filter(|cost| cost.is_finite())
    };
    let mut sample: Vec<f32> =
        stops.iter().step_by(stops.len().div_ceil(SAMPLE)).filter_map(second_nearest).collect();
    sample.sort_unstable_by(f32::total_cmp);
    sample.get(sample.len() / 2).copied().unwrap_or(tables.typical_leg() as f32)
}
