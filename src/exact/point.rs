//! A fractional solution, as the graph of the arcs that it uses.

/// Shares within this of a whole number count as whole.
pub const WHOLE: f64 = 1e-6;

pub struct Point {
    /// From, to and share. Where columns are edges, each is listed once, in either direction.
    pub arcs: Vec<(usize, usize, f64)>,
    pub directed: bool,
    pub leaving: Vec<Vec<(usize, f64)>>,
    /// Each node's neighbours, with the shares of both directions added: 2 in all.
    pub around: Vec<Vec<(usize, f64)>>,
}

impl Point {
    /// Shares of the same arc are added.
    pub fn new(
        size: usize,
        directed: bool,
        shares: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Self {
        let add = |list: &mut Vec<(usize, f64)>, node: usize, share: f64| match list
            .iter_mut()
            .find(|(other, _)| *other == node)
        {
            Some((_, sum)) => *sum += share,
            None => list.push((node, share)),
        };
        let (mut leaving, mut around) = (vec![Vec::new(); size], vec![Vec::new(); size]);
        for (from, to, share) in shares.into_iter().filter(|&(.., share)| share > WHOLE) {
            add(&mut leaving[from], to, share);
            add(&mut around[from], to, share);
            add(&mut around[to], from, share);
        }
        let arcs = leaving.iter().enumerate();
        let arcs =
            arcs.flat_map(|(from, list)| list.iter().map(move |&(to, share)| (from, to, share)));
        Self { arcs: arcs.collect(), directed, leaving, around }
    }

    pub fn size(&self) -> usize {
        self.around.len()
    }

    /// The share of the arc, or of its edge if there are no directions.
    pub fn share(&self, from: usize, to: usize) -> f64 {
        let list = if self.directed { &self.leaving[from] } else { &self.around[from] };
        list.iter().find(|&&(other, _)| other == to).map_or(0.0, |&(_, share)| share)
    }

    pub fn is_whole(&self) -> bool {
        self.arcs.iter().all(|&(.., share)| share > 1.0 - WHOLE)
    }

    /// Each pair of neighbours once, with the shares of both directions added.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        self.around.iter().enumerate().flat_map(|(a, list)| {
            list.iter().filter(move |&&(b, _)| a < b).map(move |&(b, share)| (a, b, share))
        })
    }

    /// The connected pieces of `within`, using only edges with a share of at least `least`.
    pub fn components(&self, within: &[usize], least: f64) -> Vec<Vec<usize>> {
        let mut waiting = vec![false; self.size()];
        within.iter().for_each(|&node| waiting[node] = true);
        let mut components = Vec::new();
        for &root in within {
            if !std::mem::take(&mut waiting[root]) {
                continue;
            }
            let (mut component, mut next) = (vec![root], 0);
            while let Some(&node) = component.get(next) {
                next += 1;
                for &(other, share) in &self.around[node] {
                    if share >= least && std::mem::take(&mut waiting[other]) {
                        component.push(other);
                    }
                }
            }
            components.push(component);
        }
        components
    }
}
