//! New tours, and new stretches of old ones, by beam search.

use std::ops::Range;
use std::rc::Rc;

use rand::RngExt;

use super::beam::{Beam, Pass, Temper, Width, Window};
use super::pool::Links;
use super::scale::Scale;
use crate::moves::{Random, Solution};
use crate::search::{Run, Work};

/// A fixed start load is also a fixed end load, which few stops can lead into. So the last stops
/// are chosen first, working back from the depot.
const ENDING: usize = 12;

/// After a pass, the stop served last gains this prize, in mean legs, and earlier ones less.
const LEARNING_RATE: f32 = 0.25;
const PRIZE_MEMORY: f32 = 0.9;
/// Caution grows by this after a pass that overloads, and fades back after one that fits.
const ALARM: f32 = 1.25;
const MAX_CAUTION: f32 = 6.0;

/// Each pass scales its weights by up to `e` to the power of plus or minus this.
const TOUR_JITTER: f32 = 0.08;
const WINDOW_JITTER: f32 = 0.6;

/// The loyalty of a whole tour to each of its guides.
const GUIDANCE: Range<f32> = 0.055..0.165;

const WINDOW_STOPS: f32 = 28.0;
const WINDOW_WIDTH: usize = 128;
/// In a window, this share of what a stop costs in the present tour is its prize.
const LEG_PRIZE: f32 = 0.4;
const MAX_LOYALTY: f32 = 0.2;

/// Longer legs than this many typical ones count as this long in the mean, lest a single
/// forbidden arc blur all the others.
const LONGEST_LEG: f32 = 30.0;
/// The mean, in typical legs, that is expected until there is a tour.
const FIRST_MEAN_LEG: f32 = 2.5;

pub struct Builder {
    beam: Beam,
    scale: Rc<Scale>,
    prizes: Vec<f32>,
    caution: f32,
}

impl Builder {
    pub fn new(run: &Run, scale: Rc<Scale>) -> Self {
        Self {
            beam: Beam::new(run, scale.clone()),
            scale,
            prizes: vec![0.0; run.size()],
            caution: 1.0,
        }
    }

    /// The width of the last beam.
    pub fn width(&self) -> usize {
        self.beam.width
    }

    pub async fn build(
        &mut self,
        run: &mut Run,
        end: &dyn Fn(&Run) -> Work,
        guides: &[Links],
        narrate: bool,
    ) -> Solution {
        let (n, started) = (run.size(), run.spent());
        // In the order of a tour, stops that are near each other share a register.
        let order = run.best().map_or_else(|| Vec::from_iter(0..n), |best| best.order);
        let temper = Temper {
            caution: self.caution * jitter(&mut run.random, TOUR_JITTER),
            tidiness: jitter(&mut run.random, TOUR_JITTER),
            loyalty: if guides.is_empty() { 0.0 } else { run.random.random_range(GUIDANCE) },
            guides,
        };
        let window = if run.instance().fixed_start().is_none() {
            Window::whole(&order, run.random.random_range(0..n), false)
        } else {
            let (backwards, depth) = (Window::whole(&order, 0, true), ENDING.min(n / 4));
            let share =
                |run: &Run| started + end(run).saturating_sub(started) * depth as Work / n as Work;
            let ending =
                self.pass(run, &backwards, Width::Until(&share), depth, temper, false).await;
            let mut window = Window::whole(&ending.order, 0, false);
            window.inside.end -= depth;
            window
        };
        let tour =
            self.pass(run, &window, Width::Until(end), window.inside.len(), temper, narrate).await;
        self.learn(run, &tour, window.stops()[0]);
        tour
    }

    async fn pass(
        &mut self,
        run: &Run,
        window: &Window,
        width: Width<'_>,
        depth: usize,
        temper: Temper<'_>,
        narrate: bool,
    ) -> Solution {
        let prizes = &Vec::from_iter(window.stops().iter().map(|&stop| self.prizes[stop]));
        let guess = FIRST_MEAN_LEG * self.scale.leg.get();
        let mean_leg = run.best().map_or(guess, |best| mean(&legs(&self.scale, &best.order)));
        let pass = Pass { window, width, depth, mean_leg, temper, prizes, narrate };
        self.beam.search(run, &pass).await
    }

    fn learn(&mut self, run: &Run, tour: &Solution, first: usize) {
        let n = run.size();
        let fits = tour.score.fits();
        let rate = LEARNING_RATE * if fits { 1.0 } else { 2.0 };
        let served = tour.order.iter().cycle().skip_while(|&&stop| stop != first).take(n);
        for (rank, &stop) in served.enumerate() {
            let lateness = (rank * rank) as f32 / (n * n) as f32;
            self.prizes[stop] =
                PRIZE_MEMORY * self.prizes[stop] + rate * (lateness * lateness - 0.2);
        }
        self.caution =
            if fits { self.caution.sqrt() } else { (self.caution * ALARM).min(MAX_CAUTION) };
    }

    /// Reorders a random stretch of `tour`. Returns whether that made it better.
    pub async fn rebuild_window(&mut self, run: &mut Run, tour: &mut Solution) -> bool {
        let n = run.size();
        let size = ((WINDOW_STOPS * jitter(&mut run.random, WINDOW_JITTER)) as usize).min(n - 1);
        let anywhere = run.instance().fixed_start().is_none();
        let first = if anywhere { run.random.random_range(0..n) } else { 0 };
        let mut window = Window::whole(&tour.order, first, run.random.random());
        // Drawn past both ends and pulled back, so that the ends get their share of windows.
        let start = if anywhere {
            1
        } else {
            run.random.random_range(0..n).saturating_sub(size / 2).clamp(1, n - size)
        };
        window.inside = start..start + size;

        let mut stops = window.stops().to_vec();
        if window.backwards {
            stops.reverse();
        }
        let mut legs = legs(&self.scale, &stops);
        if window.backwards {
            legs.reverse();
        }
        let mean_leg = mean(&legs);
        // What a stop costs in the present tour is a fair guess at what it will cost later.
        let prize = |pair: &[f32]| LEG_PRIZE * ((pair[0] + pair[1]) / (2.0 * mean_leg) - 1.0);
        let prizes =
            &Vec::from_iter([0.0].into_iter().chain(legs.windows(2).map(prize)).chain([0.0]));
        let random = &mut run.random;
        let temper = Temper {
            caution: jitter(random, WINDOW_JITTER),
            tidiness: jitter(random, WINDOW_JITTER),
            loyalty: MAX_LOYALTY * random.random::<f32>(),
            guides: &[],
        };
        let width = Width::Fixed(WINDOW_WIDTH);
        let pass =
            Pass { window: &window, width, depth: size, mean_leg, temper, prizes, narrate: false };
        let rebuilt = self.beam.search(run, &pass).await;
        let better = super::improves(run, rebuilt.score, tour.score);
        if better {
            *tour = rebuilt;
        }
        better
    }
}

/// The legs of a path, capped, and never quite zero.
fn legs(scale: &Scale, path: &[usize]) -> Vec<f32> {
    let (least, most) = (scale.leg.get() / LONGEST_LEG, scale.leg.get() * LONGEST_LEG);
    path.windows(2).map(|pair| scale.tables.row(pair[0])[pair[1]].clamp(least, most)).collect()
}

fn mean(values: &[f32]) -> f32 {
    values.iter().sum::<f32>() / values.len() as f32
}

/// A factor between `e^-spread` and `e^spread`.
fn jitter(random: &mut Random, spread: f32) -> f32 {
    libm::expf(spread * (2.0 * random.random::<f32>() - 1.0))
}
