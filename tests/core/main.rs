//! The Rust integration tests, in one binary so that they link once.

mod model;
mod support;
