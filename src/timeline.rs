//! A search as a film that can be played in both directions, in bounded memory.
//!
//! Only a window of recent steps is kept whole. The search is deterministic, so an older step is
//! recovered by running it again from the start. Of every step a few bytes are kept, which are
//! enough to find boundaries and to draw the scrubber.

use std::collections::VecDeque;
use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use crate::model::Instance;
use crate::search::{Activity, BadSetting, Phase, Step, StepKind, Work};
use crate::{Settings, Solver, Status};

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The film ends here even if the search does not.
    pub steps: usize,
    pub window_bytes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { steps: 1_000_000, window_bytes: 16 << 20 }
    }
}

/// What to step by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Grain {
    Move,
    /// To where the method takes up another operator, or another phase.
    Operator,
    Phase,
    /// To a shorter move that was turned down for its overload.
    Rejection,
    /// To a tour that fits and is the shortest so far.
    Record,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Destination {
    At { index: usize },
    After { index: usize, grain: Grain },
    Before { index: usize, grain: Grain },
}

/// A run of steps, as the scrubber draws it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Span {
    pub phase: Phase,
    /// Of the tour in hand at its last step; none while that is only a path.
    pub length: Option<f32>,
    pub fits: bool,
    pub has_rejection: bool,
    pub has_record: bool,
}

#[derive(Clone, Copy)]
struct Mark {
    /// Not a number while the tour in hand is only a path.
    length: f32,
    phase: Phase,
    fits: bool,
    /// One bit for each grain that stops here.
    grains: u8,
}

impl Mark {
    fn is(self, grain: Grain) -> bool {
        self.grains & 1 << grain as u8 != 0
    }
}

pub struct Timeline {
    settings: Settings,
    solver: Solver,
    film: Film,
    /// Whether the film has all the steps it will ever have.
    is_complete: bool,
    ending: Option<(Status, Option<String>)>,
}

struct Film {
    limits: Limits,
    marks: Vec<Mark>,
    activity: Option<Activity>,
    record: f64,
    /// The steps just before number `played`.
    window: VecDeque<Step>,
    window_bytes: usize,
    /// How many steps the solver has made since it last started.
    played: usize,
}

impl Timeline {
    pub fn new(instance: Instance, settings: Settings, limits: Limits) -> Result<Self, BadSetting> {
        let solver = Solver::new(instance, &settings, None)?;
        let film = Film {
            limits,
            marks: Vec::new(),
            activity: None,
            record: f64::INFINITY,
            window: VecDeque::new(),
            window_bytes: 0,
            played: 0,
        };
        Ok(Self { settings, solver, film, is_complete: false, ending: None })
    }

    /// Searches for at most about `work`. Returns the step's index once it is at hand, or `None`
    /// to be called again. A destination past either end gives that end; with no steps at all, 0.
    pub fn seek(&mut self, destination: Destination, work: Work) -> Option<usize> {
        let known = self.resolve(destination);
        if known.is_some_and(|index| index < self.film.played - self.film.window.len()) {
            self.restart();
        }
        if known.is_none_or(|index| index >= self.film.played) {
            self.play(known, destination, work);
        }
        self.resolve(destination).filter(|&index| self.is_empty() || self.step(index).is_some())
    }

    /// A step that is at hand.
    pub fn step(&self, index: usize) -> Option<&Step> {
        self.film.window.get((index + self.film.window.len()).checked_sub(self.film.played)?)
    }

    /// How many steps have been seen.
    pub fn len(&self) -> usize {
        self.film.marks.len()
    }

    pub fn is_empty(&self) -> bool {
        self.film.marks.is_empty()
    }

    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// The status and the reason for it, once the search has ended by itself.
    pub fn ending(&self) -> Option<&(Status, Option<String>)> {
        self.ending.as_ref()
    }

    /// The bytes of whole steps that are held.
    pub fn window_bytes(&self) -> usize {
        self.film.window_bytes
    }

