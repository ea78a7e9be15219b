//! The linear relaxation at one node of the tree.
//!
//! Only a core of the columns is in the LP. The others are priced after each solve: they join if
//! they would help, and are forgotten once no better tour can use them.

use std::rc::Rc;

use super::certificate::{Certificate, Programme};
use super::formulation::{Column, Formulation};
use super::lp::{Engine, Entry, Outcome, Place, SLICE};
use super::network::Network;
use super::point::Point;
use super::ranking::{nth_lowest, rank};
use super::row::{Family, Row};
use super::snapshot::Snapshot;
use crate::model::Cost;
use crate::search::Run;

/// A column outside the LP joins it at a reduced cost below this share of a typical leg.
const ATTRACTIVE: f64 = -1e-9;
/// A cut leaves the LP after being loose in this many solves in a row.
const MAX_AGE: u8 = 3;
/// A child's LP starts with this many of the cheapest columns per equation.
const CORE_PER_EQUATION: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// The LP has an optimum, and a better tour may exist.
    Open,
    /// No tour here is as short as the cutoff.
    TooLong,
    Infeasible,
    /// The engine's answer proves nothing.
    Failed,
}

pub struct Relaxation<E> {
    network: Rc<Network>,
    formulation: Formulation,
    engine: E,
    columns: Vec<Column>,
    /// Each column's number in the LP, if it is in the core.
    numbers: Vec<Option<u32>>,
    starts: Vec<usize>,
    core: Vec<Column>,
    equations: usize,
    rows: Vec<Rc<Row>>,
    ages: Vec<u8>,
    /// From the last solve.
    pub certificate: Certificate,
}

impl<E: Engine> Relaxation<E> {
    /// Starts from the snapshot's basis if `warm`.
    pub async fn new(
        run: &Run,
        network: Rc<Network>,
        formulation: Formulation,
        start: &Snapshot,
        rule: Option<Rc<Row>>,
        warm: bool,
    ) -> Self {
        let totals = formulation.totals(&network);
        let mut this = Self {
            network,
            formulation,
            engine: E::default(),
            columns: start.columns.iter().map(|&(column, _)| column).collect(),
            numbers: vec![None; start.columns.len()],
            starts: Vec::new(),
            core: Vec::new(),
            equations: totals.len(),
            rows: Vec::new(),
            ages: Vec::new(),
            certificate: Certificate::default(),
        };
        this.index_columns();
        totals.into_iter().for_each(|total| this.engine.add_row(&[], total, true));
        for at in (0..start.columns.len()).filter(|&at| start.columns[at].1.is_some()) {
            this.admit(at);
        }
        for row in start.rows.iter().map(|(row, _)| row.clone()).chain(rule) {
            this.add(run, row).await;
        }
        if warm && !start.equations.is_empty() {
            let columns = Vec::from_iter(start.columns.iter().filter_map(|&(_, place)| place));
            let rows =
                start.equations.iter().copied().chain(start.rows.iter().map(|&(_, place)| place));
            let rows = rows.chain(std::iter::repeat(Place::Basic)).take(this.row_count());
            this.engine.start_from(&columns, &Vec::from_iter(rows));
        }
        this
    }

