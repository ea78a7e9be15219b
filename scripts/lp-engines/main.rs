//! Times LP engines inside the real branch-and-cut. docs/proof.md has the results.

mod clock;
mod highs;
mod shadow;

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use loadline::exact::lp::{DualSimplex, Engine};
use loadline::exact::{Lines, Network, Snapshot, Strategy, Tree};
use loadline::generate::by_name;
use loadline::model::{Cost, Instance};
use loadline::search::{Conclusion, Task};
use loadline::{Settings, Solver};

use crate::clock::ThreadTime;
use crate::highs::Highs;
use crate::shadow::{Shadow, TALLY};

const USAGE: &str = "usage: lp-engines ENGINE,... SECONDS NAME...
The engines are ours, microlp, highs and highs-no-probes. $HIGHS is the path of libhighs.so.";
/// Every engine starts from the tour that `auto` finds with this much work.
const HEURISTIC_WORK: u64 = 50_000_000;

fn main() -> Result<()> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let [engines, seconds, names @ ..] = &arguments[..] else { bail!(USAGE) };
    let limit = Duration::try_from_secs_f64(seconds.parse().context(USAGE)?)?;
    if engines.contains("highs") {
        highs::load(&std::env::var("HIGHS").context(USAGE)?)?;
    }
    for name in names {
        let instance = Rc::new(Instance::new(by_name(name)?)?);
        let mut heuristic = Solver::new((*instance).clone(), &Settings::default(), None)?;
        heuristic.advance(HEURISTIC_WORK, &mut ());
        let tour = heuristic.best().filter(|best| best.audit.fits());
        let upper = tour.map_or(Cost::INFINITY, |best| best.audit.cost);
        for engine in engines.split(',') {
            let prove = match engine {
                "ours" => prove::<DualSimplex>,
                "microlp" => beside_microlp,
                "highs" => prove::<Highs<true>>,
                "highs-no-probes" => prove::<Highs<false>>,
                _ => bail!(USAGE),
            };
            println!("{name}\t{engine}\t{}", prove(&instance, upper, limit));
        }
    }
    Ok(())
}

fn prove<E: Engine + 'static>(instance: &Rc<Instance>, upper: Cost, limit: Duration) -> String {
    let result = Rc::new(Cell::new(String::new()));
    let slot = result.clone();
    let mut task = Task::new(instance.clone(), 1, async move |run| {
        let start = ThreadTime::now();
        let (network, strategy) =
            (Rc::new(Network::new(run).await), Strategy::fast(run.instance()));
        let root = Snapshot::root(run, &network, strategy.formulation, &|_, _| true, []).await;
        let mut tree = Tree::<E>::new(network, strategy, root, Lines::all(0));
        tree.tighten(upper);
        while tree.open_nodes() > 0 && !tree.is_closed() && start.elapsed() < limit {
            tree.step(run).await;
        }
        let verdict = if tree.is_closed() { "proved" } else { "open" };
        let (bound, nodes, seconds) = (tree.bound(), tree.nodes, start.elapsed().as_secs_f64());
        slot.set(format!("{verdict}\tbound {bound}\t{nodes} nodes\t{seconds:.3} s"));
        Conclusion::Stopped
    });
    task.advance(u64::MAX, &mut ());
    result.take()
}

fn beside_microlp(instance: &Rc<Instance>, upper: Cost, limit: Duration) -> String {
    prove::<Shadow>(instance, upper, limit);
    let tally = TALLY.take();
    let ratio = |[ours, theirs]: [Duration; 2]| theirs.div_duration_f64(ours);
    format!(
        "{} solves\t{} disagree\t{:.1} times ours after cuts\t{:.1} times afresh",
        tally.solves,
        tally.disagreements,
        ratio(tally.after_cuts),
        ratio(tally.afresh)
    )
}
