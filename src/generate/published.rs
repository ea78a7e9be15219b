//! What the papers report for their instances, and when that may be quoted for a rebuild.

use serde::Serialize;

use super::{Family, Name, figures};
use crate::model::{Cost, Problem, Stop};

/// One-product data sets, as stops and letter, whose rebuilt demands are a unit off the authors'
/// at a few stops. The checksum is of the authors' demands, where those have a proved optimum.
const INEXACT_REBUILDS: [(usize, char, Option<u32>); 6] = [
    (20, 'B', Some(1099516764)),
    (20, 'G', Some(659408128)),
    (40, 'B', Some(2568053044)),
    (60, 'A', Some(3005794492)),
    (100, 'F', None),
    (200, 'C', None),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Suite {
    Small,
    Single,
    Multi,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Published {
    pub cost: Cost,
    /// Whether `cost` is the proved optimum of this very instance. If not, it is the best that the
    /// paper found on the authors' file, of which this instance is a rebuild.
    pub optimal: bool,
    pub source: &'static str,
}

impl Suite {
    pub const ALL: [Self; 3] = [Self::Small, Self::Single, Self::Multi];

    pub fn name(self) -> &'static str {
        match self {
            Self::Small => "small",
            Self::Single => "single",
            Self::Multi => "multi",
        }
    }

    pub fn instances(self) -> impl Iterator<Item = Name> {
        self.entries().map(|(name, _)| name)
    }

    fn entries(self) -> impl Iterator<Item = (Name, Published)> {
        let (rows, family, source) = match self {
            Self::Small => (figures::SMALL, Family::Single, "2009 paper, Table 1"),
            Self::Single => (figures::SINGLE, Family::Single, "2011 paper, Tables 6-8"),
            Self::Multi => (figures::MULTI, Family::Multi, "2016 paper, Table 6"),
        };
        rows.iter().flat_map(move |&(products, stops, capacity, costs)| {
            costs.iter().enumerate().map(move |(letter, &cost)| {
                let name = Name { family, products, stops, capacity, seed: Name::seed_of(letter) };
                (name, Published { cost: cost.into(), optimal: self == Self::Small, source })
            })
        })
    }
}

impl Name {
    /// Whether the rebuild is known to differ from the authors' file.
    pub fn is_inexact(&self) -> bool {
        self.inexact_rebuild().is_some()
    }

    fn inexact_rebuild(&self) -> Option<Option<u32>> {
        let is_this = |&&(stops, letter, _): &&_| (stops, letter) == (self.stops, self.letter());
        let known = INEXACT_REBUILDS.iter().find(is_this)?;
        (self.products == 1).then_some(known.2)
    }

    fn printed(&self) -> Option<Published> {
        let mut entries = Suite::ALL.into_iter().flat_map(Suite::entries);
        entries.find(|(name, _)| name == self).map(|(_, published)| published)
    }
}

/// The figure to quote beside the rebuild of this name. An inexact rebuild has no optimum.
pub fn published(name: &Name) -> Option<Published> {
    name.printed().filter(|published| !(published.optimal && name.is_inexact()))
}

/// The figure to quote beside a problem, if it is a paper's instance with nothing edited. Its
/// capacity may have been changed to another that the paper tried.
pub fn published_for(problem: &Problem) -> Option<Published> {
    let name = Name { capacity: problem.capacity, ..problem.name.parse().ok()? };
    let printed = name.printed()?;
    let rebuilt = name.build().ok()?;
    let alike = |same: fn(&Stop, &Stop) -> bool| {
        rebuilt.stops.len() == problem.stops.len()
            && rebuilt.stops.iter().zip(&problem.stops).all(|(a, b)| same(a, b))
    };
    let same_rules = (&rebuilt.metric, &rebuilt.start) == (&problem.metric, &problem.start);
    let same_demands = match name.inexact_rebuild() {
        Some(Some(original)) => checksum(problem) == original,
        _ => alike(|a, b| a.demand == b.demand),
    };
    (same_rules && same_demands && alike(|a, b| (a.x, a.y) == (b.x, b.y))).then_some(printed)
}

fn checksum(problem: &Problem) -> u32 {
    let demands = problem.stops.iter().flat_map(|stop| &stop.demand);
    demands.fold(0, |sum: u32, &units| sum.wrapping_mul(31).wrapping_add(units as u32))
}
