//! Sorting by a number. Each use of the standard sort adds kilobytes to the wasm, so all share one.

/// Sorts by `key`, lowest first; ties keep their order.
pub fn rank<T>(items: &mut Vec<T>, key: impl Fn(&T) -> f64) {
    let mut order = Vec::from_iter(items.iter().map(key).zip(0..));
    sort(&mut order);
    let mut waiting = Vec::from_iter(items.drain(..).map(Some));
    items.extend(order.into_iter().filter_map(|(_, at)| waiting[at].take()));
}

fn sort(order: &mut [(f64, usize)]) {
    order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
}

/// The value with `below` values under it, or the largest. There must be at least one.
pub fn nth_lowest(mut values: Vec<f64>, below: usize) -> f64 {
    let below = below.min(values.len() - 1);
    *values.select_nth_unstable_by(below, f64::total_cmp).1
}
