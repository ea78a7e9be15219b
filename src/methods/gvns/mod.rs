//! The general variable neighbourhood searches of the 2011 paper (Algorithm 1 and section 2.4).

mod construction;

use rand::RngExt;

use self::construction::{ATTEMPTS, CLOSEST, construct};
use super::Method;
use crate::model::Cost;
use crate::moves::{Operator, Solution, Tour};
use crate::search::{
    Activity, Agenda, Arguments, Conclusion, Descent, Domain, Parameter, Phase, Run, Shake, Step,
};

const STRENGTH: Parameter =
    Parameter::count("kmax", "2", [1, 100], "The most random moves in one shake");
const OPERATORS: Parameter = Parameter {
    name: "operators",
    help: "The sequential descent's operators, in order",
    default: "2-opt,fw-ins,bw-ins",
    domain: Domain::List { options: &Operator::NAMES },
};
const LOOK: Parameter = Parameter {
    name: "look",
    help: "Where a descent looks after a shake: around the changed arcs, or everywhere (slower)",
    default: "changed",
    domain: Domain::Choice { options: &["changed", "everywhere"] },
};
const TRIALS: Parameter = Parameter::count(
    "trials",
    "200",
    [1, 1_000_000],
    "The mixed descent ends after this many failed trials in a row",
);

pub const SEQ_GVNS: Method = Method {
    name: "seq-gvns",
    summary: "Shakes that keep every load, each followed by 2-opt and insertion.",
    source: "Hanafi, Ilić, Urošević and Mladenović (2011), Seq-GVNS",
    parameters: &[ATTEMPTS, CLOSEST, STRENGTH, OPERATORS, LOOK],
    pseudocode: &[
        "build a tour x, bulkiest close stop first, and descend",
        "repeat, for k = 1 to 2:",
        "  y = x after k random moves at equal loads",
        "  descend from y: 2-opt, forward and backward insertion",
        "  if y is better: x = y, k = 1",
    ],
    search: |run, arguments| Box::pin(search(run, arguments, false)),
};

pub const MIX_GVNS: Method = Method {
    name: "mix-gvns",
    summary: "As seq-gvns, but each descent nests many more random moves and descents.",
    source: "Hanafi, Ilić, Urošević and Mladenović (2011), Mix-GVNS",
    parameters: &[ATTEMPTS, CLOSEST, STRENGTH, OPERATORS, LOOK, TRIALS],
    pseudocode: &[
        SEQ_GVNS.pseudocode[0],
        SEQ_GVNS.pseudocode[1],
        SEQ_GVNS.pseudocode[2],
        SEQ_GVNS.pseudocode[3],
        "  until 200 trials in a row fail:",
        "    z = y after one random move at equal loads",
        "    descend from z",
        "    if z is better: y = z",
        SEQ_GVNS.pseudocode[4],
    ],
    search: |run, arguments| Box::pin(search(run, arguments, true)),
};

const BUILD: Activity = Activity::new(Phase::Construction, 0);
const SETTLE: Activity = Activity::new(Phase::Descent, 0);
/// The lines on which a shake and its descent stand.
const OUTER: [usize; 2] = [2, 3];
const NESTED: [usize; 2] = [5, 6];
const KEEP_NESTED: Activity = Activity::new(Phase::Descent, 7);

async fn search(run: &mut Run, arguments: Arguments, mixed: bool) -> Conclusion {
    let method = if mixed { MIX_GVNS } else { SEQ_GVNS };
    let keep = Activity::new(Phase::Descent, method.pseudocode.len() - 1);
    let start = match run.best() {
        Some(warm_start) => warm_start,
        None => construct(run, &arguments).await,
    };
    let mut search = Search::new(run, &arguments, &start);
    run.enter(SETTLE);
    search.descent.run_eagerly(run, &mut search.tour).await;
    let mut x = search.tour.solution();
    loop {
        // Another worker may have sent a better tour.
        x = run.best().filter(|best| best.score.beats(x.score)).unwrap_or(x);
        let mut k = 1;
        while k <= arguments.count(&STRENGTH) {
            search.shake_and_descend(run, &x, k, OUTER).await;
            if mixed {
                search.nested_trials(run, arguments.count(&TRIALS)).await;
            }
            run.enter(keep);
            k = if search.keep_if_better(run, &mut x).await { 1 } else { k + 1 };
        }
    }
}

struct Search {
    tour: Tour,
    descent: Descent,
    agenda: Agenda,
    look_everywhere: bool,
}

impl Search {
    fn new(run: &Run, arguments: &Arguments, start: &Solution) -> Self {
        let operators = arguments.words(&OPERATORS).filter_map(Operator::named).collect();
        let descent = Descent::repairing(run, operators);
        Self {
            tour: run.tour(&start.order),
            agenda: Agenda::new(&descent, run.size()),
            descent,
            look_everywhere: arguments.word(&LOOK) == "everywhere",
        }
    }

    /// Makes `k` random moves, of which half or more are 3-opt, and then Seq-VND.
    async fn shake_and_descend(
        &mut self,
        run: &mut Run,
        from: &Solution,
        k: usize,
        lines: [usize; 2],
    ) {
        run.enter(Activity::new(Phase::Shake, lines[0]));
        run.take_up(&mut self.tour, from).await;
        let three_opts = run.random.random_range(k / 2..=k);
        for made in 0..k {
            self.shake(run, if made < three_opts { Shake::ThreeOpt } else { Shake::DoubleBridge })
                .await;
        }
        run.enter(Activity::new(Phase::Descent, lines[1]));
        self.descent.follow(run, &mut self.tour, &mut self.agenda).await;
        // A move shifts loads far from its own arcs, so a tour worth keeping is searched whole.
        if self.look_everywhere || self.beats(from) {
            self.descent.run_eagerly(run, &mut self.tour).await;
        }
    }

    async fn shake(&mut self, run: &mut Run, shake: Shake) {
        let drawn = if !self.tour.score().fits() {
            Some((shake.name(), shake.any(run)))
        } else if let Some(named) = shake.at_equal_loads(run, &self.tour).await {
            Some(named)
        } else {
            shake
                .harmless(run, &self.tour, Cost::INFINITY)
                .await
                .map(|change| (shake.name(), change))
        };
        if let Some((name, change)) = drawn {
            self.agenda.add_ends(&self.tour, &change);
            run.make(name, &mut self.tour, &change).await;
        }
    }

    /// The nested part of Mix-VND.
    async fn nested_trials(&mut self, run: &mut Run, trials: usize) {
        let (mut y, mut failures) = (self.tour.solution(), 0);
        while failures < trials {
            self.shake_and_descend(run, &y, 1, NESTED).await;
            run.enter(KEEP_NESTED);
            failures = if self.keep_if_better(run, &mut y).await { 0 } else { failures + 1 };
        }
        run.take_up(&mut self.tour, &y).await;
    }

    async fn keep_if_better(&self, run: &Run, kept: &mut Solution) -> bool {
        let better = self.beats(kept);
        let verdict = if better { "Better, so keep it" } else { "No better, so go back" };
        let change = || Step::difference(kept.score, self.tour.score());
        run.remark(&self.tour, || format!("{verdict}: {}", change())).await;
        if better {
            *kept = self.tour.solution();
        }
        better
    }

    /// The same tour driven the other way may seem shorter by a rounding error.
    fn beats(&self, other: &Solution) -> bool {
        let mut bar = other.score;
        bar.length -= self.tour.tables().tolerance(bar.length);
        self.tour.score().beats(bar)
    }
}
