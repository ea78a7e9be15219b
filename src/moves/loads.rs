//! The load checks behind [`Tour`](super::Tour) and [`Path`](super::Path).
//!
//! They are generic over the lanes and reached through trait objects, so that the methods above
//! them are compiled once and never mention a lane type.

use std::rc::Rc;

use super::Piece;
use crate::model::lanes::{Cargo, Lanes, WithLanes, with_lanes};
use crate::model::{Instance, Quantity};

pub(super) trait LoadKernels {
    fn index(&self) -> Box<dyn LoadIndex>;
    fn path(&self) -> Box<dyn PathLoad>;
}

/// Prices the loads of any rearrangement of one tour, in constant time per piece.
pub(super) trait LoadIndex {
    fn rebuild(&mut self, order: &[usize]);
    fn overload(&self, pieces: &[Piece]) -> Quantity;
    /// Whether the vehicle carries the same across both cuts.
    fn same_load(&self, cut: usize, other: usize) -> bool;
}

/// The loads of a path that grows at its end.
pub(super) trait PathLoad {
    /// From the depot's start load if `first` is `None`, else from that stop with any load.
    fn restart(&mut self, first: Option<usize>);
    fn push(&mut self, stop: usize);
    fn overload(&self) -> Quantity;
    fn overload_with(&self, stop: usize) -> Quantity;
    /// Copies those of `stops` after which the path fits to the front of `found`, and counts them.
    fn sift(&self, stops: &[usize], found: &mut [usize]) -> usize;
}

pub(super) fn kernels(instance: &Instance) -> Box<dyn LoadKernels> {
    struct Boxed;
    impl WithLanes for Boxed {
        type Output = Box<dyn LoadKernels>;
        fn call<L: Lanes>(self, cargo: Cargo<L>) -> Self::Output {
            Box::new(Rc::new(cargo))
        }
    }
    with_lanes(instance, Boxed)
}

impl<L: Lanes> LoadKernels for Rc<Cargo<L>> {
    fn index(&self) -> Box<dyn LoadIndex> {
        Box::new(SparseTable { cargo: self.clone(), extremes: Vec::new() })
    }

    fn path(&self) -> Box<dyn PathLoad> {
        Box::new(Need { cargo: self.clone(), need: self.start })
    }
}

/// A range-minimum index. Row `r`, entry `i` holds the lowest and highest of each lane over the
/// `2^r` cuts from `i` on; loads are relative to the one that leaves the depot.
struct SparseTable<L> {
    cargo: Rc<Cargo<L>>,
    extremes: Vec<(L, L)>,
}

impl<L: Lanes> SparseTable<L> {
    fn stride(&self) -> usize {
        self.cargo.demand.len() + 1
    }

    fn load(&self, cut: usize) -> L {
        self.extremes[cut].0
    }
}

impl<L: Lanes> LoadIndex for SparseTable<L> {
    fn rebuild(&mut self, order: &[usize]) {
        let stride = self.stride();
        let rows = stride.ilog2() as usize + 1;
        self.extremes.resize(rows * stride, (L::ZERO, L::ZERO));
        let mut load = L::ZERO;
        for (entry, &stop) in self.extremes[2..].iter_mut().zip(&order[1..]) {
            load = load + self.cargo.demand[stop];
            *entry = (load, load);
        }
        for row in 1..rows {
            let (below, above) = self.extremes[(row - 1) * stride..].split_at_mut(stride);
            let halves = below.iter().zip(&below[1 << (row - 1)..]);
            for (entry, (left, right)) in above.iter_mut().zip(halves) {
                *entry = (left.0.lower(right.0), left.1.upper(right.1));
            }
        }
    }

    fn overload(&self, pieces: &[Piece]) -> Quantity {
        let mut need = self.cargo.start;
        for &Piece { start, end, reversed } in pieces {
            let row = (end + 1 - start).ilog2() as usize;
            let entries = &self.extremes[row * self.stride()..];
            let (left, right) = (&entries[start], &entries[end + 1 - (1 << row)]);
            let (before, after) = (self.load(start), self.load(end));
            let alone = if reversed {
                left.1.upper(right.1) - before
            } else {
                after - left.0.lower(right.0)
            };
            need = (need + (after - before)).upper(alone);
        }
        self.cargo.overload(need)
    }

    fn same_load(&self, cut: usize, other: usize) -> bool {
        self.load(cut) == self.load(other)
    }
}

struct Need<L> {
    cargo: Rc<Cargo<L>>,
    need: L,
}

impl<L: Lanes> PathLoad for Need<L> {
    fn restart(&mut self, first: Option<usize>) {
        self.need = first.map_or(self.cargo.start, |stop| L::ZERO.serve(self.cargo.demand[stop]));
    }

    fn push(&mut self, stop: usize) {
        self.need = self.need.serve(self.cargo.demand[stop]);
    }

    fn overload(&self) -> Quantity {
        self.cargo.overload(self.need)
    }

    fn overload_with(&self, stop: usize) -> Quantity {
        self.cargo.overload(self.need.serve(self.cargo.demand[stop]))
    }

    fn sift(&self, stops: &[usize], found: &mut [usize]) -> usize {
        // Without a branch, since whether a stop fits is a coin toss.
        stops.iter().fold(0, |count, &stop| {
            found[count] = stop;
            count + usize::from(self.overload_with(stop) == 0)
        })
    }
}
