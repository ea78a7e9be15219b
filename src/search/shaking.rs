//! Drawing a random move that does no harm to the loads.

use super::Run;
use crate::model::Cost;
use crate::moves::{Move, Tour, shake};

/// The papers draw moves until one is acceptable, which may be never.
const DRAWS_PER_PAIR_OF_STOPS: usize = 4;
const WORK_PER_DRAW: usize = 4;

/// With one product the first draw nearly always has partners. With several, few cuts have any,
/// and insisting on those would repeat the same few moves.
const EQUAL_LOAD_DRAWS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shake {
    ThreeOpt,
    DoubleBridge,
}

impl Shake {
    /// The 2016 paper's name for the random move.
    pub fn name(self) -> &'static str {
        match self {
            Self::ThreeOpt => "3-opt-rand",
            Self::DoubleBridge => "db-rand",
        }
    }

    /// Any move of this kind.
    pub fn any(self, run: &mut Run) -> Move {
        let n = run.size();
        match self {
            Self::ThreeOpt => shake::three_opt(&mut run.random, n),
            Self::DoubleBridge => shake::double_bridge(&mut run.random, n),
        }
    }

    /// A move that adds no overload and leaves the tour shorter than `longest`.
    pub async fn harmless(self, run: &mut Run, tour: &Tour, longest: Cost) -> Option<Move> {
        for _ in 0..DRAWS_PER_PAIR_OF_STOPS * tour.size().pow(2) {
            let change = self.any(run);
            if tour.length_after(&change) < longest
                && tour.overload_after(&change) <= tour.score().overload
            {
                return Some(change);
            }
            run.spend(WORK_PER_DRAW).await;
        }
        None
    }

    /// A move that leaves the load at every stop as it is, and its name.
    pub async fn at_equal_loads(self, run: &mut Run, tour: &Tour) -> Option<(&'static str, Move)> {
        for _ in 0..EQUAL_LOAD_DRAWS {
            run.spend(tour.size() / 3 + WORK_PER_DRAW).await;
            let random = &mut run.random;
            let (name, drawn) = match self {
                Self::ThreeOpt => ("equal-load 3-opt", shake::equal_load_three_opt(random, tour)),
                Self::DoubleBridge => {
                    ("equal-load double bridge", shake::equal_load_double_bridge(random, tour))
                }
            };
            if let Some(change) = drawn {
                return Some((name, change));
            }
        }
        None
    }
}
