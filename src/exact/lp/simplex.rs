//! A bounded dual simplex for programmes of a few hundred tight rows that change all the time.

use super::inverse::{Inverse, add_multiple};
use super::{Engine, Entry, Outcome, Place};

/// Costs are raised by up to this much, each differently, so that ties cannot make pivots cycle.
const PERTURBATION: f64 = 2e-7;
/// The inverse is rebuilt after this many pivots, plus two per tight row, before errors pile up.
const PIVOTS_PER_REBUILD: usize = 400;
/// A solve has failed after this many pivots per row and column.
const PIVOTS_PER_VARIABLE: usize = 30;
/// Multiplications and additions in a unit of work.
const OPERATIONS_PER_WORK: usize = 8;

/// A column's value or a row's activity.
#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub lower: f64,
    pub upper: f64,
    /// Zero while it is basic.
    pub reduced_cost: f64,
    pub place: Place,
    /// Its line if it is basic; its slot if it is a tight row.
    pub index: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Name {
    Column(usize),
    Row(usize),
}

/// A basic variable.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub name: Name,
    pub value: f64,
    pub lower: f64,
    pub upper: f64,
    /// The steepest-edge weight, or zero if it must be worked out again.
    pub weight: f64,
}

/// Everything that a pivot changes.
#[derive(Default)]
pub(super) struct State {
    pub columns: Vec<Variable>,
    pub rows: Vec<Variable>,
    pub lines: Vec<Line>,
    /// The row in each slot.
    pub tight: Vec<usize>,
    pub inverse: Inverse,
}

#[derive(Default)]
pub struct DualSimplex {
    pub(super) costs: Vec<f64>,
    pub(super) by_row: Vec<Vec<Entry>>,
    pub(super) by_column: Vec<Vec<Entry>>,
    pub(super) state: State,
    saved: State,
    pub(super) rebuild: Option<super::factor::Rebuild>,
    pub(super) scratch: super::pivot::Scratch,
    /// Whether values and reduced costs lag behind the columns.
    pub(super) stale: bool,
    pub(super) ray: Option<Vec<f64>>,
    pub(super) since_rebuild: usize,
    since_answer: usize,
    pub(super) operations: usize,
}

impl Variable {
    /// The value of a variable that is not basic.
    #[inline]
    pub fn bound(&self) -> f64 {
        if self.place == Place::Upper { self.upper } else { self.lower }
    }
}

impl State {
    #[inline]
    pub fn variable(&mut self, name: Name) -> &mut Variable {
        match name {
            Name::Column(column) => &mut self.columns[column],
            Name::Row(row) => &mut self.rows[row],
        }
    }

    fn copy_from(&mut self, other: &Self) {
        self.columns.clone_from(&other.columns);
        self.rows.clone_from(&other.rows);
        self.lines.clone_from(&other.lines);
        self.tight.clone_from(&other.tight);
        self.inverse.copy_from(&other.inverse);
    }
}

impl DualSimplex {
    pub(super) fn perturbed_cost(&self, column: usize) -> f64 {
        let scatter = (column as u32 + 1).wrapping_mul(0x9E37_79B9);
        self.costs[column] + PERTURBATION * (0.5 + f64::from(scatter >> 1) / f64::from(u32::MAX))
    }

    /// By slot.
    pub(super) fn duals(&mut self, cost: impl Fn(&Self, usize) -> f64) -> Vec<f64> {
        let mut duals = vec![0.0; self.state.tight.len()];
        for (at, line) in self.state.lines.iter().enumerate() {
            if let Name::Column(column) = line.name {
                add_multiple(&mut duals, cost(self, column), self.state.inverse.line(at));
            }
        }
        self.operations += duals.len().pow(2) / 2;
        duals
    }
}

impl Engine for DualSimplex {
    fn add_column(&mut self, cost: f64, entries: &[Entry]) {
        for &(row, coefficient) in entries {
            self.by_row[row as usize].push((self.costs.len() as u32, coefficient));
        }
        self.costs.push(cost);
        self.by_column.push(entries.to_vec());
        let place = Place::Lower;
        self.state.columns.push(Variable {
            lower: 0.0,
            upper: 1.0,
            reduced_cost: 0.0,
            place,
            index: 0,
        });
        self.stale = true;
        self.operations += 40 + 4 * entries.len();
    }

