//! Notices on what can be read, but is more often a slip than meant.

use std::collections::BTreeMap;

use super::headers::words;
use crate::model::{Metric, Stop};

/// A stop is astray if it is this many times farther from the middle than nine in ten are.
const ASTRAY: f64 = 50.0;
/// Plane coordinates look like degrees if they span no more than a large city does.
const CITY_DEGREES: f64 = 1.0;

/// An address that was not found is often put at 0, 0, and a lost minus sign crosses an ocean.
pub fn astray(stops: &[Stop]) -> Option<String> {
    let median = |axis: fn(&Stop) -> f64| quantile(stops.iter().map(axis).collect(), 0.5);
    let middle = Stop { x: median(|stop| stop.x), y: median(|stop| stop.y), ..stops[0].clone() };
    let gap = |stop: &Stop| Metric::Earth.cost(&[middle.clone(), stop.clone()], 0, 1);
    let gaps: Vec<f64> = stops.iter().map(gap).collect();
    let usual = quantile(gaps.clone(), 0.9).max(1000.0);
    let mut far = stops.iter().zip(gaps).filter(|&(_, gap)| gap > ASTRAY * usual);
    let (stop, gap) = far.next()?;
    let others = match far.count() {
        0 => String::new(),
        more => format!(", and of {more} more"),
    };
    Some(format!(
        "Check the position of {}, which is {:.0} km from the rest{others}.",
        stop.label(),
        gap / 1000.0
    ))
}

fn quantile(mut values: Vec<f64>, share: f64) -> f64 {
    let rank = ((values.len() - 1) as f64 * share) as usize;
    *values.select_nth_unstable_by(rank, f64::total_cmp).1
}

/// Map programs head longitude X and latitude Y.
pub fn degrees_on_a_plane(stops: &[Stop]) -> Option<String> {
    let Stop { x, y, .. } = stops[0];
    let is_near = |stop: &Stop| (stop.x - x).abs().max((stop.y - y).abs()) < CITY_DEGREES;
    let is_on_globe = x.abs() <= 180.0 && y.abs() <= 90.0 && x.abs().max(y.abs()) > 2.0;
    (stops.len() > 2 && is_on_globe && stops.iter().all(is_near)).then(|| {
        "x and y look like longitude and latitude. If they are, give them those roles, for true \
         distances in metres."
            .to_owned()
    })
}

/// The mark of a table with a row per order, or per product.
pub fn twins(stops: &[Stop], lines: &[usize]) -> Option<String> {
    let mut first_lines = BTreeMap::new();
    let mut named = stops.iter().zip(lines).filter(|(stop, _)| !stop.name.is_empty());
    named.find_map(|(stop, line)| {
        let first = first_lines.insert((&stop.name, stop.x.to_bits(), stop.y.to_bits()), line)?;
        Some(format!(
            "Rows {first} and {line} are both {}. Each row is a stop of its own, and each product \
             a column.",
            stop.name
        ))
    })
}

/// Whether a cell such as "Main depot" or "Warehouse" hints that its row is the depot.
pub fn suggests_depot(cell: &str) -> bool {
    const DEPOTS: [&str; 6] = ["depot", "warehouse", "lager", "almacen", "deposito", "entrepot"];
    words(cell).iter().any(|word| DEPOTS.contains(&word.as_str()))
}
