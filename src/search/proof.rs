//! What a proof reports beyond its bound.

use serde::Serialize;

use crate::model::Cost;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ProofTally {
    /// Nodes of the branch-and-cut tree that were taken up.
    pub nodes: u64,
    pub open_nodes: usize,
    /// The bound when the first node was done.
    pub root_bound: Option<Cost>,
    /// Each family that has given a cut, and how many.
    pub cuts: Vec<(&'static str, u64)>,
    /// Paths kept by the dynamic programme.
    pub paths: u64,
}

/// A fractional solution, and the sets of stops that a step is about.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Sketch {
    /// From, to, and the share of a leg between 0 and 1.
    pub arcs: Vec<(usize, usize, f64)>,
    /// If false, each share is for both directions together.
    pub directed: bool,
    pub sets: Vec<Vec<usize>>,
    /// Whether the set is being branched on, rather than cut.
    pub branching: bool,
}
