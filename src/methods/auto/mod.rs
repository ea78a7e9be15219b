//! The default method: beam search builds tours, and annealing and small beams improve them.
//!
//! Beams do best with several products and a tight vehicle, annealing with one product or a loose
//! one. Neither is assumed: the work is shared by what each has gained on this instance so far.

mod anneal;
mod beam;
mod builder;
mod pool;
mod scale;
mod schedule;
mod service;
mod zoom;

use std::rc::Rc;

use self::anneal::Annealer;
use self::builder::Builder;
use self::pool::Pool;
use self::scale::Scale;
use self::schedule::{Plan, Round, Shares};
use self::zoom::Zoom;
use super::{Method, enumerate};
use crate::moves::{Score, Solution};
use crate::search::{Activity, Conclusion, Phase, Run, Step, Work};

pub const AUTO: Method = Method {
    name: "auto",
    summary: "Beam search and annealing, sharing the work by what each gains. Needs no tuning.",
    source: "",
    parameters: &[],
    pseudocode: &[
        "repeat, with more work each round:",
        "  build a tour by beam search",
        "  anneal it, allowing overloads at a fine",
        "  polish it, then the best tour so far:",
        "    rebuild a short stretch by beam search",
        "    or reheat one neighbourhood",
        "  later, mix pairs of good tours",
    ],
    search: |run, _| Box::pin(search(run)),
};

const BUILD: Activity = Activity::new(Phase::Beam, 1);
const ANNEAL: Activity = Activity::new(Phase::Annealing, 2);
const REPAIR: Activity = Activity { operator: "repair", ..ANNEAL };
const REBUILD: Activity = Activity { operator: "window", ..Activity::new(Phase::Beam, 4) };
const REHEAT: Activity = Activity { operator: "reheat", ..Activity::new(Phase::Annealing, 5) };
const MIX: Activity = Activity { operator: "mix", ..Activity::new(Phase::Annealing, 6) };

/// Up to here, trying every order takes a few milliseconds, and proves the answer.
const MOST_STOPS_TO_ENUMERATE: usize = 9;

/// After an edit, this much work goes into the old tour before any new one is built, so that a
/// route follows a dragged stop instead of jumping.
const WARM_REPAIR: Work = 1_500_000;
const WARM_POLISH: Work = 8_000_000;

/// Mixing by annealing gets this many times the work of the round before it.
const MIXING: f32 = 2.0;

/// Polishing chooses between its two tools this often.
const POLISH_TURN: Work = 400_000;

/// Runs for ever, unless the instance is tiny.
pub async fn search(run: &mut Run) -> Conclusion {
    if run.size() <= MOST_STOPS_TO_ENUMERATE {
        return enumerate(run).await;
    }
    let scale = Rc::new(Scale::new(service::driving_only(run).await));
    let any_tour = Vec::from_iter(0..run.size());
    let mut auto = Auto {
        builder: Builder::new(run, scale.clone()),
        annealer: Annealer::new(run, scale.clone()),
        shares: Shares::new(run.tables().length(&any_tour) - scale.tables.length(&any_tour)),
        zoom: Zoom::new(),
        scale,
        pool: Pool::default(),
    };
    if let Some(warm_start) = run.best() {
        auto.resume(run, warm_start).await;
    }
    let mut round = Round::first(run);
    loop {
        auto.round(run, &round).await;
        if round.mixes() && auto.can_anneal_mixes(run) {
            auto.mix(run, round.share(MIXING)).await;
        }
        round = round.next(run);
    }
}

struct Auto {
    builder: Builder,
    annealer: Annealer,
    shares: Shares,
    zoom: Zoom,
    scale: Rc<Scale>,
    pool: Pool,
}

impl Auto {
    async fn resume(&mut self, run: &mut Run, mut tour: Solution) {
        if !tour.score.fits() {
            self.repair(run, &mut tour, WARM_REPAIR).await;
        }
        if tour.score.fits() {
            self.polish(run, &mut tour, WARM_POLISH).await;
        }
    }

