//! The instances of a benchmark, and the values to compare with.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use clap::Args;
use loadline::formats::{self, parse_start};
use loadline::generate::{Name, Suite, published_for};
use loadline::model::{Cost, Instance, Problem, Quantity, StartLoad};

use crate::input::{self, Vehicle};

const ENDINGS: [&str; 5] = ["tsp", "atsp", "pdtsp", "csv", "loadline"];

#[derive(Args)]
pub struct Selection {
    /// A suite (small, single or multi), a folder, a file, or a name such as m3n100Q30A
    #[arg(required = true, value_name = "SUITE")]
    sources: Vec<String>,
    /// Only names that end in one of these letters, as in AB
    #[arg(long, help_heading = "Filters")]
    letters: Option<String>,
    /// Only these numbers of stops
    #[arg(
        long,
        alias = "size",
        value_name = "N,...",
        value_delimiter = ',',
        help_heading = "Filters"
    )]
    stops: Vec<usize>,
    /// Only these numbers of products
    #[arg(long, value_name = "M,...", value_delimiter = ',', help_heading = "Filters")]
    products: Vec<usize>,
    /// Only names that contain one of these, as in q10,q20
    #[arg(long = "name", value_name = "TEXT,...", value_delimiter = ',', help_heading = "Filters")]
    names: Vec<String>,
    #[command(flatten)]
    vehicle: Vehicle,
    /// Compare with this TSV instead: a heading row, names in the first column, and costs in the
    /// first column of numbers. A column headed start sets start loads
    #[arg(long, value_name = "FILE")]
    reference: Option<PathBuf>,
}

pub struct Case {
    pub name: String,
    pub instance: Instance,
    pub reference: Option<Cost>,
    /// Where the reference comes from, and what to bear in mind.
    pub credit: Option<String>,
}

type References = BTreeMap<String, (Option<Cost>, Option<StartLoad>)>;

impl Case {
    /// Instances of like tightness, in order. The papers set capacities by the number of products.
    pub fn capacity_class(&self) -> (bool, Quantity, String) {
        let (products, capacity) = (self.instance.product_count(), self.instance.capacity());
        match capacity - 10 * products as Quantity {
            0 if products > 2 => (true, 0, "Q = 10m".to_owned()),
            extra @ (20 | 40) if products > 2 => (true, extra, format!("Q = 10m+{extra}")),
            _ => (false, capacity, format!("Q = {capacity}")),
        }
    }
}

impl Selection {
    pub fn cases(&self) -> Result<Vec<Case>> {
        let references = self.reference.as_deref().map(references).transpose()?;
        let mut cases = Vec::new();
        for source in &self.sources {
            for (name, problem) in self.problems(source)? {
                let allows = |wanted: &[usize], count| wanted.is_empty() || wanted.contains(&count);
                if allows(&self.stops, problem.stops.len())
                    && allows(&self.products, problem.products.len())
                {
                    cases.push(self.case(name, problem, references.as_ref())?);
                }
            }
        }
        ensure!(!cases.is_empty(), "no instance passes the filters");
        Ok(cases)
    }

    fn wants(&self, name: &str) -> bool {
        let name = name.to_lowercase();
        let has_letter =
            |letters: &String| name.ends_with(|last| letters.to_lowercase().contains(last));
        self.letters.as_ref().is_none_or(has_letter)
            && (self.names.is_empty()
                || self.names.iter().any(|part| name.contains(&part.to_lowercase())))
    }

    fn problems(&self, source: &str) -> Result<Vec<(String, Problem)>> {
        let (path, suite) =
            (Path::new(source), Suite::ALL.into_iter().find(|suite| suite.name() == source));
        let names: Vec<Name> = match (suite, source.parse()) {
            (Some(suite), _) => suite.instances().collect(),
            _ if path.exists() => return self.files(path),
            (None, Ok(name)) => vec![name],
            (None, Err(_)) => bail!(
                "{source} is not a suite (small, single, multi), a folder, a file or an instance's name"
            ),
        };
        let wanted = names.into_iter().filter(|name| self.wants(&name.to_string()));
        wanted.map(|name| Ok((name.to_string(), name.build()?))).collect()
    }

    fn files(&self, path: &Path) -> Result<Vec<(String, Problem)>> {
        let mut paths = vec![path.to_owned()];
        if path.is_dir() {
            paths = path.read_dir()?.map(|entry| Ok(entry?.path())).collect::<Result<_>>()?;
            paths.retain(|path| {
                path.extension().is_some_and(|ending| {
                    ENDINGS.iter().any(|known| ending.eq_ignore_ascii_case(known))
                })
            });
            paths.sort();
        }
        let named = paths.iter().map(|path| {
            (path.file_stem().unwrap_or_default().to_string_lossy().into_owned(), path)
        });
        let read = |(name, path): (String, &PathBuf)| {
            let imported = formats::read(&[input::source(path)?], &self.vehicle.options())?;
            ensure!(
                !imported.capacity_proposed,
                "{}: there is no capacity in the file; give --capacity",
                path.display()
            );
            Ok((name, imported.problem))
        };
        named.filter(|(name, _)| self.wants(name)).map(read).collect()
    }

    fn case(
        &self,
        name: String,
        mut problem: Problem,
        references: Option<&References>,
    ) -> Result<Case> {
        let (listed, start) =
            references.and_then(|all| all.get(&name)).cloned().unwrap_or_default();
        problem.capacity = self.vehicle.capacity.unwrap_or(problem.capacity);
        problem.start = self.vehicle.start.clone().or(start).unwrap_or(problem.start);
        let is_inexact = name.parse().is_ok_and(|name: Name| name.is_inexact());
        let (reference, credit) = match (&self.reference, published_for(&problem)) {
            (Some(file), _) => (listed, Some(format!("Reference: {}.", file.display()))),
            (None, Some(published)) => {
                let what = if published.optimal {
                    "proved optima"
                } else {
                    "best tours on the authors' files; these instances are rebuilt"
                };
                (Some(published.cost), Some(format!("Reference: {}, {what}.", published.source)))
            }
            (None, None) => (
                None,
                is_inexact.then(|| {
                    "Rebuilds that differ from the authors' files have no reference.".to_owned()
                }),
            ),
        };
        let instance = Instance::new(problem).with_context(|| name.clone())?;
        Ok(Case { name, instance, reference, credit })
    }
}

fn references(path: &Path) -> Result<References> {
    let text = String::from_utf8_lossy(&input::source(path)?.bytes).into_owned();
    let mut rows = text.lines().map(|line| line.split('\t').map(str::trim).collect::<Vec<_>>());
    let headings = rows.next().unwrap_or_default();
    let rows: Vec<_> = rows.collect();
    let start = headings.iter().position(|&heading| heading == "start");
    let number = |row: &[&str], column: usize| row.get(column)?.parse::<Cost>().ok();
    let holds_costs = |&column: &usize| {
        Some(column) != start && rows.iter().any(|row| number(row, column).is_some())
    };
    let cost = (1..headings.len())
        .find(holds_costs)
        .with_context(|| format!("{}: no tab-separated column holds costs", path.display()))?;
    let entry = |(row, line): (&Vec<&str>, usize)| {
        let load = start.and_then(|column| row.get(column)).filter(|cell| !cell.is_empty());
        let load = load
            .map(|cell| parse_start(cell))
            .transpose()
            .map_err(|cause| anyhow::anyhow!("{}, line {line}: {cause}", path.display()))?;
        Ok((row[0].to_owned(), (number(row, cost), load)))
    };
    rows.iter().zip(2..).map(entry).collect()
}
