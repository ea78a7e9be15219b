//! The search of a neighbourhood for the best move that meets a goal. Every descent is a loop
//! around this.

use super::{Run, Step};
use crate::model::{Cost, Quantity};
use crate::moves::{Move, Operator, Reach, Score, Shortlists, Tour};

/// Per stop on a shortlist.
const SORTING_WORK: usize = 8;

/// What a move must achieve. Of those that do, the least overloaded wins, then the shortest.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    to_beat: Score,
    /// However little overload it has, the new tour must be shorter than this.
    longest: Cost,
    /// Overloads up to this count as none.
    ignored: Quantity,
}

impl Goal {
    /// A better tour. If this one is overloaded, a less overloaded one may be `slack` longer.
    pub fn better(tour: &Tour, slack: Cost) -> Self {
        let goal = Self::at_most(tour, tour.score());
        Self { longest: goal.longest + slack, ..goal }
    }

    /// A tour that is shorter than `bound`, and no more overloaded.
    pub fn at_most(tour: &Tour, bound: Score) -> Self {
        let longest = bound.length - tour.tolerance();
        Self { to_beat: Score { length: longest, ..bound }, longest, ignored: 0 }
    }

    /// The shortest tour whose overload is `tolerated` or less, if it is shorter than this one.
    pub fn shortest(tour: &Tour, tolerated: Quantity) -> Self {
        Self { ignored: tolerated, ..Self::at_most(tour, Score { overload: 0, ..tour.score() }) }
    }

    /// No tour of this length or more can meet the goal.
    fn length_limit(&self) -> Cost {
        if self.to_beat.fits() { self.to_beat.length } else { self.longest }
    }
}

#[derive(Clone, Copy)]
struct Found {
    operator: Operator,
    change: Move,
    score: Score,
}

pub struct Scan<'a> {
    /// Raised by each move that meets it.
    goal: Goal,
    reach: Reach<'a>,
    best: Option<Found>,
    /// The shortest move that was turned down for adding overload; only for showing.
    tempting: Option<Found>,
}

impl<'a> Scan<'a> {
    pub fn new(goal: Goal, reach: Reach<'a>) -> Self {
        Self { goal, reach, best: None, tempting: None }
    }

    /// The best move so far, and the score that it would give.
    pub fn best(&self) -> Option<(Move, Score)> {
        self.best.map(|found| (found.change, found.score))
    }

    /// Examines all of an operator's moves.
    pub async fn sweep(&mut self, run: &Run, operator: Operator, tour: &Tour) {
        run.using(operator.name());
        for stop in 0..tour.size() {
            run.spend(self.look_at(operator, tour, stop)).await;
        }
    }

    /// Examines an operator's moves around one stop. Returns the work.
    pub fn look_at(&mut self, operator: Operator, tour: &Tour, stop: usize) -> usize {
        let (current, mut priced) = (tour.score(), 0);
        let slack = self.goal.length_limit() - current.length;
        let found = operator.moves_within(self.reach, tour, stop, slack, &mut |change| {
            priced += 3;
            let length = tour.length_after(&change);
            if length >= self.goal.length_limit() {
                return;
            }
            priced += 3;
            let overload = tour.overload_after(&change);
            let found = || Some(Found { operator, change, score: Score { overload, length } });
            let counted = if overload > self.goal.ignored { overload } else { 0 };
            let rank = Score { overload: counted, length };
            if rank.beats(self.goal.to_beat) {
                self.goal.to_beat = rank;
                self.best = found();
            } else if overload > current.overload
                && length < self.tempting.map_or(current, |other| other.score).length
            {
                self.tempting = found();
            }
        });
        found + priced
    }

    /// Makes the best move, if there is one, after showing a shorter one that was turned down.
    /// Returns whether there was one.
    pub async fn make_best(&self, run: &Run, tour: &mut Tour) -> bool {
        let chosen = self.best.map_or(tour.score(), |best| best.score);
        if let Some(found) = self.tempting.filter(|found| found.score.length < chosen.length) {
            run.show(|| Step::rejecting(found.operator.name(), tour, &found.change)).await;
        }
        if let Some(found) = &self.best {
            run.make(found.operator.name(), tour, &found.change).await;
        }
        self.best.is_some()
    }

    /// Sweeps one operator and makes its best move. Returns whether there was one.
    pub async fn improve(mut self, run: &Run, operator: Operator, tour: &mut Tour) -> bool {
        self.sweep(run, operator, tour).await;
        let moved = self.make_best(run, tour).await;
        if !moved {
            run.remark(tour, || format!("{} finds no better tour", operator.name())).await;
        }
        moved
    }
}

/// The arcs from each stop to its `count` nearest. `row_work` is that of one stop's distances.
pub async fn shortlists(
    run: &Run,
    count: usize,
    distance: impl Fn(usize, usize) -> Cost,
    row_work: usize,
) -> Shortlists {
    let mut lists = Shortlists::new(run.size());
    for from in 0..run.size() {
        lists.admit(from, count, |to| distance(from, to));
        run.spend(row_work + run.size()).await;
    }
    for from in 0..run.size() {
        lists.sort(run.tables(), from);
        run.spend(count.min(run.size()) * SORTING_WORK).await;
    }
    lists
}
