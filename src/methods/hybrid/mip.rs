//! mip-rand, the shake of Strategy II (sections 3.3 and 4.3): branch-and-cut on what is left when
//! some of a tour's arcs are kept and the least promising others are banned.

use std::rc::Rc;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::starts::Starts;
use crate::exact::{
    Formulation, Lines, Network, Point, Row, Snapshot, Strategy, Tree, arcs_of, nth_lowest,
};
use crate::model::Cost;
use crate::moves::{Operator, Solution, Tour};
use crate::search::{Activity, Arguments, Descent, Greedy, Parameter, Phase, Run, Step, Work};

pub const FAILURES: Parameter = Parameter::count(
    "failures",
    "10",
    [1, 1000],
    "Runs of branch-and-cut that may fail on one tour",
);
pub const NODES: Parameter =
    Parameter::count("nodes", "200", [1, 1_000_000], "The most nodes in one branch-and-cut");
pub const FIXED_IN: Parameter = Parameter::number(
    "p1",
    "0.2",
    [0.0, MOST_FIXED],
    "The share of a tour's arcs that are kept, at first",
);
pub const FIXED_OUT: Parameter = Parameter::number(
    "p0",
    "0",
    [0.0, MOST_FIXED],
    "The share of all arcs that are banned, at first",
);

/// The shares rise by a step after a gap wider than this, and fall by one after a finished search.
const WIDE_GAP: f64 = 0.2;
const STEP: f64 = 0.05;
const MOST_FIXED: f64 = 0.95;
/// The primal heuristic starts from this many stops.
const ROUNDING_STARTS: usize = 3;
/// In the primal heuristic a leg of mean cost weighs this much, so that length only breaks ties.
const TIE_BREAK: f64 = 1e-3;

/// What the shake borrows from the rest of the method.
pub struct Setting<'a> {
    pub descent: &'a Descent,
    pub starts: &'a Starts,
    /// For one branch-and-cut.
    pub work: Work,
    /// The first of three lines of pseudocode: fix, solve, adapt.
    pub line: usize,
}

pub struct MipShaking {
    network: Option<Rc<Network>>,
    failures: usize,
    nodes: u64,
    fixed_in: f64,
    fixed_out: f64,
}

impl MipShaking {
    /// `parts` is the number of strategies that share the limit on failures.
    pub fn new(arguments: &Arguments, parts: usize) -> Self {
        Self {
            network: None,
            failures: arguments.count(&FAILURES).div_ceil(parts),
            nodes: arguments.count(&NODES) as u64,
            fixed_in: arguments.number(&FIXED_IN),
            fixed_out: arguments.number(&FIXED_OUT),
        }
    }

    pub fn can_hold(run: &Run) -> bool {
        Formulation::smallest(run.instance()).can_hold(run.instance())
    }

    pub async fn refine(
        &mut self,
        run: &mut Run,
        setting: &Setting<'_>,
        tour: &mut Tour,
        best: &mut Solution,
    ) {
        let activity = |offset| Activity {
            operator: "mip-rand",
            ..Activity::new(Phase::Shake, setting.line + offset)
        };
        let mut failures = 0;
        while failures < self.failures {
            run.enter(activity(0));
            let mut tree = self.restricted(run, setting, best).await;
            tree.offer(run, &best.order);
            let end = run.spent().saturating_add(setting.work);
            while tree.open_nodes() > 0 && tree.nodes <= self.nodes && run.spent() < end {
                if let Some(round) = tree.step(run).await.filter(|round| round.ended_node) {
                    run.aside(setting.line + 1, Work::MAX, async |run| {
                        round_off(run, &round.point, tour).await
                    })
                    .await;
                    tree.offer(run, tour.order());
                }
            }
            let before = best.score;
            if let Some(found) = tree.best.as_ref().filter(|found| found.order != best.order) {
                run.enter(Activity::new(Phase::Descent, setting.line + 1));
                run.take_up(tour, found).await;
                setting.descent.run(run, tour).await;
                if tour.score().beats(before) {
                    *best = tour.solution();
                }
            }
            failures += usize::from(best.score == before);
            run.enter(activity(2));
            let ending = self.adapt(&tree);
            let caption =
                || format!("Branch-and-cut {ending}: {}", Step::difference(before, best.score));
            run.show(|| Step::note(caption(), &best.order, best.score)).await;
        }
    }

