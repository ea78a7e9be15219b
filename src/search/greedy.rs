//! The randomised nearest-neighbour construction.

use super::{Run, Step};
use crate::model::Cost;
use crate::moves::{Path, Random, Solution};

pub struct Greedy {
    path: Path,
    nearest: Vec<(usize, Cost)>,
    /// How many of the nearest fitting stops each choice is made among.
    candidates: usize,
}

impl Greedy {
    pub fn new(run: &Run, candidates: usize) -> Self {
        Self { path: Path::new(run.tables().clone()), nearest: Vec::new(), candidates }
    }

    /// Extends a path from `first` until it is a tour. `rank` draws which of the nearest fitting
    /// stops comes next (0 is the nearest); if none fits, the least overloading one does. Steps are
    /// shown only if `narrate`, since one construction in thousands is enough to watch.
    pub async fn build(
        &mut self,
        run: &mut Run,
        first: usize,
        distance: impl Fn(usize, usize) -> Cost,
        rank: impl Fn(&mut Random) -> usize,
        narrate: bool,
    ) -> Solution {
        self.path.restart(first);
        while !self.path.remaining().is_empty() {
            let (last, rank) = (self.path.last(), rank(&mut run.random));
            let wanted = if narrate { self.candidates } else { rank + 1 };
            self.path.nearest_fitting(wanted, |to| distance(last, to), &mut self.nearest);
            let rank = rank.min(self.nearest.len().saturating_sub(1));
            let fitting = self.nearest.get(rank).map(|&(stop, _)| stop);
            let next = fitting.or_else(|| self.path.least_overloading(|to| distance(last, to)));
            self.path.push(next.expect("a stop remains"));
            if narrate {
                run.display(self.path.order(), false);
                run.show(|| self.step(run, rank)).await;
            }
            run.spend(self.path.remaining().len() / 6 + 8).await;
        }
        let solution = self.path.close();
        run.display(&solution.order, true);
        run.record(&solution.order, solution.score);
        solution
    }

    fn step(&self, run: &Run, rank: usize) -> Step {
        let (stop, score) = (run.instance().label(self.path.last()), self.path.score());
        let caption = match (self.nearest.len(), rank) {
            (0, _) => format!("No stop fits next; {stop} overloads least, by {}", score.overload),
            (1, _) => format!("Go to {stop}, the only stop that fits next"),
            (count, 0) => format!("Go to {stop}, the best of {count} candidates that fit"),
            (count, _) => {
                format!("Go to {stop}, by chance number {} of {count} candidates", rank + 1)
            }
        };
        let candidates = self.nearest.iter().map(|&(stop, _)| stop).collect();
        Step { candidates, ..Step::extension(caption, self.path.order(), score) }
    }
}
