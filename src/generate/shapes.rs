//! Random instances that look less like a uniform square and more like the world.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use serde::{Deserialize, Serialize};

use super::{GenerateError, check_size, validated};
use crate::model::limits::{MAX_MATRIX_STOPS, MAX_QUANTITY};
use crate::model::{InvalidProblem, Metric, Problem, Quantity};

/// Half the side of the map, as in the papers.
const REACH: f64 = 500.0;
/// The papers' largest demand for one product.
const MOST_PER_STOP: Quantity = 10;
/// With less room than this per product, each stop handles only some of the products.
const FEWEST_UNITS: Quantity = 3;
/// In a city, the part of a demand that is set by where the stop lies.
const DRIFT: f64 = 0.6;
/// The most that driving against the one-way streets adds to a leg.
const DETOUR: f64 = 0.5;

type Random = Xoshiro256PlusPlus;
type Point = (f64, f64);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Shape {
    #[default]
    Uniform,
    /// Villages with open country between them.
    Clusters,
    /// A long, winding valley.
    Corridor,
    /// Dense in the middle; each product piles up on one side of town and runs out on the other.
    City,
    /// A matrix in which a leg costs more one way than the other.
    OneWay,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Recipe {
    /// The depot included.
    pub stops: usize,
    pub products: usize,
    pub capacity: Quantity,
    pub seed: u64,
    pub shape: Shape,
}

impl Shape {
    pub const ALL: [Self; 5] =
        [Self::Uniform, Self::Clusters, Self::Corridor, Self::City, Self::OneWay];

    pub fn name(self) -> &'static str {
        match self {
            Self::Uniform => "uniform",
            Self::Clusters => "clusters",
            Self::Corridor => "corridor",
            Self::City => "city",
            Self::OneWay => "one-way",
        }
    }
}

/// The stops balance among themselves, and the vehicle can hold what any one of them handles.
pub fn random(recipe: &Recipe) -> Result<Problem, GenerateError> {
    let &Recipe { stops, products, capacity, seed, shape } = recipe;
    check_size(stops, products, 1)?;
    if shape == Shape::OneWay && stops > MAX_MATRIX_STOPS {
        return Err(InvalidProblem::MatrixTooLarge(stops).into());
    }
    if !(0..=MAX_QUANTITY).contains(&capacity) {
        return Err(InvalidProblem::Capacity(capacity).into());
    }
    let random = &mut Random::seed_from_u64(seed);
    let places = places(random, shape, stops);
    let demands = demands(random, recipe, &places);
    let metric = if shape == Shape::OneWay { one_way(random, &places) } else { Metric::Rounded };
    let name = format!("{}-m{products}n{stops}Q{capacity}s{seed}", shape.name());
    let rows = places.iter().zip(demands).map(|(&(x, y), demand)| (x, y, demand));
    validated(Problem::numbered(&name, capacity, metric, rows))
}

fn anywhere(random: &mut Random) -> f64 {
    random.random_range(-1.0..1.0)
}

/// Bell-shaped, within ±1.
fn central(random: &mut Random) -> f64 {
    (anywhere(random) + anywhere(random) + anywhere(random)) / 3.0
}

fn places(random: &mut Random, shape: Shape, stops: usize) -> Vec<Point> {
    let villages: Vec<Point> =
        (0..(stops.isqrt() / 2).max(3)).map(|_| (anywhere(random), anywhere(random))).collect();
    let spread = 0.55 / (villages.len() as f64).sqrt();
    let place = |stop: usize| match shape {
        _ if stop == 0 => (0.0, 0.0),
        Shape::Uniform | Shape::OneWay => (anywhere(random), anywhere(random)),
        Shape::City => (1.6 * central(random), 1.3 * central(random)),
        Shape::Clusters => {
            let (x, y) = villages[stop % villages.len()];
            (x + spread * central(random), y + spread * central(random))
        }
        Shape::Corridor => {
            let along = 2.0 * anywhere(random);
            (along, 0.3 * libm::sin(2.0 * along) + 0.15 * anywhere(random))
        }
    };
    // Adding zero turns a rounded -0 into 0.
    let whole = |value: f64| (value * REACH).round() + 0.0;
    (0..stops).map(place).map(|(x, y)| (whole(x), whole(y))).collect()
}

fn demands(random: &mut Random, recipe: &Recipe, places: &[Point]) -> Vec<Vec<Quantity>> {
    let (products, capacity) = (recipe.products, recipe.capacity);
    let handled = ((capacity / FEWEST_UNITS) as usize).clamp(1, products);
    let room = capacity / handled as Quantity;
    // A large vehicle gets large demands, or its capacity would never matter.
    let most = room.min(MOST_PER_STOP.max(room / 4));
    let drift = if recipe.shape == Shape::City { DRIFT } else { 0.0 };
    let column = |product: usize| {
        let (north, east) = libm::sincos(random.random_range(0.0..std::f64::consts::TAU));
        let handles = |stop: &usize| (stop + product) % products < handled;
        let mut stops: Vec<usize> = (1..places.len()).filter(handles).collect();
        let mut column = vec![0; places.len()];
        for &stop in &stops {
            let uphill =
                ((places[stop].0 * east + places[stop].1 * north) / REACH).clamp(-1.0, 1.0);
            let share = drift * uphill + (1.0 - drift / 2.0) * anywhere(random);
            column[stop] = ((share * (most as f64 + 0.5)).round() as Quantity).clamp(-most, most);
        }
        stops.shuffle(random);
        balance(&mut column, &stops, most);
        column
    };
    let columns: Vec<Vec<Quantity>> = (0..products).map(column).collect();
    (0..places.len()).map(|stop| columns.iter().map(|column| column[stop]).collect()).collect()
}

/// Spreads a product's surplus evenly over the stops that handle it.
fn balance(column: &mut [Quantity], stops: &[usize], most: Quantity) {
    let mut surplus: Quantity = column.iter().sum();
    while surplus != 0 {
        let step = (surplus.abs() / stops.len() as Quantity).max(1);
        for &stop in stops {
            let eased = (column[stop] - surplus.clamp(-step, step)).clamp(-most, most);
            surplus += eased - std::mem::replace(&mut column[stop], eased);
        }
    }
}

/// Traffic circles the centre one way, and each stop is awkward to reach from one side.
fn one_way(random: &mut Random, places: &[Point]) -> Metric {
    let entrances: Vec<Point> =
        places.iter().map(|_| (anywhere(random), anywhere(random))).collect();
    let cost = |from: Point, to: Point, entrance: Point| {
        let (dx, dy) = (to.0 - from.0, to.1 - from.1);
        let clockwise = from.0 * dy < from.1 * dx;
        let from_behind = dx * entrance.0 + dy * entrance.1 < 0.0;
        let against = f64::from(u8::from(clockwise) + u8::from(from_behind)) / 2.0;
        ((dx * dx + dy * dy).sqrt() * (1.0 + DETOUR * against)).round()
    };
    let row =
        |&from: &Point| places.iter().zip(&entrances).map(move |(&to, &way)| cost(from, to, way));
    Metric::Matrix { costs: places.iter().flat_map(row).collect() }
}