    async fn restricted(&mut self, run: &mut Run, setting: &Setting<'_>, best: &Solution) -> Tree {
        let network = match &self.network {
            Some(network) => network.clone(),
            None => self.network.insert(Rc::new(Network::new(run).await)).clone(),
        };
        let (size, strategy) = (network.size, Strategy::fast(run.instance()));
        let mut arcs = Vec::from_iter(arcs_of(&network.circuit(&best.order)));
        let mut next = vec![0; size];
        arcs.iter().for_each(|&(from, to)| next[from] = to);
        arcs.shuffle(&mut run.random);
        arcs.truncate((self.fixed_in * size as f64).round() as usize);
        run.display(&best.order, true);
        run.show(|| {
            let (kept, banned) = (arcs.len(), 100.0 * self.fixed_out);
            let caption = format!(
                "Keep {kept} arcs of this tour, and ban the longest {banned:.0}% of the others"
            );
            let added =
                arcs.iter().map(|&(from, to)| [network.stop(from), network.stop(to)]).collect();
            Step { added, ..Step::note(caption, &best.order, best.score) }
        })
        .await;

        // An arc is kept by banning its rivals. An edge has no single rival, and needs a row.
        let (mut is_left, mut is_entered, mut rules) =
            (vec![false; size], vec![false; size], Vec::new());
        for (from, to) in arcs {
            match strategy.formulation {
                Formulation::Edges => rules.push(Row::with_edge(size, from, to)),
                _ => (is_left[from], is_entered[to]) = (true, true),
            }
        }
        let longest = self.longest_allowed(run, setting.starts).await;
        let permitted = |from: usize, to: usize| {
            let is_short =
                setting.starts.distance(run, network.stop(from), network.stop(to)) <= longest;
            next[from] == to || (is_short && !is_left[from] && !is_entered[to])
        };
        let root = Snapshot::root(run, &network, strategy.formulation, &permitted, rules).await;
        Tree::new(network, strategy, root, Lines::all(setting.line + 1))
    }

    async fn longest_allowed(&self, run: &Run, starts: &Starts) -> Cost {
        let mut distances = Vec::new();
        for from in 0..run.size() {
            distances.extend(
                (0..run.size()).filter(|&to| to != from).map(|to| starts.distance(run, from, to)),
            );
            run.spend(run.size()).await;
        }
        let rank = ((1.0 - self.fixed_out) * (distances.len() - 1) as f64) as usize;
        nth_lowest(distances, rank)
    }

    /// Returns how the search ended, for a caption.
    fn adapt(&mut self, tree: &Tree) -> &'static str {
        let (change, ending) = if tree.is_closed() {
            (-STEP, "finished, so less will be fixed")
        } else if tree.bound() < (1.0 - WIDE_GAP) * tree.upper() {
            (STEP, "stopped at a wide gap, so more will be fixed")
        } else {
            (0.0, "stopped at a narrow gap")
        };
        for share in [&mut self.fixed_in, &mut self.fixed_out] {
            *share = (*share + change).clamp(0.0, MOST_FIXED);
        }
        ending
    }
}

/// The primal heuristic: nearest neighbour on `1 - x*` from a few stops, then 2-opt if it fits.
async fn round_off(run: &mut Run, point: &Point, tour: &mut Tour) {
    let (tables, mut greedy) = (run.tables().clone(), Greedy::new(run, 1));
    let per_cost = TIE_BREAK / tables.mean_cost().max(tables.typical_leg());
    let distance = |from, to| 1.0 - point.share(from, to) + per_cost * tables.cost(from, to);
    for start in 0..ROUNDING_STARTS {
        let first = run.random.random_range(0..tables.size());
        let built = greedy.build(run, first, distance, |_| 0, false).await;
        if start == 0 || built.score.beats(tour.score()) {
            run.take_up(tour, &built).await;
        }
    }
    if tour.score().fits() {
        Descent { operators: vec![Operator::TwoOpt], slack: 0.0 }.run(run, tour).await;
    }
}
