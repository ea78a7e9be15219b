//! Zero-half cuts (Caprara and Fischetti): add up some rows, halve the sum and round it down.
//!
//! The cut is broken if the limits sum to an odd number, and the rows' slack plus what rounding
//! loses is under one. Such sums are sought by elimination modulo two. They include the blossoms
//! and combs of the plain TSP, with capacity rows as further teeth.

use super::Harvest;
use crate::exact::point::WHOLE;
use crate::exact::ranking::rank;
use crate::exact::row::{Family, Row};
use crate::search::Run;

/// Rows with larger coefficients would make cuts that are hard on the LP.
const LARGEST_COEFFICIENT: f64 = 4.0;
const MOST_SLACK: f64 = 0.6;
const MOST_LOSS: f64 = 0.8;
/// Each cut in the sum makes the result denser, so few are allowed and fewer preferred.
const MOST_ADDED: usize = 8;
const LOSS_PER_ROW: f64 = 0.02;
const MOST_CUTS: usize = 10;

/// A sum of rows modulo two. The bits are the fractional edges, then the rows that were added:
/// degree equations, then cuts.
#[derive(Clone)]
struct Sum {
    bits: Vec<u64>,
    odd: bool,
}

impl Sum {
    fn has(&self, bit: usize) -> bool {
        self.bits[bit / 64] >> (bit % 64) & 1 == 1
    }

    fn flip(&mut self, bit: usize) {
        self.bits[bit / 64] ^= 1 << (bit % 64);
    }

    fn add(&mut self, other: &Self) {
        self.bits.iter_mut().zip(&other.bits).for_each(|(ours, theirs)| *ours ^= theirs);
        self.odd ^= other.odd;
    }

    fn ones(&self) -> impl Iterator<Item = usize> {
        self.bits.iter().enumerate().flat_map(|(index, &word)| {
            let rest = std::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)));
            rest.take_while(|&word| word != 0)
                .map(move |word| 64 * index + word.trailing_zeros() as usize)
        })
    }
}

pub async fn separate(run: &Run, harvest: &mut Harvest<'_>) {
    let (size, point) = (harvest.network.size, harvest.point);
    // Only rows that hold everywhere in the tree, and that treat both directions alike.
    let usable = |row: &&Row| {
        !matches!(row.family, Family::Rule | Family::Path | Family::Benders | Family::Parity)
            && row.largest <= LARGEST_COEFFICIENT
    };
    let with_slack = harvest
        .rows
        .iter()
        .map(|row| &**row)
        .filter(usable)
        .map(|row| (row, -row.violation(point) * row.largest));
    let (rows, slacks): (Vec<&Row>, Vec<f64>) =
        with_slack.filter(|&(_, slack)| slack < MOST_SLACK).unzip();
    let edges = Vec::from_iter(point.edges());
    let (first_node, first_row) = (edges.len(), edges.len() + size);
    // An odd edge is rounded down, or up by adding its bound of one, whichever loses less.
    let mut losses = Vec::from_iter(edges.iter().map(|&(.., share)| share.min(1.0 - share)));
    losses.extend(std::iter::repeat_n(0.0, size).chain(slacks));

    let mut sums = Vec::new();
    for own in first_node..losses.len() {
        let row = own.checked_sub(first_row).map(|index| rows[index]);
        let mut sum = Sum {
            bits: vec![0; losses.len().div_ceil(64)],
            odd: row.is_some_and(|row| row.limit & 1 == 1),
        };
        sum.flip(own);
        for (bit, &(a, b, share)) in edges.iter().enumerate() {
            if row
                .map_or([a, b].contains(&(own - first_node)), |row| row.coefficient(a, b) & 1 == 1)
            {
                sum.flip(bit);
                sum.odd ^= share > 0.5;
            }
        }
        sums.push(sum);
        run.spend(edges.len() / 3).await;
    }

    let mut promising = Vec::new();
    let mut consider = |sum: &Sum| {
        if sum.odd {
            let loss: f64 = sum.ones().map(|bit| losses[bit]).sum();
            let added = sum.ones().filter(|&bit| bit >= first_row).count();
            if loss < MOST_LOSS && added <= MOST_ADDED {
                promising.push((sum.bits.clone(), loss + LOSS_PER_ROW * added as f64));
            }
        }
    };
    let mut dearest = Vec::from_iter((0..losses.len()).filter(|&bit| losses[bit] > WHOLE));
    rank(&mut dearest, |&bit| -losses[bit]);
    sums.iter().for_each(&mut consider);
    for bit in dearest {
        let Some(at) = sums.iter().position(|sum| sum.has(bit)) else { continue };
        let (pivot, mut changed) = (sums.remove(at), 0);
        for sum in sums.iter_mut().filter(|sum| sum.has(bit)) {
            sum.add(&pivot);
            consider(sum);
            changed += 1;
        }
        run.spend(sums.len() / 4 + 10 * changed).await;
    }

    rank(&mut promising, |&(_, loss)| loss);
    promising.dedup();
    for (bits, _) in promising.into_iter().take(MOST_CUTS) {
        let sum = Sum { bits, odd: true };
        let raised = sum.ones().filter(|&bit| bit < first_node && edges[bit].2 > 0.5);
        let raised = Vec::from_iter(raised.map(|bit| [edges[bit].0, edges[bit].1]));
        let handle = Vec::from_iter((first_node..first_row).map(|bit| sum.has(bit)));
        let added =
            Vec::from_iter(sum.ones().filter_map(|bit| Some(rows[bit.checked_sub(first_row)?])));
        if let Some(row) = halved(handle, &added, &raised) {
            run.spend(harvest.offer_work() + 10 * size + row.bytes() / 4).await;
            harvest.offer(row);
        }
    }
}

/// Half the sum of the handle's degree equations, `rows`, and the bounds of the `raised` edges.
fn halved(mut handle: Vec<bool>, rows: &[&Row], raised: &[[usize; 2]]) -> Option<Row> {
    let size = handle.len();
    // The other side gives the same cut; the smaller one gives it fewer coefficients.
    if 2 * handle.iter().filter(|&&inside| inside).count() > size {
        handle.iter_mut().for_each(|inside| *inside ^= true);
    }
    // The nodes that lie in none of the sets come first, as class 0.
    let (mut traits, mut groups) = (vec![(false, None, vec![0; rows.len()])], vec![Vec::new()]);
    for (node, &inside) in handle.iter().enumerate() {
        let alone = raised.as_flattened().contains(&node).then_some(node);
        let own = (inside, alone, Vec::from_iter(rows.iter().map(|row| row.class(node))));
        match traits.iter().position(|other| *other == own) {
            Some(group) => groups[group].push(node),
            None => {
                traits.push(own);
                groups.push(vec![node]);
            }
        }
    }
    groups.retain(|group| !group.is_empty());
    let coefficient = |from: usize, to: usize| {
        let (a, b) = (groups[from][0], groups[to][0]);
        let bounds = i64::from(raised.contains(&[a.min(b), a.max(b)]));
        let cuts: i64 = rows.iter().map(|row| i64::from(row.coefficient(a, b))).sum();
        (i64::from(handle[a]) + i64::from(handle[b]) + bounds + cuts).div_euclid(2)
    };
    let degrees = 2 * handle.iter().filter(|&&inside| inside).count();
    let limit = (degrees + raised.len()) as i64 + rows.iter().map(|row| row.limit).sum::<i64>();
    let fits = groups.len() <= Row::MAX_CLASSES;
    fits.then(|| Row::blocks(Family::Parity, size, &groups[1..], coefficient, limit.div_euclid(2)))
}
