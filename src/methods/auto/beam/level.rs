//! The paths of one length, with a column for each stop that some of them have yet to visit.

use wide::i16x8;

use super::outlook::with_columns;
use crate::model::Cost;

#[derive(Clone, Copy)]
pub struct State<L> {
    pub need: L,
    /// Of the set of visited stops.
    pub hash: u64,
    pub length: Cost,
    /// The sum of the tolls paid.
    pub tolls: f32,
    pub last: u16,
}

/// Each path has a row of tolls, and a row of bits for the columns that are still open to it.
pub struct Level<L> {
    pub states: Vec<State<L>>,
    pub tolls: Vec<i16x8>,
    pub open: Vec<u64>,
}

impl<L> Level<L> {
    pub fn new() -> Self {
        Self { states: Vec::new(), tolls: Vec::new(), open: Vec::new() }
    }

    pub fn clear(&mut self) {
        self.states.clear();
        self.tolls.clear();
        self.open.clear();
    }

    /// The columns that are open to any path, given the registers in a row.
    pub fn open_columns(&self, stride: usize) -> Vec<usize> {
        let mut any = vec![0; stride.div_ceil(8)];
        for row in self.open.chunks(any.len()) {
            any.iter_mut().zip(row).for_each(|(any, word)| *any |= word);
        }
        (0..8 * stride).filter(|&column| bit(&any, column) == 1).collect()
    }

    pub fn keep_columns(&mut self, stride: usize, kept: &[usize]) {
        let packed = |row: &[u64], columns: &[usize]| {
            columns.iter().rev().fold(0, |word, &column| word << 1 | bit(row, column))
        };
        let rows = self.open.chunks(stride.div_ceil(8));
        self.open = rows.flat_map(|row| kept.chunks(64).map(move |of| packed(row, of))).collect();
        with_columns(&mut self.tolls, stride, kept);
    }
}

fn bit(row: &[u64], column: usize) -> u64 {
    row[column / 64] >> (column % 64) & 1
}
