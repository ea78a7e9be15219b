//! The choices that make up one branch-and-cut: the 2014 paper's M1 to M4, and our own.

use super::cuts::Procedure::{self, *};
use super::formulation::Formulation;
use crate::model::Instance;

const ALWAYS: usize = usize::MAX;
/// M3 runs its dearer procedures down to this depth.
const SHALLOW: usize = 10;

#[derive(Clone)]
pub struct Strategy {
    pub formulation: Formulation,
    /// In order, each with the deepest level of the tree at which it runs.
    pub procedures: Vec<(Procedure, usize)>,
    /// No further procedure runs once a round has this many cuts.
    pub enough_cuts: usize,
    /// Nodes at this depth are not split, and their bounds stay open.
    pub deepest: usize,
    /// Once the open nodes take this many bytes, the search goes depth first.
    pub memory: usize,
}

impl Strategy {
    const MEMORY: usize = 64 << 20;

    /// Any name but "m1" to "m4" gives [`fast`](Self::fast).
    pub fn named(name: &str, instance: &Instance) -> Self {
        let dear = [Cliques, Multistars, PartialMultistars, InhomogeneousMultistars, Benders];
        match name {
            "m1" => Self::paper(Formulation::Flows, &dear[..4], ALWAYS),
            "m2" => Self::paper(Formulation::Arcs, &dear, ALWAYS),
            "m3" => Self::paper(Formulation::Arcs, &dear, SHALLOW),
            "m4" => Self::paper(Formulation::Arcs, &[], 0),
            _ => Self::fast(instance),
        }
    }

    pub fn fast(instance: &Instance) -> Self {
        let formulation = Formulation::smallest(instance);
        let mut procedures =
            [Components, Tabu, Aggregation, MinimumCut, Circuit].map(|one| (one, ALWAYS)).to_vec();
        // With one product an infeasible path is a set that breaks (21), and tabu search finds it.
        if instance.product_count() > 1 || instance.fixed_start().is_some() {
            procedures.push((Paths, ALWAYS));
        }
        // What the root gains, every node inherits, so it gets the dear procedures and more walks.
        procedures.extend([Cliques, Multistars, Parity].map(|one| (one, 0)));
        procedures.extend([4, 0, 0, 0, 0].map(|deepest| (Tabu, deepest)));
        Self { formulation, procedures, enough_cuts: 5, deepest: ALWAYS, memory: Self::MEMORY }
    }

    fn paper(formulation: Formulation, dear: &[Procedure], depth: usize) -> Self {
        let cheap = [Components, MinimumCut, Growth, Aggregation, Circuit, Paths];
        let procedures =
            cheap.map(|one| (one, ALWAYS)).into_iter().chain(dear.iter().map(|&one| (one, depth)));
        Self {
            formulation,
            procedures: procedures.collect(),
            enough_cuts: 1,
            deepest: ALWAYS,
            memory: Self::MEMORY,
        }
    }
}
