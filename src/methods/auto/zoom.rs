//! The length that counts as one leg. Temperatures, fines and the beam's scores are in legs.
//!
//! On most maps that is the distance to a near neighbour. Where stops come in bunches, or towns
//! lie far apart, a tour's mean leg is far longer, and the best scale may be anywhere between the
//! two. Then every other round tries another scale, and the one that gave the best tour is kept.

use super::schedule::Round;
use crate::moves::Tables;
use crate::search::Run;

/// A tight vehicle alone makes a tour's mean leg about this many typical ones.
const STRAIN: f32 = 4.0;
/// Scales that differ by less than this are not worth telling apart.
const LEAST_RANGE: f32 = 2.5;
/// The trials, from 0 for the finest scale to 1 for the coarsest.
const TRIALS: [f32; 5] = [1.0, 0.5, 0.0, 0.75, 0.25];
/// If nothing fits after this many rounds, each trial makes lengths count for less than the last,
/// since the only tours that fit may need an arc of any cost.
const PATIENCE: usize = 6;
const DESPERATION: f32 = 8.0;

pub struct Zoom {
    /// Multiples of the typical leg: the one that gave the best tour, and the one in use.
    proven: f32,
    present: f32,
    trials: usize,
    desperation: f32,
}

impl Zoom {
    pub fn new() -> Self {
        Self { proven: 1.0, present: 1.0, trials: 0, desperation: 1.0 }
    }

    /// The leg for this round.
    pub fn choose(&mut self, run: &Run, tables: &Tables, round: &Round) -> f32 {
        let (typical, n) = (tables.typical_leg() as f32, run.size() as f32);
        self.present = self.proven;
        if let Some(best) = run.best().filter(|_| round.index() % 2 == 1 && !round.is_last()) {
            let range = tables.length(&best.order) as f32 / n / STRAIN / typical;
            if !best.score.fits() && round.index() > PATIENCE {
                let most = (tables.mean_cost() as f32 * n * n / typical).max(1.0);
                self.desperation = (self.desperation * DESPERATION).min(most);
                self.present = self.desperation.max(range);
            } else if range > LEAST_RANGE {
                self.present = libm::powf(range, TRIALS[self.trials % TRIALS.len()]);
                self.trials += 1;
            } else {
                self.present = 1.0;
            }
        }
        typical * self.present
    }

    /// The round's own tour has beaten the best.
    pub fn confirm(&mut self) {
        self.proven = self.present;
    }
}
