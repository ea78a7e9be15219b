//! Moves, as the pieces of the current tour in their new order.
//!
//! Moves are built from *cuts*: cut `i`, from 1 to `n`, removes the arc that arrives at position
//! `i` (at the depot, for `n`). Position 0 is the depot, and stays where it is.

use std::ops::Range;

/// The stops at positions `start..end`, never empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Piece {
    pub start: usize,
    pub end: usize,
    pub reversed: bool,
}

impl Piece {
    pub fn forward(range: Range<usize>) -> Self {
        Self { start: range.start, end: range.end, reversed: false }
    }

    pub fn reversed(range: Range<usize>) -> Self {
        Self { start: range.start, end: range.end, reversed: true }
    }

    /// The positions at which the vehicle enters and leaves the piece.
    #[inline]
    pub fn ends(self) -> (usize, usize) {
        if self.reversed { (self.end - 1, self.start) } else { (self.start, self.end - 1) }
    }

    /// Writes the stops of `pieces` one after another, given the current tour.
    pub fn join<T: Copy>(pieces: &[Self], order: &[T], result: &mut Vec<T>) {
        result.clear();
        for piece in pieces {
            let stops = &order[piece.start..piece.end];
            if piece.reversed {
                result.extend(stops.iter().rev());
            } else {
                result.extend_from_slice(stops);
            }
        }
    }
}

/// The four ways to rejoin three cuts with three new arcs: Figure 2 of the 2016 paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reconnection {
    /// Type (b): the two inner pieces trade places, and nothing is reversed.
    Swap,
    ReverseBoth,
    SwapReversingFirst,
    SwapReversingSecond,
}

impl Reconnection {
    pub const ALL: [Self; 4] =
        [Self::Swap, Self::ReverseBoth, Self::SwapReversingFirst, Self::SwapReversingSecond];

    /// What comes between the outer two of the cuts `i < j < k`.
    #[inline]
    pub fn pieces(self, [i, j, k]: [usize; 3]) -> [Piece; 2] {
        match self {
            Self::Swap => [Piece::forward(j..k), Piece::forward(i..j)],
            Self::ReverseBoth => [Piece::reversed(i..j), Piece::reversed(j..k)],
            Self::SwapReversingFirst => [Piece::forward(j..k), Piece::reversed(i..j)],
            Self::SwapReversingSecond => [Piece::reversed(j..k), Piece::forward(i..j)],
        }
    }
}

/// A double bridge has five pieces, and its mirror image six.
const MAX_PIECES: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    pieces: [Piece; MAX_PIECES],
    count: usize,
}

impl Move {
    /// The pieces must cover each position once and start at the depot. Empty ones are dropped.
    #[inline]
    pub fn of(pieces: impl IntoIterator<Item = Piece>) -> Self {
        let mut this = Self { pieces: [Piece::default(); MAX_PIECES], count: 0 };
        for piece in pieces.into_iter().filter(|piece| piece.start < piece.end) {
            this.pieces[this.count] = piece;
            this.count += 1;
        }
        this
    }

    #[inline]
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces[..self.count]
    }

    /// For cuts `i < j`.
    #[inline]
    pub fn two_opt(i: usize, j: usize, n: usize) -> Self {
        Self::of([Piece::forward(0..i), Piece::reversed(i..j), Piece::forward(j..n)])
    }

    /// For cuts `i < j < k`.
    #[inline]
    pub fn three_opt(kind: Reconnection, [i, j, k]: [usize; 3], n: usize) -> Self {
        let [first, second] = kind.pieces([i, j, k]);
        Self::of([Piece::forward(0..i), first, second, Piece::forward(k..n)])
    }

    /// Moves the stop at position `from` into `cut`, which is not beside it.
    #[inline]
    pub fn insertion(from: usize, cut: usize, n: usize) -> Self {
        let cuts = if from < cut { [from, from + 1, cut] } else { [cut, from, from + 1] };
        Self::three_opt(Reconnection::Swap, cuts, n)
    }

    /// For cuts `i < j < k < l`: the outer two of the three inner pieces trade places.
    #[inline]
    pub fn double_bridge([i, j, k, l]: [usize; 4], n: usize) -> Self {
        Self::of([0..i, k..l, j..k, i..j, l..n].map(Piece::forward))
    }

    /// The same new tour, driven the other way round.
    #[inline]
    pub fn mirrored(&self) -> Self {
        let flip = |piece: &Piece| Piece { reversed: !piece.reversed, ..*piece };
        let inner = self.pieces()[1..].iter().rev().map(flip);
        let after_depot = Piece::reversed(1..self.pieces[0].end);
        Self::of([Piece::forward(0..1)].into_iter().chain(inner).chain([after_depot]))
    }
}
