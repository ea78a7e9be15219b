//! A table of road distances or times: a square, with or without labels, or a list of legs.

use std::collections::BTreeMap;

use super::cells::{MOST_CELLS, Row, Rows};
use super::headers::folded;
use super::spelling::{self, DecimalMark, is_nil, is_number};
use super::unguarded;
use crate::formats::error::quoted;
use crate::formats::{ReadError, number};
use crate::model::limits::MAX_MATRIX_STOPS;
use crate::model::{Cost, InvalidProblem, Stop};

const FROM: [&str; 4] = ["from", "origin", "source", "start"];
const TO: [&str; 4] = ["to", "dest", "target", "end"];
/// Rows that settle the decimal mark.
const SAMPLED_ROWS: usize = 50;

/// Costs as they are found; NaN where there is none yet.
struct Grid<'a> {
    stops: &'a [Stop],
    costs: Vec<Cost>,
    mark: Option<DecimalMark>,
}

/// Row by row, in the order of `stops`, which is also the order of a square with no labels.
pub fn read(
    text: &str,
    stops: &[Stop],
    mark: Option<DecimalMark>,
) -> Result<(Vec<Cost>, Option<String>), ReadError> {
    let n = stops.len();
    if n > MAX_MATRIX_STOPS {
        return Err(InvalidProblem::MatrixTooLarge(n).into());
    }
    let source = Rows::new(text);
    let sample: Vec<Row> = source.clone().read().take(SAMPLED_ROWS).collect::<Result<_, _>>()?;
    let mark = mark
        .or_else(|| DecimalMark::shown_by(sample.iter().flat_map(Row::cells)))
        .or((source.separator == b',').then_some(DecimalMark::Point));
    let is_title = |row: &Row| row.len() == 1 && !is_number(row.cell(0));
    let mut rows = source.read().skip_while(|row| row.as_ref().is_ok_and(is_title));
    let first = rows.next().ok_or_else(|| ReadError::new("the cost matrix has no rows"))??;
    let mut grid = Grid { stops, costs: vec![Cost::NAN; n * n], mark };
    match leg_columns(&first) {
        Some(columns) => grid.fill_from_legs(rows, columns)?,
        None => grid.fill_from_square(&gathered(first, rows)?)?,
    }
    grid.finish()
}

/// Whether the text has the outline of a matrix, for telling it from the table of stops.
pub fn is_matrix(text: &str) -> bool {
    let rows: Vec<Row> = Rows::new(text).read().take(SAMPLED_ROWS).map_while(Result::ok).collect();
    let width = rows.iter().map(Row::len).max().unwrap_or(0);
    let labels_both_ways = |pair: &[Row]| pair[0].cell(1) == pair[1].cell(0);
    rows.first().and_then(leg_columns).is_some()
        || rows.windows(2).take(2).any(labels_both_ways)
        || (width >= rows.len() && rows.iter().all(|row| row.filled().all(is_number)))
}

fn leg_columns(headings: &Row) -> Option<[usize; 3]> {
    let is_one_of = |at: usize, words: [&str; 4]| {
        words.iter().any(|word| folded(headings.cell(at)).starts_with(word))
    };
    let is_list = (3..=6).contains(&headings.len()) && is_one_of(0, FROM) && is_one_of(1, TO);
    is_list.then_some([0, 1, 2])
}

fn gathered(
    first: Row,
    rest: impl Iterator<Item = Result<Row, ReadError>>,
) -> Result<Vec<Row>, ReadError> {
    let (mut cells, mut rows) = (first.len(), vec![first]);
    for row in rest {
        let row = row?;
        cells += row.len();
        if rows.len() > MAX_MATRIX_STOPS || cells > MOST_CELLS {
            let cause = format!("the matrix is over the limit of {MAX_MATRIX_STOPS} stops");
            return Err(ReadError::at(row.line, cause));
        }
        rows.push(row);
    }
    Ok(rows)
}

