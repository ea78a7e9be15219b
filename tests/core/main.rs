//! The Rust integration tests, in one binary so that they link once.

mod hybrid;
mod model;
mod moves;
mod solver;
mod support;
