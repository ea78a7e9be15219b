//! Rules out, 64 at a time, the stops that ask for more than a path can have on board.

use crate::model::Quantity;
use crate::model::lanes::Lanes;

/// A lane's quantities are rounded up to one of this many grades.
const GRADES: usize = 32;

#[derive(Default)]
pub struct Sieve {
    /// Per lane, the bits that a quantity drops to become a grade.
    shifts: Vec<u32>,
    /// Per lane and grade, a bit for each stop that takes no more than that from the lane.
    masks: Vec<u64>,
}

impl Sieve {
    pub fn new<L: Lanes>(demand: &[L], lane_count: usize) -> Self {
        let words = demand.len().div_ceil(64);
        let mut sieve = Self { shifts: Vec::new(), masks: vec![0; lane_count * GRADES * words] };
        for (lane, masks) in sieve.masks.chunks_mut(GRADES * words).enumerate() {
            let taken = demand.iter().map(|stop| (-stop.lane(lane)).max(0));
            let most = taken.clone().max().unwrap_or(0);
            let shift = (most / GRADES as Quantity).checked_ilog2().map_or(0, |bits| bits + 1);
            for (stop, units) in taken.enumerate() {
                masks[(units >> shift) as usize * words + stop / 64] |= 1 << (stop % 64);
            }
            (words..masks.len()).for_each(|at| masks[at] |= masks[at - words]);
            sieve.shifts.push(shift);
        }
        sieve
    }

    /// Clears the bits of stops that take more from some lane than its `load` and all the `spare`.
    #[inline]
    pub fn sift<L: Lanes>(&self, load: L, spare: Quantity, stops: &mut [u64]) {
        let words = stops.len();
        for (lane, &shift) in self.shifts.iter().enumerate() {
            let grade = ((load.lane(lane) + spare) >> shift).clamp(0, GRADES as Quantity - 1);
            let mask = &self.masks[(lane * GRADES + grade as usize) * words..][..words];
            stops.iter_mut().zip(mask).for_each(|(word, mask)| *word &= mask);
        }
    }
}
