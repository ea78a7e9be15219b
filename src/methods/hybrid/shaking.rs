//! Strategy I of the perturbation phase (sections 3.3 and 4.3).

use rand::RngExt;

use super::{KEEP, REFINE, SHAKE};
use crate::model::Cost;
use crate::moves::{Solution, Tour, shake};
use crate::search::{Arguments, Descent, Parameter, Run, Step};

pub const LEVELS: Parameter = Parameter::count(
    "levels",
    "10",
    [1, 1000],
    "Shakes in a row that may fail; shake l makes (l + 3) / 2 moves",
);
pub const THREE_OPT_SHARE: Parameter = Parameter::number(
    "three-opt",
    "0.8",
    [0.0, 1.0],
    "The chance of a random 3-opt, rather than a double bridge",
);
pub const TOLERANCE: Parameter = Parameter::number(
    "tolerance",
    "1.05",
    [1.0, 100.0],
    "A shaken tour must be shorter than this many times the one it came from",
);

/// The paper draws moves until one is acceptable, which may be never.
const DRAWS_PER_PAIR_OF_STOPS: usize = 4;

pub struct RandomShaking {
    levels: usize,
    three_opt_share: f64,
    tolerance: f64,
}

impl RandomShaking {
    pub fn new(arguments: &Arguments) -> Self {
        Self {
            levels: arguments.count(&LEVELS),
            three_opt_share: arguments.number(&THREE_OPT_SHARE),
            tolerance: arguments.number(&TOLERANCE),
        }
    }

    /// Shakes `best` harder and harder, until every level has failed in a row.
    pub async fn refine(
        &self,
        run: &mut Run,
        descent: &Descent,
        tour: &mut Tour,
        best: &mut Solution,
    ) {
        run.take_up(tour, best).await;
        let mut level = 1;
        while level <= self.levels {
            run.enter(SHAKE);
            for _ in 0..(level + 3) / 2 {
                self.random_move(run, tour, self.tolerance * best.score.length).await;
            }
            run.enter(REFINE);
            descent.run(run, tour).await;
            run.enter(KEEP);
            let change = Step::difference(best.score, tour.score());
            if tour.score().beats(best.score) {
                *best = tour.solution();
                level = 1;
                run.show(|| {
                    Step::note(format!("The shake paid off: {change}"), &best.order, best.score)
                })
                .await;
            } else {
                level += 1;
                run.show(|| {
                    Step::note(
                        format!("No gain from this shake: {change}"),
                        tour.order(),
                        tour.score(),
                    )
                })
                .await;
            }
        }
    }

    async fn random_move(&self, run: &mut Run, tour: &mut Tour, longest: Cost) {
        let n = tour.size();
        let three_opt = run.random.random_bool(self.three_opt_share);
        let name = if three_opt { "3-opt-rand" } else { "db-rand" };
        let draw = if three_opt { shake::three_opt } else { shake::double_bridge };
        run.using(name);
        for _ in 0..DRAWS_PER_PAIR_OF_STOPS * n * n {
            let change = draw(&mut run.random, n);
            if tour.length_after(&change) < longest
                && tour.overload_after(&change) <= tour.score().overload
            {
                return run.make(name, tour, &change).await;
            }
            run.spend(4).await;
        }
    }
}
