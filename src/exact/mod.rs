//! Proofs: branch-and-cut as in the 2014 paper, a dynamic programme, and the 1-tree bound.
//! docs/proof.md gives the inequalities and says why each claim is safe.

mod branching;
mod certificate;
mod completion;
mod cuts;
mod formulation;
pub mod lp;
mod narration;
mod network;
mod open;
mod point;
mod pool;
mod ranking;
mod relaxation;
mod rounding;
mod row;
mod snapshot;
mod spanning;
mod strategy;
pub mod sweep;
mod tree;

pub use completion::Prices;
pub use cuts::{Harvest, Procedure};
pub use formulation::Formulation;
pub use narration::{Lines, remark};
pub use network::{Network, arcs_of};
pub use point::Point;
pub(crate) use ranking::nth_lowest;
pub use rounding::heavy_paths;
pub use row::{Family, Row};
pub use snapshot::Snapshot;
pub use spanning::OneTrees;
pub use strategy::Strategy;
pub use tree::{Round, Tree};
