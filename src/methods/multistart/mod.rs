//! The first heuristic of the 2004 paper (section 2).

mod improver;
mod penalty;

use std::cmp::Reverse;

use rand::seq::SliceRandom;

pub use self::improver::{Improver, under};
pub use self::penalty::{Penalised, WEIGHT};
use super::Method;
use crate::model::DEPOT;
use crate::moves::{Path, Random, Solution};
use crate::search::{
    Activity, Arguments, Candidates, Choice, Conclusion, Greedy, Parameter, Phase, Run, Step,
};

pub const STARTS: Parameter = Parameter::count(
    "starts",
    "100",
    [1, 5000],
    "How many of the bulkiest stops a tour is built from",
);
pub const NEIGHBOURS: Parameter = Parameter::count(
    "neighbours",
    "15",
    [1, 200],
    "How many stops, nearest by penalised distance, a new arc may lead to",
);
pub const OVERLOAD: Parameter = Parameter::number(
    "overload",
    "2",
    [0.0, 1000.0],
    "A shorter tour may be overloaded by less than this many times K / n, the mean pickup",
);

pub const MULTISTART: Method = Method {
    name: "multistart",
    summary: "A greedy tour from each stop, improved by way of slightly overloaded tours.",
    source: "Hernández-Pérez and Salazar-González (2004), section 2",
    parameters: &[STARTS, WEIGHT, NEIGHBOURS, OVERLOAD],
    pseudocode: &[
        "for each of the 100 bulkiest stops:",
        "  build a greedy tour T from it",
        "  while there is such a 2-opt or 3-opt move:",
        "    if T fits: T* = T; shorten T, overloading it least",
        "    else: lessen the overload, staying shorter than T*",
        "  keep T* if it is the best so far",
    ],
    search: |run, arguments| Box::pin(search(run, arguments)),
};

const LINES: Lines = Lines {
    build: Activity::new(Phase::Construction, 1),
    shorten: Activity::new(Phase::Descent, 3),
    repair: Activity::new(Phase::Descent, 4),
    keep: Activity::new(Phase::Descent, 5),
};

/// The greedy step shows this many of the stops that it could take.
const SHOWN_CANDIDATES: usize = 3;

async fn search(run: &mut Run, arguments: Arguments) -> Conclusion {
    Multistart::new(run, &arguments, LINES).await.run(run).await;
    Conclusion::Stopped
}

/// Where each part stands in the pseudocode of the method that uses it.
#[derive(Clone, Copy)]
pub struct Lines {
    pub build: Activity,
    pub shorten: Activity,
    pub repair: Activity,
    pub keep: Activity,
}

pub struct Multistart {
    pub distances: Penalised,
    pub improver: Improver,
    starts: usize,
    lines: Lines,
}

impl Multistart {
    /// Parameters that `arguments` lacks keep their defaults.
    pub async fn new(run: &Run, arguments: &Arguments, lines: Lines) -> Self {
        let distances = Penalised::new(run, arguments.number(&WEIGHT));
        let improver = Improver {
            shortlists: distances.shortlists(run, arguments.count(&NEIGHBOURS)).await,
            tolerated: under(arguments.number(&OVERLOAD) * distances.mean_pickup),
            shortening: lines.shorten,
            repairing: lines.repair,
        };
        Self { distances, improver, starts: arguments.count(&STARTS), lines }
    }

    /// Steps 1 to 6. The result is the run's best tour.
    pub async fn run(&self, run: &mut Run) {
        let tour = &mut run.tour(&Vec::from_iter(0..run.size()));
        if let Some(warm_start) = run.best() {
            run.take_up(tour, &warm_start).await;
            self.improver.run(run, tour).await;
        }
        let firsts = self.firsts(run);
        for (done, &first) in firsts.iter().enumerate() {
            let earlier = run.best().map(|best| best.score);
            let start = self.build(run, first).await;
            run.take_up(tour, &start).await;
            self.improver.run(run, tour).await;
            run.enter(self.lines.keep);
            let verdict = || Step::verdict(tour.score(), earlier);
            run.remark(tour, || format!("Start {} of {}: {}", done + 1, firsts.len(), verdict()))
                .await;
        }
    }

    /// The bulkiest stops; the seed breaks ties.
    fn firsts(&self, run: &mut Run) -> Vec<usize> {
        let mut stops = Vec::from_iter(0..run.size());
        stops.shuffle(&mut run.random);
        stops.sort_by_key(|&stop| Reverse(run.instance().stops()[stop].bulk()));
        stops.truncate(self.starts);
        stops
    }

    /// The nearest-neighbour tour on penalised distances.
    pub async fn build(&self, run: &mut Run, first: usize) -> Solution {
        let choose = |path: &Path, _: &mut Random, candidates: &mut Candidates| {
            // A fixed start load holds the path to the depot, so the starts differ one stop later.
            if path.order() == [DEPOT] && first != DEPOT {
                return Choice::new(path, first, Some("the stop that this start begins with"));
            }
            let distance = |to| self.distances.between(path.last(), to);
            let work = self.distances.work(path.remaining().len());
            Choice { work, ..Choice::nearest(path, SHOWN_CANDIDATES, 0, distance, candidates) }
        };
        run.enter(self.lines.build);
        Greedy::new(run, SHOWN_CANDIDATES).grow(run, first, choose, true).await
    }
}
