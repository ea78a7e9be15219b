//! microlp beside our simplex, on the same programmes.
//!
//! It gives no multipliers, so it cannot drive the tree. Nor can it add a column, delete a row or
//! start from a basis; after any of those it solves afresh, and that is timed apart.

use std::cell::Cell;
use std::time::Duration;

use loadline::exact::lp::{DualSimplex, Engine, Entry, Outcome, Place};
use microlp::{ComparisonOp, OptimizationDirection, Problem, Solution, Variable};

use crate::clock::timed;

#[derive(Clone, Copy, Default)]
pub struct Tally {
    /// Ours and microlp's, over the solves that followed new cuts.
    pub after_cuts: [Duration; 2],
    /// The same over the other solves.
    pub afresh: [Duration; 2],
    pub solves: u32,
    pub disagreements: u32,
}

thread_local!(pub static TALLY: Cell<Tally> = Cell::default());

#[derive(Default)]
pub struct Shadow {
    ours: DualSimplex,
    /// Since the last solve.
    our_time: Duration,
    costs: Vec<f64>,
    rows: Vec<(Vec<Entry>, f64, bool)>,
    /// The last optimum, and how many of the rows it has.
    theirs: Option<(Solution, usize)>,
    variables: Vec<Variable>,
}

impl Shadow {
    fn ours<T>(&mut self, job: impl FnOnce(&mut DualSimplex) -> T) -> T {
        let (result, time) = timed(|| job(&mut self.ours));
        self.our_time += time;
        result
    }

    fn constraint(&self, row: usize) -> (Vec<(Variable, f64)>, ComparisonOp, f64) {
        let (entries, limit, equal) = &self.rows[row];
        let terms = entries.iter().map(|&(column, entry)| (self.variables[column as usize], entry));
        (terms.collect(), if *equal { ComparisonOp::Eq } else { ComparisonOp::Le }, *limit)
    }

    /// Of the first `rows` rows.
    fn solve_afresh(&mut self, rows: usize) -> Option<Solution> {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        self.variables = self.costs.iter().map(|&cost| problem.add_var(cost, (0.0, 1.0))).collect();
        for row in 0..rows {
            let (terms, comparison, limit) = self.constraint(row);
            problem.add_constraint(&terms, comparison, limit);
        }
        problem.solve().ok()?.into_solution().ok()
    }

    fn solve_again(&self, solution: Solution, known: usize) -> Option<Solution> {
        (known..self.rows.len()).try_fold(solution, |solution, row| {
            let (terms, comparison, limit) = self.constraint(row);
            solution.add_constraint(&terms, comparison, limit).ok()?.into_solution().ok()
        })
    }
}

impl Engine for Shadow {
    fn add_column(&mut self, cost: f64, entries: &[Entry]) {
        self.ours(|ours| ours.add_column(cost, entries));
        for &(row, entry) in entries {
            self.rows[row as usize].0.push((self.costs.len() as u32, entry));
        }
        self.costs.push(cost);
        self.theirs = None;
    }

    fn add_row(&mut self, entries: &[Entry], limit: f64, equal: bool) {
        self.ours(|ours| ours.add_row(entries, limit, equal));
        self.rows.push((entries.to_vec(), limit, equal));
    }

    /// microlp is given its optimum of the smaller programme for nothing.
    fn retain_rows(&mut self, keep: &[bool]) {
        self.ours(|ours| ours.retain_rows(keep));
        let mut keep = keep.iter();
        self.rows.retain(|_| keep.next() == Some(&true));
        self.theirs = self.solve_afresh(self.rows.len()).map(|solved| (solved, self.rows.len()));
    }

    fn start_from(&mut self, columns: &[Place], rows: &[Place]) {
        self.ours(|ours| ours.start_from(columns, rows));
    }

    fn solve(&mut self, _: usize) -> Outcome {
        let outcome = self.ours(|ours| ours.solve(usize::MAX));
        let mut tally = TALLY.get();
        let (times, (solution, their_time)) = match self.theirs.take() {
            Some((last, known)) => (&mut tally.after_cuts, timed(|| self.solve_again(last, known))),
            None => (&mut tally.afresh, timed(|| self.solve_afresh(self.rows.len()))),
        };
        times[0] += std::mem::take(&mut self.our_time);
        times[1] += their_time;
        let objective: f64 = (0..self.costs.len()).map(|at| self.costs[at] * self.value(at)).sum();
        let agrees = match &solution {
            Some(theirs) => (theirs.objective() - objective).abs() < 1e-4,
            None => outcome == Outcome::Infeasible,
        };
        tally.solves += 1;
        tally.disagreements += u32::from(!agrees);
        TALLY.set(tally);
        self.theirs = solution.map(|solution| (solution, self.rows.len()));
        outcome
    }

    fn probe(&mut self, entries: &[Entry], limit: f64, pivots: usize, enough: f64) -> f64 {
        self.ours.probe(entries, limit, pivots, enough)
    }

    fn value(&self, column: usize) -> f64 {
        self.ours.value(column)
    }

    fn column_place(&self, column: usize) -> Place {
        self.ours.column_place(column)
    }

    fn row_place(&self, row: usize) -> Place {
        self.ours.row_place(row)
    }

    fn multipliers(&mut self) -> Vec<f64> {
        self.ours.multipliers()
    }

    fn take_work(&mut self) -> usize {
        self.ours.take_work()
    }
}
