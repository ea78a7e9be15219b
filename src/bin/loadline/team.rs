//! The clock and the threads that the library does without: solvers that search in rounds.
//!
//! With a budget of work alone, rounds end at fixed amounts of work, so the result depends on the
//! seed and not on how the threads are scheduled.

use std::ops::ControlFlow;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use loadline::model::{Cost, Instance};
use loadline::search::{BadSetting, Best, ProofTally, Work};
use loadline::{Settings, Solver, Status};

const ROUND_TIME: Duration = Duration::from_millis(100);
const ROUND_WORK: Work = 10_000_000;
/// Trading more often would make every search the same one.
const ROUNDS_PER_TRADE: u32 = 10;
/// A proof gains nothing from a copy of itself, but much from a good tour.
const PROOF_METHOD: &str = "exact";
/// Keeps the seeds of one run's threads apart from those of the next seed's run.
const SEED_STRIDE: u64 = 1_000_003;

#[derive(Clone, Copy)]
pub struct Budget {
    pub time: Option<Duration>,
    /// For each thread.
    pub work: Option<Work>,
    pub threads: usize,
}

#[derive(Clone)]
pub struct Outcome {
    pub status: Status,
    pub best: Option<Best>,
    pub lower_bound: Option<Cost>,
    pub proof: Option<ProofTally>,
    pub reason: Option<String>,
    /// Of all threads together.
    pub work: Work,
    pub seconds: f64,
    /// When each shorter tour that fits was found, and its length.
    pub history: Vec<(f64, Cost)>,
    finished: bool,
}

#[derive(Clone)]
struct Round {
    until_work: Work,
    until_time: Duration,
    offer: Option<Vec<usize>>,
}

impl Budget {
    /// From 0 to 1.
    pub fn share_spent(&self, outcome: &Outcome) -> f64 {
        let of_time = self.time.map(|time| outcome.seconds / time.as_secs_f64());
        let of_work =
            self.work.map(|work| outcome.work as f64 / (work as f64 * self.threads as f64));
        of_time.into_iter().chain(of_work).fold(0.0, f64::max).min(1.0)
    }
}

/// Searches until the budget is spent, the answer is proved, or `watch` breaks off after a round.
pub fn search(
    instance: &Instance,
    settings: &Settings,
    warm_start: Option<&[usize]>,
    budget: Budget,
    mut watch: impl FnMut(&Outcome) -> ControlFlow<()>,
) -> Result<Outcome> {
    let began = Instant::now();
    let (all_time, all_work) =
        (budget.time.unwrap_or(Duration::MAX), budget.work.unwrap_or(Work::MAX));
    thread::scope(|scope| {
        let member = |index: usize| {
            let ((order, orders), (report, reports)) = (channel(), channel());
            let settings = settings_of(index, settings);
            scope.spawn(move || {
                let solver = Solver::new(instance.clone(), &settings, warm_start);
                serve(solver, began, budget, &orders, &report)
            });
            (order, reports)
        };
        let members: Vec<_> = (0..budget.threads).map(member).collect();
        let (mut history, mut offer, mut rounds) = (Vec::new(), None, 0);
        loop {
            rounds += 1;
            let (until_work, until_time) = match budget.work {
                Some(_) => (all_work.min(ROUND_WORK * Work::from(rounds)), all_time),
                None => (all_work, all_time.min(began.elapsed() + ROUND_TIME)),
            };
            let round = Round { until_work, until_time, offer: offer.take() };
            // A member that has stopped listening says why in its report.
            members.iter().for_each(|(order, _)| drop(order.send(round.clone())));
            let report = |(_, reports): &(_, Receiver<Result<Outcome, BadSetting>>)| {
                Ok(reports.recv().context("the search failed")??)
            };
            let reports = members.iter().map(report).collect::<Result<Vec<_>>>()?;
            history.extend(reports.iter().flat_map(|report| &report.history));
            let outcome = Outcome { seconds: began.elapsed().as_secs_f64(), ..combined(reports) };
            let is_spent = began.elapsed() >= all_time || budget.work == Some(until_work);
            if watch(&outcome).is_break() || outcome.finished || is_spent {
                return Ok(Outcome { history: records(history), ..outcome });
            }
            if budget.threads > 1 && rounds % ROUNDS_PER_TRADE == 0 {
                offer = outcome.best.map(|best| best.order);
            }
        }
    })
}

