//! Variable neighbourhood descent.

use super::{Run, Step};
use crate::model::Cost;
use crate::moves::{Move, Operator, Score, Tour};

pub struct Descent {
    pub operators: Vec<Operator>,
    /// While the tour is overloaded, moves that lengthen it by less than this are examined too.
    pub slack: Cost,
}

/// What one pass over a neighbourhood found.
#[derive(Default)]
struct Scan {
    best: Option<(Move, Score)>,
    /// The shortest move that would add overload; only for showing.
    tempting: Option<(Move, Cost)>,
}

impl Descent {
    /// Makes the best move of the first operator that has an improving one, until none has.
    pub async fn run(&self, run: &Run, tour: &mut Tour) {
        let mut next = 0;
        while let Some(&operator) = self.operators.get(next) {
            next = if self.improve(run, operator, tour).await { 0 } else { next + 1 };
        }
    }

    async fn improve(&self, run: &Run, operator: Operator, tour: &mut Tour) -> bool {
        let name = operator.name();
        run.using(name);
        let scan = self.scan(run, operator, tour).await;
        let chosen_length = scan.best.map_or(tour.score().length, |(_, score)| score.length);
        if let Some((change, _)) = scan.tempting.filter(|&(_, length)| length < chosen_length) {
            run.show(|| Step::rejecting(name, tour, &change)).await;
        }
        match &scan.best {
            Some((change, _)) => run.make(name, tour, change).await,
            None => {
                let caption = || format!("{name} finds no better tour");
                run.show(|| Step::note(caption(), tour.order(), tour.score())).await;
            }
        }
        scan.best.is_some()
    }

    async fn scan(&self, run: &Run, operator: Operator, tour: &Tour) -> Scan {
        let current = tour.score();
        let slack = if current.fits() { 0.0 } else { self.slack };
        let shorter = current.length - tour.tables().tolerance(current.length);
        let mut to_beat = Score { length: shorter, ..current };
        let mut scan = Scan::default();
        for stop in 0..tour.size() {
            let mut priced = 0;
            let found = operator.moves_at(tour, stop, slack, &mut |change| {
                priced += 2;
                let length = tour.length_after(&change);
                let limit = if to_beat.fits() { to_beat.length } else { shorter + slack };
                if length >= limit {
                    return;
                }
                priced += 1;
                let score = Score { overload: tour.overload_after(&change), length };
                if score.beats(to_beat) {
                    to_beat = score;
                    scan.best = Some((change, score));
                } else if score.overload > current.overload
                    && length < scan.tempting.map_or(shorter, |(_, length)| length)
                {
                    scan.tempting = Some((change, length));
                }
            });
            run.spend(found + priced).await;
        }
        scan
    }
}
