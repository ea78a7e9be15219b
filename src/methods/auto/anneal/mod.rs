//! Simulated annealing with soft loads.
//!
//! A load may be illegal for a while, at a fine. Each stop has its own weight in that fine, which
//! rises while the stop is left overloaded; that is what cures the last stubborn overloads.
//! Temperatures and weights are in typical legs.

mod bridges;
mod cuts;
mod loads;
mod proposals;
mod ring;

use std::rc::Rc;

use rand::RngExt;

use self::proposals::Proposer;
use self::ring::{Ring, order_of};
use super::scale::Scale;
use crate::moves::{Score, Solution};
use crate::search::{Run, Step, Work, figure};

/// A sweep proposes this many moves for each stop, in bursts with a yield point after each.
const MOVES_PER_STOP: usize = 8;
const BURST: usize = 1000;

/// At the start and the end of a cooling.
const TEMPERATURES: [f32; 2] = [0.7, 0.12];
const WEIGHTS: [f32; 2] = [0.1, 0.2];
/// After a sweep an overloaded stop's weight rises, and all decay towards the common one.
const RAISE: f32 = 0.1;
const FREEZING_RAISE: f32 = 1.0;
const DECAY: f32 = 0.005;
/// A cooling of fewer sweeps is cooler and stricter.
const UNHURRIED_SWEEPS: f32 = 600.0;
const REPAIR_TEMPERATURE: f32 = 0.15;

const QUENCH_SWEEPS: usize = 20;
const QUENCH_TEMPERATURES: [f32; 2] = [0.2, 0.08];
const QUENCH_WEIGHT: f32 = 0.08;
const QUENCH_RAISE: f32 = 0.3;

const REHEAT_STOPS: usize = 30;
const REHEAT_SWEEPS: usize = 30;
const REHEAT_TEMPERATURES: [f32; 2] = [0.4, 0.06];
const REHEAT_WEIGHT: f32 = 0.3;
const REHEAT_RAISE: f32 = 0.2;
/// A reheat is kept even if it lengthens the tour by up to this.
const REHEAT_ALLOWANCE: f32 = 0.1;

/// An observer sees a step each time the cooling passes one of this many marks.
const STEPS_PER_COOLING: f32 = 24.0;

pub struct Annealer {
    ring: Ring,
    proposer: Proposer,
    everywhere: Vec<u16>,
}

impl Annealer {
    pub fn new(run: &Run, scale: Rc<Scale>) -> Self {
        Self {
            proposer: Proposer::new(&scale.tables),
            ring: Ring::new(scale),
            everywhere: (0..run.size() as u16).collect(),
        }
    }

    /// Heats the whole tour and cools it until `end`, which may move meanwhile.
    pub async fn cool(&mut self, run: &mut Run, tour: &mut Solution, end: impl Fn(&Run) -> Work) {
        let (start, anchors) = (run.spent(), self.everywhere.clone());
        // A short cooling could not recover from much heat, nor wait for the weights to rise.
        let sweeps =
            end(run).saturating_sub(start) as f32 / (8 * MOVES_PER_STOP * anchors.len()) as f32;
        let haste = (UNHURRIED_SWEEPS / (sweeps + 1.0)).max(1.0).sqrt();
        let temperatures = TEMPERATURES.map(|heat| heat / haste.sqrt());
        let weights = WEIGHTS.map(|weight| weight * haste);
        self.ring.weigh(weights[0]);
        self.ring.reset(&tour.order);
        let mut shown = 0.0;
        while run.spent() < end(run) {
            let progress = (run.spent() - start) as f32 / (end(run) - start) as f32;
            let (temperature, weight) =
                (between(temperatures, progress), self.ring.leg() * between(weights, progress));
            self.sweep(run, &anchors, temperature, RAISE * haste).await;
            self.ring.weights.iter_mut().for_each(|own| *own += (weight - *own) * DECAY);
            self.ring.stir(&mut run.random);
            if progress * STEPS_PER_COOLING >= shown {
                shown += 1.0;
                self.report(run, temperature).await;
            }
        }
        self.freeze(run, &anchors, temperatures[1] / 2.0, (run.spent() - start) / 8).await;
        self.harvest(run, tour);
    }