fn settings_of(member: usize, settings: &Settings) -> Settings {
    let seed = settings.seed.wrapping_add(member as u64 * SEED_STRIDE);
    match member > 0 && settings.method == PROOF_METHOD {
        true => Settings { seed, ..Settings::default() },
        false => Settings { seed, ..settings.clone() },
    }
}

fn serve(
    solver: Result<Solver, BadSetting>,
    began: Instant,
    budget: Budget,
    orders: &Receiver<Round>,
    reports: &Sender<Result<Outcome, BadSetting>>,
) {
    let mut solver = match solver {
        Ok(solver) => solver,
        Err(fault) => return drop(reports.send(Err(fault))),
    };
    let (mut granted, mut shortest) = (0, Cost::INFINITY);
    for Round { until_work, until_time, offer } in orders {
        let mut history = Vec::new();
        if let Some(order) = offer {
            solver.offer(&order);
        }
        loop {
            if let Some(best) =
                solver.best().filter(|best| best.audit.fits() && best.audit.cost < shortest)
            {
                shortest = best.audit.cost;
                history.push((began.elapsed().as_secs_f64(), shortest));
            }
            if granted >= until_work || began.elapsed() >= until_time || solver.is_finished() {
                break;
            }
            let work = solver.chunk().min(until_work - granted);
            granted += work;
            solver.advance(work, &mut ());
            if let (Some(time), None) = (budget.time, budget.work) {
                solver.expect(began.elapsed().as_secs_f64(), time.as_secs_f64());
            }
        }
        drop(reports.send(Ok(Outcome {
            status: solver.status(),
            best: solver.best().map(|best| best.clone()),
            lower_bound: solver.lower_bound(),
            proof: solver.progress().proof.clone(),
            reason: solver.reason().map(str::to_owned),
            work: solver.work(),
            seconds: 0.0,
            history,
            finished: solver.is_finished(),
        })));
    }
}

/// The report with a proof, or else with the best tour, and what the others add to it.
fn combined(reports: Vec<Outcome>) -> Outcome {
    let is_proof = |report: &Outcome| matches!(report.status, Status::Optimal | Status::Infeasible);
    let work = reports.iter().map(|report| report.work).sum();
    let bound = reports.iter().filter_map(|report| report.lower_bound).reduce(Cost::max);
    let proof = reports.iter().find_map(|report| report.proof.clone());
    let all_finished = reports.iter().all(|report| report.finished);
    let beats = |a: &Outcome, b: &Outcome| match (&a.best, &b.best) {
        _ if is_proof(a) || is_proof(b) => !is_proof(b),
        (Some(a), Some(b)) => a.score().beats(b.score()),
        (a, _) => a.is_some(),
    };
    let leader = reports
        .into_iter()
        .reduce(|leader, other| if beats(&other, &leader) { other } else { leader });
    let leader = leader.expect("a team has at least one member");
    match is_proof(&leader) {
        true => Outcome { work, proof, finished: true, ..leader },
        false => Outcome { work, proof, lower_bound: bound, finished: all_finished, ..leader },
    }
}

/// The findings that beat all earlier ones.
fn records(mut findings: Vec<(f64, Cost)>) -> Vec<(f64, Cost)> {
    findings.sort_by(|a, b| a.0.total_cmp(&b.0));
    findings.dedup_by(|later, record| later.1 >= record.1);
    findings
}