    pub fn programme(&self) -> Programme<'_> {
        let Self { network, formulation, columns, starts, rows, .. } = self;
        Programme { network, formulation: *formulation, columns, starts, rows }
    }

    pub fn rows(&self) -> &[Rc<Row>] {
        &self.rows
    }

    /// Equations included.
    pub fn row_count(&self) -> usize {
        self.equations + self.rows.len()
    }

    pub async fn add(&mut self, run: &Run, row: Rc<Row>) {
        let entries = self.entries(&row);
        self.engine.add_row(&entries, row.limit as f64 / row.largest, false);
        self.rows.push(row);
        self.ages.push(0);
        run.spend(self.engine.take_work() + self.core.len() / 5).await;
    }

    /// Solves the LP over all the columns, and leaves what that proves in `certificate`.
    pub async fn solve(&mut self, run: &Run, cutoff: Cost) -> Verdict {
        loop {
            let outcome = self.engine.solve(SLICE);
            run.spend(self.engine.take_work()).await;
            let (scale, cost_weight) = match outcome {
                Outcome::Paused => continue,
                Outcome::Failed => return Verdict::Failed,
                Outcome::Optimal => (self.network.scale, 1.0),
                Outcome::Infeasible => (1.0, 0.0),
            };
            let mut multipliers = self.engine.multipliers();
            multipliers.iter_mut().for_each(|multiplier| *multiplier *= scale);
            for (multiplier, row) in multipliers.iter_mut().skip(self.equations).zip(&self.rows) {
                *multiplier /= row.largest;
            }
            let certificate = self.programme().certify(run, multipliers, cost_weight).await;
            match outcome {
                Outcome::Optimal if certificate.bound > cutoff => return Verdict::TooLong,
                Outcome::Infeasible if certificate.bound > 0.0 => return Verdict::Infeasible,
                _ if self.admit_attractive(run, &certificate.reduced_costs, scale).await => {}
                Outcome::Optimal => {
                    self.certificate = certificate;
                    self.forget_hopeless(cutoff);
                    run.spend(self.columns.len() / 2).await;
                    return Verdict::Open;
                }
                _ => return Verdict::Failed,
            }
        }
    }

    pub fn point(&self) -> Point {
        let share = |(number, column): (usize, &Column)| {
            let (from, to) = column.ends();
            (from, to, self.engine.value(number))
        };
        let directed = self.formulation != Formulation::Edges;
        Point::new(self.network.size, directed, self.core.iter().enumerate().map(share))
    }

    /// Deletes the cuts that have been loose for long, or all loose ones if `now`.
    pub fn retire(&mut self, now: bool) {
        let mut keep = vec![true; self.equations];
        for (row, age) in self.rows.iter().zip(&mut self.ages) {
            let loose =
                row.family != Family::Rule && self.engine.row_place(keep.len()) == Place::Basic;
            *age = if loose { *age + 1 } else { 0 };
            keep.push(*age < if now { 1 } else { MAX_AGE });
        }
        if keep.contains(&false) {
            self.engine.retain_rows(&keep);
            retain(&mut self.rows, &keep[self.equations..]);
            retain(&mut self.ages, &keep[self.equations..]);
            retain(&mut self.certificate.multipliers, &keep);
        }
    }

    /// An estimate of how far `row` would raise the bound, up to `enough`.
    pub async fn probe(&mut self, run: &Run, row: &Row, pivots: usize, enough: Cost) -> Cost {
        let (entries, scale) = (self.entries(row), self.network.scale);
        let rise =
            self.engine.probe(&entries, row.limit as f64 / row.largest, pivots, enough / scale);
        run.spend(self.engine.take_work()).await;
        rise * scale
    }

    /// Keeps the basis, and the cheapest columns as the core.
    pub fn snapshot(&self, cutoff: Cost) -> Snapshot {
        let costs = &self.certificate.reduced_costs;
        let dearest = nth_lowest(costs.clone(), CORE_PER_EQUATION * self.equations);
        let useful = self.useful(cutoff);
        let keep = |at: usize| {
            let place = self.numbers[at].map(|number| self.engine.column_place(number as usize));
            match place {
                Some(Place::Basic | Place::Upper) => Some((self.columns[at], place)),
                _ => useful[at]
                    .then(|| (self.columns[at], (costs[at] < dearest).then_some(Place::Lower))),
            }
        };
        let mut places = (0..self.row_count()).map(|row| self.engine.row_place(row));
        Snapshot {
            columns: (0..self.columns.len()).filter_map(keep).collect(),
            equations: places.by_ref().take(self.equations).collect(),
            rows: self.rows.iter().cloned().zip(places).collect(),
        }
    }

    fn entries(&self, row: &Row) -> Vec<Entry> {
        let scale = 1.0 / row.largest;
        let entry = |(number, column): (u32, &Column)| {
            let (from, to) = column.ends();
            let coefficient = row.coefficient(from, to);
            (coefficient != 0).then(|| (number, scale * f64::from(coefficient)))
        };
        (0..).zip(&self.core).filter_map(entry).collect()
    }

    fn admit(&mut self, at: usize) {
        let (column, mut entries) = (self.columns[at], Vec::new());
        let (from, to) = column.ends();
        self.formulation.entries(&self.network, column, |entry| entries.push(entry));
        for (index, row) in (self.equations as u32..).zip(&self.rows) {
            match row.coefficient(from, to) {
                0 => {}
                coefficient => entries.push((index, f64::from(coefficient) / row.largest)),
            }
        }
        self.engine.add_column(self.network.cost(from, to) / self.network.scale, &entries);
        self.numbers[at] = Some(self.core.len() as u32);
        self.core.push(column);
    }

    /// Returns whether there was any.
    async fn admit_attractive(&mut self, run: &Run, costs: &[Cost], scale: f64) -> bool {
        let attractive = |&at: &usize| self.numbers[at].is_none() && costs[at] < ATTRACTIVE * scale;
        let mut chosen = Vec::from_iter((0..costs.len()).filter(attractive));
        rank(&mut chosen, |&at| costs[at]);
        for &at in chosen.iter().take(self.equations) {
            self.admit(at);
            run.spend(self.rows.len() / 2).await;
        }
        !chosen.is_empty()
    }

    /// Whether a tour as short as the cutoff could use each column's arc.
    fn useful(&self, cutoff: Cost) -> Vec<bool> {
        let Certificate { bound, reduced_costs, .. } = &self.certificate;
        let mut useful = Vec::with_capacity(self.columns.len());
        // A tour may mix the columns of one arc, so they stand or fall together.
        for arc in self.columns.chunk_by(|a, b| a.ends() == b.ends()) {
            let hopeless =
                reduced_costs[useful.len()..][..arc.len()].iter().all(|cost| bound + cost > cutoff);
            useful.extend(arc.iter().map(|_| !hopeless));
        }
        useful
    }

    fn forget_hopeless(&mut self, cutoff: Cost) {
        let mut keep = self.useful(cutoff);
        keep.iter_mut().zip(&self.numbers).for_each(|(keep, number)| *keep |= number.is_some());
        retain(&mut self.columns, &keep);
        retain(&mut self.numbers, &keep);
        retain(&mut self.certificate.reduced_costs, &keep);
        self.index_columns();
    }

    fn index_columns(&mut self) {
        let start = |node| self.columns.partition_point(|column| usize::from(column.from) < node);
        self.starts = (0..=self.network.size).map(start).collect();
    }
}

fn retain<T>(items: &mut Vec<T>, keep: &[bool]) {
    let mut keep = keep.iter();
    items.retain(|_| keep.next() == Some(&true));
}
