//! Steps 3 to 5: 2-opt and 3-opt that alternate between tours that fit and tours that nearly do.

use crate::model::{Cost, Quantity};
use crate::moves::{Operator, Reach, Score, Shortlists, Solution, Tour};
use crate::search::{Activity, Goal, Run, Scan};

pub struct Improver {
    pub shortlists: Shortlists,
    /// The most overload that a shorter tour may have.
    pub tolerated: Quantity,
    /// The lines of pseudocode for steps 4 and 5.
    pub shortening: Activity,
    pub repairing: Activity,
}

impl Improver {
    /// Leaves `tour` as the last tour that fitted, T*, or as the least overloaded if none did.
    pub async fn run(&self, run: &Run, tour: &mut Tour) {
        let mut fitted: Option<Solution> = None;
        loop {
            let Score { overload, length } = tour.score();
            let bound = if overload == 0 {
                run.enter(self.shortening);
                fitted = Some(tour.solution());
                Score { overload: self.tolerated, length }
            } else {
                run.enter(self.repairing);
                let length = fitted.as_ref().map_or(Cost::INFINITY, |fitted| fitted.score.length);
                Score { overload: overload - 1, length }
            };
            if !self.exchange(run, tour, bound).await {
                break;
            }
        }
        match fitted {
            _ if tour.score().fits() => {
                run.remark(tour, || "No shorter tour nearly fits".into()).await
            }
            None => run.remark(tour, || "No move lessens the overload".into()).await,
            Some(fitted) => {
                run.take_up(tour, &fitted).await;
                run.remark(tour, || {
                    "No repair is short enough; back to the tour that fitted".into()
                })
                .await;
            }
        }
    }

    /// Makes the least overloading move within `bound`, if there is one.
    async fn exchange(&self, run: &Run, tour: &mut Tour, bound: Score) -> bool {
        let mut scan = Scan::new(Goal::at_most(tour, bound), Reach::Listed(&self.shortlists));
        scan.sweep(run, Operator::TwoOpt, tour).await;
        // Nothing overloads less than a tour that fits.
        if !scan.best().is_some_and(|(_, score)| score.fits()) {
            scan.sweep(run, Operator::ThreeOptAbcd, tour).await;
        }
        scan.make_best(run, tour).await
    }
}

/// The largest overload that is under `threshold`; none, if the threshold is zero.
pub fn under(threshold: f64) -> Quantity {
    (threshold.ceil() as Quantity - 1).max(0)
}
