//! What a proposal is made of: the ring's cuts, their costs, and how much worse it may be.

use super::ring::Ring;

/// One end of an arc of the ring.
#[derive(Clone, Copy, PartialEq)]
pub struct End {
    pub cut: usize,
    /// Whether this is the stop that the arc leaves.
    pub tail: bool,
}

impl End {
    #[inline]
    pub fn of(ring: &Ring, stop: usize, tail: bool) -> Self {
        let cut = usize::from(ring.position[stop]) + usize::from(tail);
        Self { cut: if cut == 0 { ring.size() } else { cut }, tail }
    }

    #[inline]
    pub fn other(self) -> Self {
        Self { tail: !self.tail, ..self }
    }

    #[inline]
    pub fn stop(self, ring: &Ring) -> usize {
        ring.stops[self.cut - usize::from(self.tail)].into()
    }
}

/// The cost of the arc that `cut` removes.
#[inline]
pub fn removed(ring: &Ring, cut: usize) -> f32 {
    joining(ring, cut, cut)
}

/// The cost of an arc from the tail at one cut to the head at another.
#[inline]
pub fn joining(ring: &Ring, from: usize, to: usize) -> f32 {
    ring.tables.row(ring.stops[from - 1].into())[usize::from(ring.stops[to])]
}

/// How much worse a move may make the ring.
#[derive(Clone, Copy)]
pub struct Leeway {
    /// In length and fines together.
    pub threshold: f32,
    /// In length alone, in the hope that the fines fall.
    pub length: f32,
}

#[inline]
pub fn sorted([a, b]: [usize; 2]) -> [usize; 2] {
    [a.min(b), a.max(b)]
}
