//! Loadline solves the multi-commodity pickup-and-delivery travelling salesman problem: one
//! vehicle of limited capacity visits every stop once, moving several products between them.

pub mod model;