    /// The steps seen so far, in at most `most` runs of nearly equal size.
    pub fn overview(&self, most: usize) -> Vec<Span> {
        let (marks, count) = (&self.film.marks, most.min(self.len()));
        let edge = |index: usize| (index as u64 * marks.len() as u64 / count as u64) as usize;
        let span = |index: usize| {
            let run = &marks[edge(index)..edge(index + 1)];
            let Mark { length, phase, fits, .. } = run[run.len() - 1];
            let has = |grain| run.iter().any(|mark| mark.is(grain));
            let (has_rejection, has_record) = (has(Grain::Rejection), has(Grain::Record));
            Span {
                phase,
                length: length.is_finite().then_some(length),
                fits,
                has_rejection,
                has_record,
            }
        };
        (0..count).map(span).collect()
    }

    /// The index of a destination, if the steps seen so far settle it.
    fn resolve(&self, destination: Destination) -> Option<usize> {
        let (marks, seen) = (&self.film.marks, self.len());
        let found = match destination {
            Destination::At { index } => (index < seen).then_some(index),
            Destination::After { index, grain } => {
                (index.saturating_add(1)..seen).find(|&at| marks[at].is(grain))
            }
            Destination::Before { index, grain } => {
                (0..index.min(seen)).rfind(|&at| marks[at].is(grain)).or((seen > 0).then_some(0))
            }
        };
        found.or(self.is_complete.then(|| seen.saturating_sub(1)))
    }

    fn restart(&mut self) {
        let instance = self.solver.instance().clone();
        self.solver =
            Solver::new(instance, &self.settings, None).expect("the settings were accepted before");
        self.film.window.clear();
        (self.film.window_bytes, self.film.played) = (0, 0);
    }

    fn play(&mut self, known: Option<usize>, destination: Destination, work: Work) {
        let film = &mut self.film;
        self.solver.advance(work, &mut |step: Step| {
            let at = film.played;
            film.add(step);
            let has_arrived = match (known, destination) {
                (Some(index), _) | (_, Destination::At { index }) => at >= index,
                (_, Destination::After { index, grain }) => at > index && film.marks[at].is(grain),
                (_, Destination::Before { .. }) => true,
            };
            match has_arrived || film.played >= film.limits.steps {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });
        if self.solver.is_finished() {
            self.ending = Some((self.solver.status(), self.solver.reason().map(str::to_owned)));
        }
        self.is_complete |= self.solver.is_finished() || film.played >= film.limits.steps;
    }
}

impl Film {
    fn add(&mut self, step: Step) {
        if self.played == self.marks.len() {
            let mark = self.mark(&step);
            self.marks.push(mark);
        }
        self.played += 1;
        self.window_bytes += bytes(&step);
        self.window.push_back(step);
        while self.window_bytes > self.limits.window_bytes && self.window.len() > 1 {
            self.window_bytes -= self.window.pop_front().as_ref().map_or(0, bytes);
        }
    }

    fn mark(&mut self, step: &Step) -> Mark {
        let Activity { phase, operator, .. } = step.activity;
        let before = self.activity.replace(step.activity);
        let is_rejection = step.kind == StepKind::Reject;
        let is_record =
            step.closed && !is_rejection && step.overload == 0 && step.length < self.record;
        if is_record {
            self.record = step.length * (1.0 - RECORD_MARGIN);
        }
        let stops = [
            (Grain::Move, true),
            (
                Grain::Operator,
                before.is_none_or(|old| (old.phase, old.operator) != (phase, operator)),
            ),
            (Grain::Phase, before.is_none_or(|old| old.phase != phase)),
            (Grain::Rejection, is_rejection),
            (Grain::Record, is_record),
        ];
        let grains = stops.iter().map(|&(grain, is)| u8::from(is) << grain as u8).sum();
        match self.marks.last() {
            Some(&kept) if is_rejection => Mark { phase, grains, ..kept },
            _ => {
                let length = if step.closed { step.length as f32 } else { f32::NAN };
                Mark { length, phase, fits: step.overload == 0, grains }
            }
        }
    }
}

/// The same tour summed in another order is no record.
const RECORD_MARGIN: f64 = 1e-9;

fn bytes(step: &Step) -> usize {
    let arcs = step.removed.len() + step.added.len();
    let sketched =
        step.sketch.iter().map(|sketch| 4 * sketch.arcs.len() + sketch.sets.concat().len());
    let indices = step.order.len() + step.candidates.len() + 2 * arcs + sketched.sum::<usize>();
    size_of::<Step>() + step.caption.len() + indices * size_of::<usize>()
}
