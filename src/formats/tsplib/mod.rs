//! TSPLIB instances and tours, in the dialects of the papers' authors and of LKH-3.

mod document;
mod instance;
mod tour;
mod weights;
mod writer;

pub(super) use document::{is_tour, is_tsplib};
pub(super) use instance::read;
pub(super) use tour::read_tour;
pub use writer::file_numbers;
pub(super) use writer::{write_instance, write_tour};

/// TSPLIB has no keyword for the start load, so it travels in a comment that begins thus.
const START_COMMENT: &str = "start load ";