    fn add_row(&mut self, entries: &[Entry], limit: f64, equal: bool) {
        let State { columns, rows, lines, tight, inverse } = &mut self.state;
        let (mut line, mut value) = (vec![0.0; tight.len()], 0.0);
        for &(column, coefficient) in entries {
            self.by_column[column as usize].push((rows.len() as u32, coefficient));
            let column = &columns[column as usize];
            if column.place == Place::Basic {
                add_multiple(&mut line, coefficient, inverse.line(column.index));
                value += coefficient * lines[column.index].value;
                self.operations += line.len() / 2;
            } else {
                value += coefficient * column.bound();
            }
        }
        let (lower, upper) = (if equal { limit } else { f64::NEG_INFINITY }, limit);
        let (name, index) = (Name::Row(rows.len()), lines.len());
        rows.push(Variable { lower, upper, reduced_cost: 0.0, place: Place::Basic, index });
        lines.push(Line { name, value, lower, upper, weight: 0.0 });
        inverse.push_line(&line);
        self.by_row.push(entries.to_vec());
        self.operations += 40 + 6 * entries.len();
    }

    fn retain_rows(&mut self, keep: &[bool]) {
        let state = &mut self.state;
        let (mut renumbered, mut kept) = (Vec::with_capacity(keep.len()), 0);
        for (row, &keep) in keep.iter().enumerate() {
            renumbered.push(kept);
            kept += usize::from(keep);
            if !keep {
                let at = state.rows[row].index;
                state.lines.swap_remove(at);
                state.inverse.swap_remove_line(at);
                if let Some(moved) = state.lines.get(at) {
                    state.variable(moved.name).index = at;
                }
            }
        }
        for line in &mut state.lines {
            if let Name::Row(row) = &mut line.name {
                *row = renumbered[*row];
            }
        }
        state.tight.iter_mut().for_each(|row| *row = renumbered[*row]);
        let (mut first, mut second) = (keep.iter(), keep.iter());
        state.rows.retain(|_| first.next() == Some(&true));
        self.by_row.retain(|_| second.next() == Some(&true));
        for entries in &mut self.by_column {
            self.operations += 3 * entries.len();
            entries.retain(|&(row, _)| keep[row as usize]);
            entries.iter_mut().for_each(|(row, _)| *row = renumbered[*row as usize] as u32);
        }
    }

    fn start_from(&mut self, columns: &[Place], rows: &[Place]) {
        self.begin_rebuild(columns, rows);
    }

    fn solve(&mut self, work: usize) -> Outcome {
        let pause_at = self.operations.saturating_add(work.saturating_mul(OPERATIONS_PER_WORK));
        let most_pivots = PIVOTS_PER_VARIABLE * (self.by_row.len() + self.costs.len() + 10);
        self.ray = None;
        let outcome = loop {
            if self.operations > pause_at {
                return Outcome::Paused;
            } else if self.rebuild.is_some() {
                self.continue_rebuild();
            } else if self.stale {
                self.refresh();
            } else if self.since_answer > most_pivots {
                break Outcome::Failed;
            } else if self.since_rebuild > PIVOTS_PER_REBUILD + 2 * self.state.tight.len() {
                let places = |all: &[Variable]| Vec::from_iter(all.iter().map(|one| one.place));
                self.begin_rebuild(&places(&self.state.columns), &places(&self.state.rows));
            } else if let Err(outcome) = self.iterate() {
                break outcome;
            } else {
                self.since_answer += 1;
                self.since_rebuild += 1;
            }
        };
        self.since_answer = 0;
        outcome
    }

    fn probe(&mut self, entries: &[Entry], limit: f64, pivots: usize, enough: f64) -> f64 {
        self.saved.copy_from(&self.state);
        self.operations += self.state.lines.len() * self.state.tight.len() / 2;
        self.add_row(entries, limit, false);
        let mut rise = 0.0;
        for _ in 0..pivots {
            match self.iterate() {
                Ok(gain) => rise += gain,
                Err(Outcome::Infeasible) => rise = enough,
                Err(_) => break,
            }
            if rise >= enough {
                break;
            }
        }
        std::mem::swap(&mut self.state, &mut self.saved);
        self.by_row.pop();
        for &(column, _) in entries {
            self.by_column[column as usize].pop();
        }
        self.ray = None;
        rise.min(enough)
    }

    fn value(&self, column: usize) -> f64 {
        match &self.state.columns[column] {
            Variable { place: Place::Basic, index, .. } => self.state.lines[*index].value,
            resting => resting.bound(),
        }
    }

    fn column_place(&self, column: usize) -> Place {
        self.state.columns[column].place
    }

    fn row_place(&self, row: usize) -> Place {
        self.state.rows[row].place
    }

    fn multipliers(&mut self) -> Vec<f64> {
        self.ray.clone().unwrap_or_else(|| {
            let mut by_row = vec![0.0; self.by_row.len()];
            let duals = self.duals(|engine, column| engine.costs[column]);
            self.state.tight.iter().zip(duals).for_each(|(&row, dual)| by_row[row] = dual);
            by_row
        })
    }

    fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.operations) / OPERATIONS_PER_WORK
    }
}
