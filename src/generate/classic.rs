//! The generator of Hernández-Pérez and Salazar-González, after Mosheiov, draw for draw.

use super::{Family, GenerateError, Name, check_size, validated};
use crate::model::{DEPOT, Metric, Problem, Quantity, StartLoad};

const MOST_PER_STOP: Quantity = 10;

/// The demands of one product, depot first.
type Column = Vec<Quantity>;

/// The `rand` of Microsoft's C library, which the authors used.
struct Stream(u32);

impl Stream {
    fn below(&mut self, bound: Quantity) -> Quantity {
        self.0 = self.0.wrapping_mul(214_013).wrapping_add(2_531_011);
        Quantity::from((self.0 >> 16) & 0x7fff) % bound
    }

    fn coordinate(&mut self) -> f64 {
        (self.below(1000) - 499) as f64
    }

    fn demand(&mut self, most: Quantity) -> Quantity {
        self.below(2 * most + 1) - most
    }
}

impl Name {
    pub fn build(&self) -> Result<Problem, GenerateError> {
        let fewest = if self.family == Family::FirstClass { self.products + 1 } else { 2 };
        check_size(self.stops, self.products, fewest)?;
        let stream = &mut Stream(self.seed);
        let mut places = vec![(0.0, 0.0)];
        for _ in 1..self.stops {
            let y = stream.coordinate();
            places.push((stream.coordinate(), y));
        }
        let columns = self.demands(stream);
        let row =
            |(stop, (x, y))| (x, y, columns.iter().map(|column: &Column| column[stop]).collect());
        let rows = places.into_iter().enumerate().map(row);
        let mut problem =
            Problem::numbered(&self.to_string(), self.capacity, Metric::Rounded, rows);
        if self.family == Family::Mosheiov {
            problem.products = vec!["deliveries".to_owned(), "pickups".to_owned()];
            problem.capacity = columns[0][DEPOT].max(-columns[1][DEPOT]);
            problem.start = StartLoad::Empty;
        }
        validated(problem)
    }

    fn demands(&self, stream: &mut Stream) -> Vec<Column> {
        let (n, m) = (self.stops, self.products);
        let share = |round_up: usize| ((MOST_PER_STOP as usize + round_up) / m).max(1) as Quantity;
        let most = match self.family {
            Family::Single => return vec![single_product(stream, n)],
            Family::Mosheiov => return to_and_from_the_depot(&single_product(stream, n)),
            Family::Multi | Family::FirstClass => MOST_PER_STOP,
            Family::SecondClass => share(0),
            Family::SecondClassRoundedUp => share(m - 1),
        };
        let column = |k: usize| match self.family {
            Family::FirstClass => {
                let handling = (m + 1..n).filter(|stop| (stop + 1) % m == k);
                balanced_by(k + 1, handling, stream, n, most)
            }
            _ => balanced_by(n - 1, 1..n - 1, stream, n, most),
        };
        (0..m).map(column).collect()
    }
}

/// Draws demands for `stops` until one more stop can balance them.
fn balanced_by(
    balancer: usize,
    stops: impl Iterator<Item = usize> + Clone,
    stream: &mut Stream,
    n: usize,
    most: Quantity,
) -> Column {
    loop {
        let mut column = vec![0; n];
        stops.clone().for_each(|stop| column[stop] = stream.demand(most));
        column[balancer] = -column.iter().sum::<Quantity>();
        if column[balancer].abs() <= most {
            return column;
        }
    }
}

/// Draws demands and shifts them towards a zero sum, carrying each rounding error along.
fn single_product(stream: &mut Stream, n: usize) -> Column {
    loop {
        let mut column: Column = (0..n).map(|_| stream.demand(MOST_PER_STOP)).collect();
        let shift = -column.iter().sum::<Quantity>() as f64 / n as f64;
        let mut carry = 0.0;
        for demand in &mut column[1..] {
            // The order of these sums decides some roundings.
            let owed = *demand as f64 + carry;
            *demand = ((owed + (shift + 0.5)) as Quantity).clamp(-MOST_PER_STOP, MOST_PER_STOP);
            carry = (shift + owed) - *demand as f64;
        }
        column[DEPOT] = -column[1..].iter().sum::<Quantity>();
        if column[DEPOT].abs() <= MOST_PER_STOP {
            return column;
        }
    }
}

/// Deliveries all come from the depot and pickups all go to it, so they are two products.
fn to_and_from_the_depot(column: &[Quantity]) -> Vec<Column> {
    let part = |keep: fn(Quantity, Quantity) -> Quantity| {
        let mut part: Column = column.iter().map(|&units| keep(units, 0)).collect();
        part[DEPOT] = -part[1..].iter().sum::<Quantity>();
        part
    };
    vec![part(Quantity::min), part(Quantity::max)]
}
