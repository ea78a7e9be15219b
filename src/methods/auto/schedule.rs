//! How long the rounds are, and how their work is shared.

use crate::model::Cost;
use crate::moves::Score;
use crate::search::{Run, Work};

/// The first round's work, per stop.
const FIRST_ROUND: Work = 2000;
/// Past this much work per pair of stops, several rounds do better than a longer one.
const AMPLE_ROUND: Work = 3000;
/// Those rounds get this much.
const MIXING_ROUND: Work = 150;
/// If the run is to end within this many rounds' work, one round takes it all.
const LONGEST_STRETCH: Work = 24;

/// Annealing gets all the work it may once it shortens the beam's tours by this share.
const DECISIVE_GAIN: f32 = 0.1;
/// The least and most that it gets, of the work that it and the beam have between them.
const ANNEALING_SHARE: [f32; 2] = [0.03, 0.97];
/// That work's share of a round if the beam has it all, and if annealing has.
const SHAPING: [f32; 2] = [0.9, 0.75];
/// The share of the polishing that goes to the round's own tour.
const NEW_TOUR_POLISH: f32 = 0.8;
/// Either way of polishing gets at least this share, so that its gains stay known.
const LEAST_POLISH_SHARE: f64 = 0.1;
/// What is left of a past turn's gain and work after each new turn.
const POLISH_MEMORY: f64 = 0.98;

pub struct Round {
    index: usize,
    start: Work,
    work: Work,
    /// Whether the round is timed to end with the run.
    is_last: bool,
    /// Whether it is one of the short rounds that mix good tours.
    mixes: bool,
}

impl Round {
    pub fn first(run: &Run) -> Self {
        Self {
            index: 0,
            start: run.spent(),
            work: FIRST_ROUND * run.size() as Work,
            is_last: false,
            mixes: false,
        }
    }

    /// Rounds double, so that stopping at any moment is fine, until they are ample. Then they are
    /// short again, and their tours are mixed. If the run's end is known, the last round is
    /// stretched to it.
    pub fn next(&self, run: &Run) -> Self {
        let pairs = (run.size() as Work).pow(2);
        let ample = AMPLE_ROUND * pairs;
        let is_unsolved = !run.best_score().is_some_and(Score::fits);
        let mixes = !is_unsolved && (self.mixes || self.work >= ample);
        let work = match self.work {
            work if is_unsolved => work + work / 4,
            _ if mixes && !self.mixes => MIXING_ROUND * pairs,
            work if work < ample && !mixes => (2 * work).min(ample),
            work => work + work / 32,
        };
        let left = run.horizon().map_or(0, |horizon| horizon.saturating_sub(run.spent()));
        let longest = (LONGEST_STRETCH * work).min(work.max(ample) * 3 / 2);
        let is_last = !is_unsolved && !mixes && (work / 8..longest).contains(&left);
        Self {
            index: self.index + 1,
            start: run.spent(),
            work: if is_last { left } else { work },
            is_last,
            mixes,
        }
    }

    pub fn mixes(&self) -> bool {
        self.mixes
    }

    pub fn index(&self) -> usize {
        self.index
    }

    pub fn is_last(&self) -> bool {
        self.is_last
    }

    pub fn share(&self, share: f32) -> Work {
        (self.work as f32 * share) as Work
    }

    /// The work spent by the run when this share of the round is over.
    pub fn mark(&self, run: &Run, share: f32) -> Work {
        let left = run.horizon().filter(|_| self.is_last).map(|end| end.saturating_sub(self.start));
        self.start + (left.unwrap_or(self.work) as f32 * share) as Work
    }
}

/// The shares of a round that go into its new tour. The rest polishes the best tour so far.
pub struct Plan {
    pub building: f32,
    pub annealing: f32,
    pub polishing: f32,
}

/// What each tool has gained lately.
#[derive(Default)]
pub struct Shares {
    /// The part of every tour's length that no search can remove.
    service: Cost,
    /// By what share annealing has shortened the beam's tours.
    annealing_gain: Option<f32>,
    /// For reheats and for windows: the recent gains and work.
    gain: [f64; 2],
    work: [f64; 2],
    owed_to_windows: f64,
}

impl Shares {
    pub fn new(service: Cost) -> Self {
        Self { service, ..Self::default() }
    }

    pub fn plan(&self) -> Plan {
        let [least, most] = ANNEALING_SHARE;
        let merit = self.annealing_gain.map(|gain| gain / DECISIVE_GAIN);
        let annealing = merit.map_or(0.5, |merit| (merit * merit).clamp(least, most));
        let shaping = SHAPING[0] + (SHAPING[1] - SHAPING[0]) * annealing;
        Plan {
            building: shaping * (1.0 - annealing),
            annealing: shaping * annealing,
            polishing: (1.0 - shaping) * NEW_TOUR_POLISH,
        }
    }

    pub fn note_annealing(&mut self, before: Score, after: Score) {
        let gain = self.gain(before, after) as f32;
        self.annealing_gain = Some(self.annealing_gain.map_or(gain, |old| (old + gain) / 2.0));
    }

    pub fn windows(&self) -> f64 {
        let [reheats, windows] =
            [0, 1].map(|tool| (self.gain[tool] + 1e-5) / (self.work[tool] + 1e5));
        (windows / (windows + reheats)).clamp(LEAST_POLISH_SHARE, 1.0 - LEAST_POLISH_SHARE)
    }

    pub fn prefers_windows(&self) -> bool {
        self.owed_to_windows > 0.0
    }

    pub fn note_polish(&mut self, by_window: bool, before: Score, after: Score, work: Work) {
        let (tool, work) = (usize::from(by_window), work as f64);
        if before.fits() {
            self.owed_to_windows += work * (self.windows() - f64::from(by_window));
            self.gain[tool] += self.gain(before, after);
            self.work[tool] += work;
            self.gain.iter_mut().chain(&mut self.work).for_each(|sum| *sum *= POLISH_MEMORY);
        }
    }

    /// The share of its driving that a tour has lost.
    fn gain(&self, before: Score, after: Score) -> f64 {
        let driving = before.length - self.service;
        if driving > 0.0 { ((before.length - after.length) / driving).max(0.0) } else { 0.0 }
    }
}
