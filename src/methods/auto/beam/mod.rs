//! Beam search over paths, for a whole tour or a window of one.

mod front;
mod level;
mod outlook;
mod sieve;
mod window;

use std::rc::Rc;

pub use outlook::Temper;
pub use window::Window;

use self::front::{Front, NewFront};
use self::outlook::{Outlook, UNIT};
use super::scale::Scale;
use crate::model::lanes::with_lanes;
use crate::moves::{Score, Solution};
use crate::search::{Run, Step, Work, Working};

/// Bounds a pass's memory: about eight bytes for each stop of each path, and the lanes.
const MAX_PATH_STOPS: usize = 1 << 22;
const MIN_WIDTH: usize = 4;
const MAX_PATH_LANES: usize = 100_000;

/// A display is sent this many of the front's paths, and this many stops of each, this often.
const SHOWN_PATHS: usize = 24;
const SHOWN_STOPS: usize = 10;
const DISPLAY_INTERVAL: Work = 100_000;

/// How many paths a pass keeps.
#[derive(Clone, Copy)]
pub enum Width<'a> {
    Fixed(usize),
    /// As many as let it end when the run has spent this much, which may change meanwhile.
    Until(&'a dyn Fn(&Run) -> Work),
}

/// One beam search.
pub struct Pass<'a> {
    pub window: &'a Window,
    pub width: Width<'a>,
    /// How many stops to place; the others keep their order.
    pub depth: usize,
    pub mean_leg: f32,
    pub temper: Temper<'a>,
    /// An extra prize, in mean legs, for each of the window's stops.
    pub prizes: &'a [f32],
    /// Whether each level is a step for the observer.
    pub narrate: bool,
}

pub struct Beam {
    front: Box<dyn Front>,
    scale: Rc<Scale>,
    /// A running mean of the work of growing one path by a stop, in whole tours.
    work_per_path: f32,
    /// The width that the last pass had half-way.
    pub width: usize,
}

impl Beam {
    pub fn new(run: &Run, scale: Rc<Scale>) -> Self {
        Self {
            front: with_lanes(run.instance(), NewFront(scale.clone())),
            scale,
            work_per_path: 30.0 + run.size() as f32 / 16.0,
            width: 0,
        }
    }

    fn max_width(run: &Run) -> usize {
        let lanes = (run.instance().product_count() + 1).max(8);
        (MAX_PATH_STOPS / run.size()).min(MAX_PATH_LANES / lanes)
    }

    /// The best tour that the pass finds. Its overload is a lower bound if the depth is partial.
    pub async fn search(&mut self, run: &Run, pass: &Pass<'_>) -> Solution {
        let (tables, window) = (&self.scale.tables.clone(), pass.window);
        let mut outlook = self.outlook(run, pass).await;
        self.front.begin(window, &outlook);
        let mut displayed = run.spent();
        for left in (1..=pass.depth).rev() {
            let width = match pass.width {
                Width::Fixed(width) => width,
                Width::Until(end) => {
                    let each = end(run).saturating_sub(run.spent()) as f32 / (left + 2) as f32;
                    ((each / self.work_per_path) as usize).clamp(MIN_WIDTH, Self::max_width(run))
                }
            };
            let paths = self.front.count();
            let work = self.front.extend(tables, window, &mut outlook, width);
            if matches!(pass.width, Width::Until(_)) && paths > width / 2 {
                self.work_per_path += (work as f32 / paths as f32 - self.work_per_path) / 16.0;
            }
            if left > pass.depth / 2 {
                self.width = width;
            }
            if pass.narrate || run.spent() > displayed + DISPLAY_INTERVAL {
                displayed = run.spent();
                run.display_front(self.picture(window));
            }
            if pass.narrate {
                run.show(|| self.step(run, window)).await;
            }
            run.spend(work).await;
        }
        let end = window.stops().len() - 1;
        let closed = |rank: usize| {
            let (open, last) = (self.front.score(rank), self.front.trace(rank, 1)[0]);
            (rank, Score { length: open.length + window.cost(tables, last, end), ..open })
        };
        let finished = if pass.depth == window.inside.len() { self.front.count() } else { 1 };
        let (rank, score) = (0..finished)
            .map(closed)
            .min_by(|a, b| a.1.rank(&b.1))
            .expect("the front is never empty");
        let order = window.tour(&self.front.trace(rank, pass.depth));
        run.spend(order.len() / 2).await;
        Solution { score: Score { length: run.tables().length(&order), ..score }, order }
    }

    async fn outlook(&self, run: &Run, pass: &Pass<'_>) -> Outlook {
        let (tables, stops) = (&self.scale.tables, pass.window.stops());
        let mut outlook = Outlook::new(&self.scale, stops, pass.mean_leg, pass.temper);
        run.spend(1000 + 8 * stops.len()).await;
        let (symmetric, mut costs) = (run.instance().is_symmetric(), Vec::new());
        let (Temper { guides, loyalty, .. }, mut next_door) = (pass.temper, Vec::new());
        let mut columns = vec![usize::MAX; guides.first().map_or(0, Vec::len)];
        if !guides.is_empty() {
            stops.iter().enumerate().rev().for_each(|(column, &stop)| columns[stop] = column);
        }
        for (from, &stop) in stops.iter().enumerate() {
            next_door.clear();
            next_door.extend(guides.iter().flat_map(|links| links[stop]).map(|near| columns[near]));
            if guides.is_empty() {
                next_door.extend([from.wrapping_sub(1), from + 1]);
            }
            costs.clear();
            if symmetric {
                let row = tables.row(stop);
                costs.extend(stops.iter().map(|&to| row[to]));
            } else {
                costs.extend((0..stops.len()).map(|to| pass.window.cost(tables, from, to) as f32));
            }
            run.spend(outlook.add_row(&costs, &next_door, loyalty)).await;
        }
        // Only differences between tolls matter; this centres their range on zero.
        let centre = outlook.tolls.iter().sum::<f32>() / stops.len() as f32 / 2.0;
        for (toll, prize) in outlook.tolls.iter_mut().zip(pass.prizes) {
            *toll -= centre + UNIT * prize;
        }
        outlook
    }

    fn picture(&self, window: &Window) -> Working {
        let others = (1..self.front.count()).step_by(self.front.count().div_ceil(SHOWN_PATHS));
        let front = others.map(|rank| window.path(&self.front.trace(rank, SHOWN_STOPS), false));
        let order = window.path(&self.front.trace(0, usize::MAX), true);
        Working { order, closed: false, front: front.collect() }
    }

    fn step(&self, run: &Run, window: &Window) -> Step {
        let trace = self.front.trace(0, usize::MAX);
        let (count, end) = (self.front.count(), run.instance().label(window.stops()[trace[0]]));
        let caption = match count {
            1 => format!("The beam's only path reaches {end}"),
            _ => format!("The most promising of the beam's {count} paths reaches {end}"),
        };
        let path = window.path(&trace, true);
        let length = path.windows(2).map(|leg| run.tables().cost(leg[0], leg[1])).sum();
        Step::extension(caption, &path, Score { length, ..self.front.score(0) })
    }
}