impl Grid<'_> {
    /// Stops by id and by name. A name that two stops share names neither.
    fn index(&self) -> BTreeMap<String, usize> {
        let mut named = BTreeMap::new();
        for (at, stop) in self.stops.iter().enumerate().filter(|(_, stop)| !stop.name.is_empty()) {
            named
                .entry(stop.name.to_lowercase())
                .and_modify(|only| *only = None)
                .or_insert(Some(at));
        }
        let ids = self
            .stops
            .iter()
            .enumerate()
            .map(|(at, stop)| (stop.id.to_string().to_lowercase(), at));
        named.into_iter().filter_map(|(name, at)| Some((name, at?))).chain(ids).collect()
    }

    fn set(&mut self, from: usize, to: usize, row: &Row, column: usize) -> Result<(), ReadError> {
        let cell = row.cell(column);
        if from == to || is_nil(cell) {
            return Ok(());
        }
        let time = cell.contains(':').then(|| spelling::duration(cell)).flatten();
        let value = time.map_or_else(|| spelling::number(cell, self.mark), Ok);
        let cost = value.and_then(|value| number::cost(value, cell)).map_err(|cause| {
            ReadError::at(row.line, format!("row {}, column {}: {cause}", row.line, column + 1))
        })?;
        let slot = &mut self.costs[from * self.stops.len() + to];
        if !slot.is_nan() && *slot != cost {
            let (from, to) = (self.stops[from].label(), self.stops[to].label());
            return Err(ReadError::at(
                row.line,
                format!("there is a second cost from {from} to {to}"),
            ));
        }
        *slot = cost;
        Ok(())
    }

    fn fill_from_legs(
        &mut self,
        rows: impl Iterator<Item = Result<Row, ReadError>>,
        [from, to, cost]: [usize; 3],
    ) -> Result<(), ReadError> {
        let index = self.index();
        for row in rows {
            let row = row?;
            if let (Some(from), Some(to)) =
                (find(&index, row.cell(from)), find(&index, row.cell(to)))
            {
                self.set(from, to, &row, cost)?;
            }
        }
        Ok(())
    }

    fn fill_from_square(&mut self, rows: &[Row]) -> Result<(), ReadError> {
        let (n, index) = (self.stops.len(), self.index());
        let width = rows.iter().map(Row::len).max().unwrap_or(0);
        let (has_top, has_side) = (rows.len() > n, width > n);
        if rows.len() < n {
            let cause = format!("the matrix has {} rows, but there are {n} stops", rows.len());
            return Err(ReadError::at(rows[rows.len() - 1].line, cause));
        }
        let body = &rows[usize::from(has_top)..];
        let in_order = || (0..n).map(Some).collect::<Vec<_>>();
        // R writes no corner cell above the row labels.
        let corner = usize::from(has_side && rows[0].len() == width);
        let top = has_top
            .then(|| self.labelled(&index, rows[0].cells().skip(corner), rows[0].line))
            .transpose()?;
        let side = has_side
            .then(|| self.labelled(&index, body.iter().map(|row| row.cell(0)), body[0].line))
            .transpose()?;
        let sources = side.clone().or(top.clone()).unwrap_or_else(in_order);
        let targets = top.or(side).unwrap_or_else(in_order);
        for (row, from) in body.iter().zip(sources) {
            for (column, to) in (usize::from(has_side)..).zip(&targets) {
                if let (Some(from), Some(to)) = (from, *to) {
                    self.set(from, to, row, column)?;
                }
            }
        }
        Ok(())
    }

    /// The stop that each label names. Labels may name other places too, but must cover the stops.
    fn labelled<'a>(
        &self,
        index: &BTreeMap<String, usize>,
        labels: impl Iterator<Item = &'a str>,
        line: usize,
    ) -> Result<Vec<Option<usize>>, ReadError> {
        let labels: Vec<&str> = labels.collect();
        let n = self.stops.len();
        let found: Vec<Option<usize>> = labels.iter().map(|label| find(index, label)).collect();
        let counts_from_zero =
            labels.len() == n && labels.iter().zip(0..).all(|(label, at)| label.parse() == Ok(at));
        match (0..n).find(|&stop| !found.contains(&Some(stop))) {
            None => Ok(found),
            Some(_) if counts_from_zero => Ok((0..n).map(Some).collect()),
            Some(stop) => {
                let stray = labels.iter().zip(&found).find(|(_, found)| found.is_none());
                let hint = stray.map_or(String::new(), |(label, _)| {
                    format!(", and {} is no stop's id or name", quoted(label))
                });
                let label = self.stops[stop].label();
                Err(ReadError::at(
                    line,
                    format!(
                        "the matrix is larger than {n} by {n}, so it needs labels, but none names {label}{hint}"
                    ),
                ))
            }
        }
    }

    /// A leg that is given one way only costs the same the other way.
    fn finish(mut self) -> Result<(Vec<Cost>, Option<String>), ReadError> {
        let (n, mut mirrored) = (self.stops.len(), 0);
        for (from, to) in (0..n).flat_map(|from| (0..n).map(move |to| (from, to))) {
            if from == to {
                self.costs[from * n + to] = 0.0;
            } else if self.costs[from * n + to].is_nan() {
                if self.costs[to * n + from].is_nan() {
                    let (from, to) = (self.stops[from].label(), self.stops[to].label());
                    return Err(ReadError::new(format!(
                        "the matrix has no cost from {from} to {to}"
                    )));
                }
                self.costs[from * n + to] = self.costs[to * n + from];
                mirrored += 1;
            }
        }
        let notice = (mirrored > 0).then(|| format!("Legs that the matrix gives one way only cost the same the other way ({mirrored} of them)."));
        Ok((self.costs, notice))
    }
}

fn find(index: &BTreeMap<String, usize>, label: &str) -> Option<usize> {
    index.get(&unguarded(label).to_lowercase()).copied()
}
