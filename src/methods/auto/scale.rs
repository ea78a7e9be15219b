//! The sizes that `auto` measures an instance by, so that its constants have no units.

use std::cell::Cell;
use std::rc::Rc;

use crate::model::Quantity;
use crate::moves::Tables;

/// The mean size of a non-zero demand in the papers' instances, on which the constants were tuned.
const REFERENCE_DEMAND: f32 = 5.5;

pub struct Scale {
    /// The costs that guide the search. Tours are scored by the run's own.
    pub tables: Rc<Tables>,
    /// The length that counts as one leg, which [`Zoom`](super::zoom::Zoom) sets for each round.
    pub leg: Cell<f32>,
    /// The quantity that counts as one unit of overload.
    pub grain: f32,
    /// Per lane, the root mean square of its demands; free space is the last lane.
    pub spread: Vec<f32>,
}

impl Scale {
    pub fn new(tables: Rc<Tables>) -> Self {
        let instance = tables.instance();
        // The depot is left out: it may hold a whole vehicle's load.
        let customers = 1..instance.size();
        let mut spread = vec![0.0; instance.product_count() + 1];
        for stop in customers.clone() {
            for (squares, units) in spread.iter_mut().zip(instance.lanes(stop)) {
                *squares += units as f32 * units as f32;
            }
        }
        for lane in &mut spread {
            *lane = (*lane / customers.len() as f32).sqrt();
        }
        let sizes = customers.flat_map(|stop| instance.demand(stop)).filter(|&&units| units != 0);
        let (total, count) =
            sizes.fold((0, 0), |(sum, count), units| (sum + units.abs(), count + 1));
        let mean = if count == 0 { REFERENCE_DEMAND } else { total as f32 / count as f32 };
        let leg = Cell::new(tables.typical_leg() as f32);
        Self { tables, leg, grain: mean / REFERENCE_DEMAND, spread }
    }

    /// Stops that are nearer than this count as one place.
    pub fn resolution(&self) -> f32 {
        self.leg.get() - self.tables.typical_leg() as f32
    }

    /// An overload in grains. Any at all counts as at least one, or the last of it would never go.
    #[inline]
    pub fn grains(&self, overload: Quantity) -> f32 {
        // Spelled out so that it compiles without a branch, which `min` and `max` do not.
        let units = overload as f32;
        let (grains, least) = (units / self.grain, if units < 1.0 { units } else { 1.0 });
        if grains > least { grains } else { least }
    }
}
