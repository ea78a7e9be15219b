//! The initial solution (section 2.2), which the paper takes from Zhao, Li, Sun and Mei.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::BUILD;
use crate::model::{Cost, DEPOT};
use crate::moves::{Path, Random, Solution, Tables};
use crate::search::{Arguments, Candidates, Choice, Greedy, Parameter, Run, Step};

pub const ATTEMPTS: Parameter = Parameter::count(
    "ms",
    "100",
    [1, 1_000_000],
    "The most tours that are built in search of one that fits",
);
pub const CLOSEST: Parameter = Parameter::count(
    "cl",
    "20",
    [1, 100],
    "The next stop is the bulkiest that fits among this many nearest",
);

/// When no close stop fits: the chance of the nearest one that does, rather than any.
const NEAREST_CHANCE: f64 = 0.9;

/// The first tour that fits, or else the least overloaded.
pub async fn construct(run: &mut Run, arguments: &Arguments) -> Solution {
    let (tables, closest) = (run.tables().clone(), arguments.count(&CLOSEST));
    let choose = |path: &Path, random: &mut Random, candidates: &mut Candidates| {
        next_stop(&tables, closest, path, random, candidates)
    };
    run.enter(BUILD);
    let mut greedy = Greedy::new(run, closest);
    let mut best = greedy.grow(run, DEPOT, choose, true).await;
    let mut built = 1;
    while !best.score.fits() && built < arguments.count(&ATTEMPTS) {
        let tour = greedy.grow(run, DEPOT, choose, false).await;
        best = if tour.score.beats(best.score) { tour } else { best };
        built += 1;
    }
    let caption =
        || format!("Start from the best of {built} built: {}", Step::standing(best.score));
    run.show(|| Step::note(caption(), &best.order, best.score)).await;
    best
}

fn next_stop(
    tables: &Tables,
    closest: usize,
    path: &Path,
    random: &mut Random,
    candidates: &mut Candidates,
) -> Choice {
    let go = |stop, reason| Choice::new(path, stop, Some(reason));
    let any = |random: &mut Random| *path.remaining().choose(random).expect("a stop remains");
    if path.order() == [DEPOT] {
        return go(any(random), "a first stop chosen by chance");
    }
    let (last, overload) = (path.last(), path.score().overload);
    let harmless = |&stop: &usize| !path.visits(stop) && path.overload_with(stop) == overload;
    let close = tables.nearest(last).iter().take(closest).map(|&stop| usize::from(stop));
    let bulk = |stop: usize| tables.instance().stops()[stop].bulk() as Cost;
    candidates.extend(close.filter(harmless).map(|stop| (stop, bulk(stop))));
    candidates.sort_by(|a, b| b.1.total_cmp(&a.1));
    if let Some(&(stop, _)) = candidates.first() {
        return go(stop, "the bulkiest close stop that adds no overload");
    }
    let far: Vec<_> = path.remaining().iter().copied().filter(harmless).collect();
    let by_cost = |&a: &usize, &b: &usize| tables.cost(last, a).total_cmp(&tables.cost(last, b));
    let choice = match far.iter().copied().min_by(by_cost) {
        None => go(any(random), "by chance, as every stop adds overload"),
        Some(stop) if random.random_bool(NEAREST_CHANCE) => {
            go(stop, "the nearest that adds no overload, as no close stop will do")
        }
        Some(_) => {
            go(far[random.random_range(0..far.len())], "by chance, as no close stop will do")
        }
    };
    Choice { work: choice.work + path.remaining().len() / 2, ..choice }
}
