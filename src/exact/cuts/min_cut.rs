//! Minimum cuts in the graph of a fractional solution, by shortest augmenting paths.

use crate::exact::point::Point;

const SATURATED: f64 = 1e-9;

pub struct Cutter {
    /// The arcs that leave each node. Arc `a ^ 1` is the reverse of arc `a`.
    leaving: Vec<Vec<usize>>,
    heads: Vec<usize>,
    capacities: Vec<f64>,
    pub work: usize,
}

impl Cutter {
    pub fn new(point: &Point) -> Self {
        let (mut leaving, mut heads, mut capacities) =
            (vec![Vec::new(); point.size()], vec![], vec![]);
        for (a, b, share) in point.edges() {
            for (from, to) in [(a, b), (b, a)] {
                leaving[from].push(heads.len());
                heads.push(to);
                capacities.push(share);
            }
        }
        Self { leaving, heads, capacities, work: point.size() * 8 }
    }

    /// Sends flow from the nodes with a positive `supply` to those with a negative one. Returns
    /// the nodes that the supply left over can still reach: one side of a minimum cut.
    pub fn stranded(&mut self, mut supply: Vec<f64>) -> Vec<usize> {
        let mut room = self.capacities.clone();
        let mut entered_by: Vec<Option<usize>> = vec![None; supply.len()];
        loop {
            let mut reached =
                Vec::from_iter((0..supply.len()).filter(|&node| supply[node] > SATURATED));
            let (sources, mut next) = (reached.len(), 0);
            entered_by.fill(None);
            while let Some(&node) = reached.get(next) {
                next += 1;
                for &arc in &self.leaving[node] {
                    let head = self.heads[arc];
                    if room[arc] > SATURATED
                        && entered_by[head].is_none()
                        && supply[head] <= SATURATED
                    {
                        entered_by[head] = Some(arc);
                        reached.push(head);
                    }
                }
            }
            self.work += supply.len() / 4 + 2 * reached.len();
            let mut sent = false;
            for &sink in &reached[sources..] {
                if supply[sink] >= -SATURATED {
                    continue;
                }
                let back = |&arc: &usize| entered_by[self.heads[arc ^ 1]];
                let path = Vec::from_iter(std::iter::successors(entered_by[sink], back));
                let source = path.last().map_or(sink, |&arc| self.heads[arc ^ 1]);
                let flow = path
                    .iter()
                    .map(|&arc| room[arc])
                    .fold(supply[source].min(-supply[sink]), f64::min);
                for &arc in &path {
                    room[arc] -= flow;
                    room[arc ^ 1] += flow;
                }
                supply[source] -= flow;
                supply[sink] += flow;
                self.work += 8 + path.len();
                sent = true;
            }
            if !sent {
                return reached;
            }
        }
    }
}
