//! Instances made from a seed: the papers' own by name, and random ones of several shapes.

mod classic;
mod figures;
mod name;
mod published;
mod shapes;

pub use name::{Family, Name};
pub use published::{Published, Suite, published, published_for};
pub use shapes::{Recipe, Shape, random};

use crate::model::limits::{MAX_PRODUCTS, MAX_STOPS};
use crate::model::{Instance, InvalidProblem, Problem};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum GenerateError {
    #[error(
        "\"{0}\" is not the name of an instance; names look like m3n100Q30A, n100q10A, n20mosA \
         or m2n20Q10s444c2"
    )]
    UnknownName(String),
    #[error("this kind of instance needs at least {0} stops")]
    TooFewStops(usize),
    #[error(transparent)]
    Invalid(#[from] InvalidProblem),
}

/// Rebuilds an instance of the papers from their generator.
pub fn by_name(name: &str) -> Result<Problem, GenerateError> {
    name.parse::<Name>()?.build()
}

/// Refuses sizes before any memory is spent on them.
fn check_size(stops: usize, products: usize, fewest_stops: usize) -> Result<(), GenerateError> {
    Err(match () {
        () if stops > MAX_STOPS => InvalidProblem::TooManyStops(stops).into(),
        () if products > MAX_PRODUCTS => InvalidProblem::TooManyProducts(products).into(),
        () if products == 0 => InvalidProblem::NoProducts.into(),
        () if stops < fewest_stops => GenerateError::TooFewStops(fewest_stops),
        () => return Ok(()),
    })
}

fn validated(problem: Problem) -> Result<Problem, GenerateError> {
    Ok(Instance::new(problem)?.into_problem())
}