    /// A brief and cool annealing, which smooths a tour's seams and keeps its shape.
    pub async fn quench(&mut self, run: &mut Run, tour: &mut Solution) {
        let (start, anchors) = (run.spent(), self.everywhere.clone());
        self.ring.weigh(QUENCH_WEIGHT);
        self.ring.reset(&tour.order);
        for sweep in 0..QUENCH_SWEEPS {
            let temperature = between(QUENCH_TEMPERATURES, sweep as f32 / QUENCH_SWEEPS as f32);
            self.sweep(run, &anchors, temperature, QUENCH_RAISE).await;
            self.ring.stir(&mut run.random);
        }
        self.freeze(run, &anchors, 0.0, (run.spent() - start) / 2).await;
        self.harvest(run, tour);
    }

    /// Tries to make an overloaded tour fit with little change, in at most about `work`.
    pub async fn repair(&mut self, run: &mut Run, tour: &mut Solution, work: Work) {
        self.ring.weigh(1.0);
        self.ring.reset(&tour.order);
        self.freeze(run, &self.everywhere.clone(), REPAIR_TEMPERATURE, work).await;
        self.harvest(run, tour);
    }

    /// Heats and cools one neighbourhood after another, undoing each that ends worse.
    pub async fn reheat(&mut self, run: &mut Run, tour: &mut Solution, work: Work) {
        let end = run.spent() + work;
        self.ring.reset(&tour.order);
        while run.spent() < end {
            let centre = run.random.random_range(0..run.size());
            let size = run.random.random_range(REHEAT_STOPS / 2..REHEAT_STOPS * 3 / 2);
            let near = self.ring.tables.nearest(centre).iter().copied();
            let anchors: Vec<u16> = near.take(size).chain([centre as u16]).collect();
            self.ring.weigh(REHEAT_WEIGHT);
            self.ring.stir(&mut run.random);
            let (before, started) = (self.ring.snapshot(), run.spent());
            for sweep in 0..REHEAT_SWEEPS {
                self.sweep(
                    run,
                    &anchors,
                    between(REHEAT_TEMPERATURES, sweep as f32 / REHEAT_SWEEPS as f32),
                    REHEAT_RAISE,
                )
                .await;
            }
            self.freeze(run, &anchors, 0.0, (run.spent() - started) / 2).await;
            let allowance =
                f64::from(self.ring.leg() * REHEAT_ALLOWANCE * run.random.random::<f32>());
            if !self.ring.violations.is_empty() || self.ring.length > before.length + allowance {
                self.ring.restore(before);
            }
        }
        self.harvest(run, tour);
    }

    /// Sweeps with quickly rising weights, until the loads are legal or `work` is spent.
    async fn freeze(&mut self, run: &mut Run, anchors: &[u16], temperature: f32, work: Work) {
        let end = run.spent() + work;
        for sweep in 0.. {
            self.sweep(run, anchors, temperature, FREEZING_RAISE).await;
            if run.spent() >= end || (sweep >= 2 && self.ring.violations.is_empty()) {
                break;
            }
            if anchors.len() == run.size() {
                self.ring.stir(&mut run.random);
            }
        }
    }

    async fn sweep(&mut self, run: &mut Run, anchors: &[u16], temperature: f32, raise: f32) {
        let (mut left, leg) = (anchors.len() * MOVES_PER_STOP, self.ring.leg());
        while left > 0 {
            let count = left.min(BURST);
            left -= count;
            self.proposer.propose(
                &mut self.ring,
                &mut run.random,
                anchors,
                leg * temperature,
                count,
            );
            run.spend(std::mem::take(&mut self.ring.work)).await;
        }
        self.ring.raise_weights(leg * raise);
    }

    async fn report(&mut self, run: &Run, temperature: f32) {
        let order = order_of(&self.ring.stops);
        run.display(&order, true);
        self.record_best(run);
        run.show(|| {
            let (heat, score) =
                (figure((self.ring.leg() * temperature).into()), run.tour(&order).score());
            Step::note(format!("At temperature {heat}: {}", Step::standing(score)), &order, score)
        })
        .await;
    }

    fn record_best(&self, run: &Run) {
        if !self.ring.best.0.is_empty() {
            let order = order_of(&self.ring.best.0);
            run.record(&order, Score { overload: 0, length: run.tables().length(&order) });
        }
    }

    /// Replaces `tour` with the best that the ring has been, if that is better.
    fn harvest(&mut self, run: &Run, tour: &mut Solution) {
        let best = if self.ring.best.0.is_empty() { &self.ring.stops } else { &self.ring.best.0 };
        let found = run.tour(&order_of(best));
        self.ring.work += found.reindex_work();
        if super::improves(run, found.score(), tour.score) {
            *tour = found.solution();
        }
    }
}

/// Geometric interpolation.
fn between([from, to]: [f32; 2], progress: f32) -> f32 {
    from * libm::powf(to / from, progress)
}
