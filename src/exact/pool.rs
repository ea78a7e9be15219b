//! Cuts that were found before, and may be broken again elsewhere in the tree.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::cuts::Harvest;
use super::ranking::nth_lowest;
use super::row::Row;
use crate::search::Run;

/// Beyond either limit, the cuts that have not been used for longest go. Checking more than these
/// takes longer than finding them again.
const MOST_CUTS: usize = 400;
const MOST_BYTES: usize = 16 << 20;

#[derive(Default)]
pub struct Pool {
    /// By key, with the time of their last use.
    cuts: BTreeMap<u64, (Rc<Row>, u64)>,
    clock: u64,
    bytes: usize,
}

impl Pool {
    /// Returns whether the cut is new.
    pub fn record_use(&mut self, cut: &Rc<Row>) -> bool {
        self.clock += 1;
        let is_new = self.cuts.insert(cut.key, (cut.clone(), self.clock)).is_none();
        self.bytes += if is_new { cut.bytes() } else { 0 };
        if self.cuts.len() > MOST_CUTS || self.bytes > MOST_BYTES {
            let uses = self.cuts.values().map(|&(_, used)| used as f64).collect();
            let oldest_kept = nth_lowest(uses, self.cuts.len() / 4) as u64;
            self.cuts.retain(|_, (_, used)| *used > oldest_kept);
            self.bytes = self.cuts().map(|cut| cut.bytes()).sum();
        }
        is_new
    }

    pub fn cuts(&self) -> impl Iterator<Item = &Rc<Row>> {
        self.cuts.values().map(|(cut, _)| cut)
    }

    /// `arcs` is how many the fractional solution has.
    pub async fn search(&self, run: &Run, harvest: &mut Harvest<'_>, arcs: usize) {
        for cut in self.cuts() {
            harvest.offer(cut.clone());
            run.spend(arcs / 6).await;
        }
    }
}