    async fn round(&mut self, run: &mut Run, round: &Round) {
        self.scale.leg.set(self.zoom.choose(run, &self.scale.tables, round));
        let earlier = run.best().map(|best| best.score);
        let Plan { building, annealing, polishing } = self.shares.plan();
        let mut tour = self.build(run, round, building).await;
        if !tour.score.fits() {
            self.repair(run, &mut tour, round.share(0.1)).await;
        }

        run.enter(ANNEAL);
        let (before, start) = (tour.score, run.spent());
        // A beam that has reached its greatest width leaves work over, which only annealing that
        // has earned it may take.
        let least = round.share(annealing / 2.0);
        let most = if annealing > building { Work::MAX } else { 2 * least };
        let end = |run: &Run| {
            round.mark(run, building + annealing).clamp(start + least, start.saturating_add(most))
        };
        self.annealer.cool(run, &mut tour, end).await;
        announce(run, "Annealing", before, &tour).await;

        let work = round.mark(run, building + annealing + polishing).saturating_sub(run.spent());
        self.polish(run, &mut tour, work.max(round.share(polishing / 2.0))).await;
        self.shares.note_annealing(before, tour.score);
        if earlier.is_none_or(|earlier| improves(run, tour.score, earlier)) {
            self.zoom.confirm();
        }
        let mut best = run.best().expect("this round has recorded a tour");
        let work = round.mark(run, 1.0).saturating_sub(run.spent());
        self.polish(run, &mut best, work).await;
        self.pool.offer(&tour);
        self.pool.offer(&best);
    }

    /// Annealing is what mends a mix of two tours, and with several tight products it cannot.
    /// There the beam does the mixing, guided by two good tours.
    fn can_anneal_mixes(&self, run: &Run) -> bool {
        let Plan { building, annealing, .. } = self.shares.plan();
        run.instance().product_count() == 1 || annealing > building
    }

    async fn mix(&mut self, run: &mut Run, work: Work) {
        let end = run.spent() + work;
        while run.spent() < end {
            let Some(order) = self.pool.mix(&self.scale.tables, &mut run.random) else { return };
            run.enter(MIX);
            let mixed = run.tour(&order);
            run.spend(2 * mixed.reindex_work()).await;
            let (mut tour, earlier) = (mixed.solution(), run.best_score());
            self.annealer.quench(run, &mut tour).await;
            self.pool.offer(&tour);
            run.record(&tour.order, tour.score);
            run.display(&tour.order, true);
            let caption =
                || format!("Two good tours, mixed: {}", Step::verdict(tour.score, earlier));
            run.show(|| Step::note(caption(), &tour.order, tour.score)).await;
        }
    }

    async fn build(&mut self, run: &mut Run, round: &Round, share: f32) -> Solution {
        run.enter(BUILD);
        let earlier = run.best_score();
        let is_guided = round.mixes() && !self.can_anneal_mixes(run);
        let guides = if is_guided { self.pool.guides(&mut run.random) } else { Vec::new() };
        let end = |run: &Run| round.mark(run, share);
        let tour = self.builder.build(run, &end, &guides, round.index() == 0).await;
        let width = self.builder.width();
        run.record(&tour.order, tour.score);
        run.display(&tour.order, true);
        let caption =
            || format!("A beam {width} paths wide: {}", Step::verdict(tour.score, earlier));
        run.show(|| Step::note(caption(), &tour.order, tour.score)).await;
        tour
    }

    async fn repair(&mut self, run: &mut Run, tour: &mut Solution, work: Work) {
        run.enter(REPAIR);
        let before = tour.score;
        self.annealer.repair(run, tour, work).await;
        announce(run, "Repair", before, tour).await;
    }

    async fn polish(&mut self, run: &mut Run, tour: &mut Solution, work: Work) {
        let end = run.spent() + work;
        run.display(&tour.order, true);
        while run.spent() < end {
            let (before, start) = (tour.clone(), run.spent());
            let turn = POLISH_TURN.min(end - start);
            let by_window = self.shares.prefers_windows() || !tour.score.fits();
            if by_window {
                run.enter(REBUILD);
                while run.spent() < start + turn {
                    self.builder.rebuild_window(run, tour).await;
                }
            } else {
                run.enter(REHEAT);
                self.annealer.reheat(run, tour, turn).await;
            }
            self.shares.note_polish(by_window, before.score, tour.score, run.spent() - start);
            run.display(&tour.order, true);
            if *tour != before {
                let name = if by_window { "Rebuilding short stretches" } else { "Reheating" };
                run.record(&tour.order, tour.score);
                run.show(|| Step::replacing(name, &before, tour)).await;
            }
        }
    }
}

async fn announce(run: &Run, stage: &str, before: Score, tour: &Solution) {
    run.record(&tour.order, tour.score);
    run.display(&tour.order, true);
    let caption = || format!("{stage} ends: {}", Step::difference(before, tour.score));
    run.show(|| Step::note(caption(), &tour.order, tour.score)).await;
}

/// Whether `new` beats `old` by more than rounding.
fn improves(run: &Run, new: Score, old: Score) -> bool {
    new.beats(Score { length: old.length - run.tables().tolerance(old.length), ..old })
}
