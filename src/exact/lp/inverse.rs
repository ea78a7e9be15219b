//! The inverse of the basis, held dense.
//!
//! There is a line for each basic variable and a slot for each tight row; an entry says how the
//! variable moves with that row's activity. Loose rows need no slot, so adding or deleting a cut
//! costs one line.

use wide::f64x2;

/// Slots are added this many at a time.
const GROWTH: usize = 16;

#[derive(Default)]
pub struct Inverse {
    /// Line by line. Entries past `slots` are zero.
    entries: Vec<f64>,
    lines: usize,
    slots: usize,
    stride: usize,
}

impl Inverse {
    pub fn reset(&mut self, lines: usize, expected_slots: usize) {
        (self.lines, self.slots) = (lines, 0);
        self.stride = (expected_slots + 1).next_multiple_of(GROWTH);
        self.entries.clear();
        self.entries.resize(lines * self.stride, 0.0);
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.entries.clone_from(&other.entries);
        (self.lines, self.slots, self.stride) = (other.lines, other.slots, other.stride);
    }

    #[inline]
    pub fn line(&self, line: usize) -> &[f64] {
        &self.entries[line * self.stride..][..self.slots]
    }

    #[inline]
    pub fn line_mut(&mut self, line: usize) -> &mut [f64] {
        &mut self.entries[line * self.stride..][..self.slots]
    }

    pub fn push_line(&mut self, values: &[f64]) {
        self.entries.extend_from_slice(values);
        self.lines += 1;
        self.entries.resize(self.lines * self.stride, 0.0);
    }

    pub fn swap_remove_line(&mut self, line: usize) {
        self.lines -= 1;
        self.entries.copy_within(self.lines * self.stride.., line * self.stride);
        self.entries.truncate(self.lines * self.stride);
    }

    pub fn push_slot(&mut self) {
        if self.slots == self.stride {
            let stride = self.stride + GROWTH;
            self.entries.resize(self.lines * stride, 0.0);
            for line in (0..self.lines).rev() {
                let old = line * self.stride;
                self.entries.copy_within(old..old + self.slots, line * stride);
                self.entries[line * stride + self.slots..(line + 1) * stride].fill(0.0);
            }
            self.stride = stride;
        }
        self.slots += 1;
    }

    pub fn swap_remove_slot(&mut self, slot: usize) {
        self.slots -= 1;
        for line in self.entries.chunks_exact_mut(self.stride) {
            line[slot] = line[self.slots];
            line[self.slots] = 0.0;
        }
    }
}

#[inline]
pub fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    for (target, source) in target.iter_mut().zip(source) {
        *target += factor * source;
    }
}

/// Summed in a fixed order, so that every platform gets the same bits.
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let (mut low, mut high) = (f64x2::ZERO, f64x2::ZERO);
    for (a, b) in a.iter().zip(b) {
        low += f64x2::from_array([a[0], a[1]]) * f64x2::from_array([b[0], b[1]]);
        high += f64x2::from_array([a[2], a[3]]) * f64x2::from_array([b[2], b[3]]);
    }
    let [even, odd] = (low + high).to_array();
    a_rest.iter().zip(b_rest).fold(even + odd, |sum, (a, b)| sum + a * b)
}
