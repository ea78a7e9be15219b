//! HiGHS as the tree's engine, through the C interface of a shared library that the user supplies.

use std::ffi::{CStr, c_char, c_void};
use std::ptr::null_mut;
use std::sync::OnceLock;

use libloading::Library;
use loadline::exact::lp::{Engine, Entry, Outcome, Place};

static LIBRARY: OnceLock<Library> = OnceLock::new();

const OPTIMAL: i32 = 7;
const INFEASIBLE: i32 = 8;
const DEVEX: i32 = 1;

/// Calls a function of highs_c_api.h, whose `HighsInt` must have 32 bits.
macro_rules! call {
    ($name:ident($($argument:expr => $kind:ty),*) -> $result:ty) => {{
        type Function = unsafe extern "C" fn($($kind),*) -> $result;
        static FUNCTION: OnceLock<Function> = OnceLock::new();
        let find = || unsafe { *LIBRARY.get().unwrap().get(stringify!($name)).unwrap() };
        let function = FUNCTION.get_or_init(find);
        unsafe { function($($argument),*) }
    }};
    ($this:ident.$name:ident($($argument:expr => $kind:ty),*)) => {
        call!($name($this.handle => *mut c_void $(, $argument => $kind)*) -> i32)
    };
}

pub fn load(path: &str) -> anyhow::Result<()> {
    let library = unsafe { Library::new(path) }?;
    LIBRARY.get_or_init(|| library);
    Ok(())
}

/// Columns or rows that wait to be added in one call, which is much quicker than one by one.
#[derive(Default)]
struct Batch {
    costs: Vec<f64>,
    lower: Vec<f64>,
    upper: Vec<f64>,
    starts: Vec<i32>,
    indices: Vec<i32>,
    values: Vec<f64>,
}

impl Batch {
    fn push(&mut self, cost: f64, [lower, upper]: [f64; 2], entries: &[Entry]) {
        self.costs.push(cost);
        self.lower.push(lower);
        self.upper.push(upper);
        self.starts.push(self.indices.len() as i32);
        self.indices.extend(entries.iter().map(|&(index, _)| index as i32));
        self.values.extend(entries.iter().map(|&(_, value)| value));
    }
}

/// Without `PROBES` the tree branches on its first candidate, and spares HiGHS many short solves.
pub struct Highs<const PROBES: bool> {
    handle: *mut c_void,
    new_columns: Batch,
    new_rows: Batch,
    values: Vec<f64>,
    multipliers: Vec<f64>,
    column_places: Vec<i32>,
    row_places: Vec<i32>,
    objective: f64,
}

impl<const PROBES: bool> Default for Highs<PROBES> {
    fn default() -> Self {
        let this = Self {
            handle: call!(Highs_create() -> *mut c_void),
            new_columns: Batch::default(),
            new_rows: Batch::default(),
            values: Vec::new(),
            multipliers: Vec::new(),
            column_places: Vec::new(),
            row_places: Vec::new(),
            objective: 0.0,
        };
        call!(this.Highs_setBoolOptionValue(c"output_flag".as_ptr() => *const c_char, 0 => i32));
        call!(this.Highs_setStringOptionValue(
            c"presolve".as_ptr() => *const c_char, c"off".as_ptr() => *const c_char
        ));
        this.set(c"threads", 1);
        this.set(c"simplex_scale_strategy", 0);
        this.set(c"simplex_dual_edge_weight_strategy", DEVEX);
        this
    }
}

impl<const PROBES: bool> Drop for Highs<PROBES> {
    fn drop(&mut self) {
        call!(Highs_destroy(self.handle => *mut c_void) -> ());
    }
}

impl<const PROBES: bool> Highs<PROBES> {
    fn set(&self, option: &CStr, value: i32) {
        call!(self.Highs_setIntOptionValue(option.as_ptr() => *const c_char, value => i32));
    }

    fn flush_columns(&mut self) {
        let Batch { costs, lower, upper, starts, indices, values } =
            std::mem::take(&mut self.new_columns);
        if !starts.is_empty() {
            call!(self.Highs_addCols(
                starts.len() as i32 => i32, costs.as_ptr() => *const f64,
                lower.as_ptr() => *const f64, upper.as_ptr() => *const f64,
                values.len() as i32 => i32, starts.as_ptr() => *const i32,
                indices.as_ptr() => *const i32, values.as_ptr() => *const f64
            ));
        }
    }

    fn flush_rows(&mut self) {
        let Batch { lower, upper, starts, indices, values, .. } =
            std::mem::take(&mut self.new_rows);
        if !starts.is_empty() {
            call!(self.Highs_addRows(
                starts.len() as i32 => i32,
                lower.as_ptr() => *const f64, upper.as_ptr() => *const f64,
                values.len() as i32 => i32, starts.as_ptr() => *const i32,
                indices.as_ptr() => *const i32, values.as_ptr() => *const f64
            ));
        }
    }

    /// Returns the model's status and its objective.
    fn run(&mut self, pivots: i32) -> (i32, f64) {
        self.flush_columns();
        self.flush_rows();
        self.set(c"simplex_iteration_limit", pivots);
        call!(self.Highs_run());
        let objective = call!(Highs_getObjectiveValue(self.handle => *mut c_void) -> f64);
        (call!(self.Highs_getModelStatus()), objective)
    }

    fn restore_basis(&mut self) {
        self.flush_columns();
        self.flush_rows();
        call!(self.Highs_setBasis(
            self.column_places.as_ptr() => *const i32, self.row_places.as_ptr() => *const i32
        ));
    }

    fn delete_rows(&mut self, keep: impl Iterator<Item = bool>) {
        let mut mask = Vec::from_iter(keep.map(|keep| i32::from(!keep)));
        call!(self.Highs_deleteRowsByMask(mask.as_mut_ptr() => *mut i32));
    }
}

/// By `kHighsBasisStatus`.
const PLACES: [Place; 3] = [Place::Lower, Place::Basic, Place::Upper];

fn status(place: &Place) -> i32 {
    PLACES.iter().position(|other| other == place).unwrap() as i32
}

fn place(status: i32) -> Place {
    PLACES.get(status as usize).copied().unwrap_or(Place::Lower)
}

impl<const PROBES: bool> Engine for Highs<PROBES> {
    fn add_column(&mut self, cost: f64, entries: &[Entry]) {
        self.flush_rows();
        self.new_columns.push(cost, [0.0, 1.0], entries);
        self.column_places.push(status(&Place::Lower));
    }

    fn add_row(&mut self, entries: &[Entry], limit: f64, equal: bool) {
        self.flush_columns();
        self.new_rows.push(0.0, [if equal { limit } else { f64::NEG_INFINITY }, limit], entries);
        self.row_places.push(status(&Place::Basic));
    }

    fn retain_rows(&mut self, keep: &[bool]) {
        self.delete_rows(keep.iter().copied());
        let mut keep = keep.iter();
        self.row_places.retain(|_| keep.next() == Some(&true));
    }

    fn start_from(&mut self, columns: &[Place], rows: &[Place]) {
        self.column_places = columns.iter().map(status).collect();
        self.row_places = rows.iter().map(status).collect();
        self.restore_basis();
    }

    fn solve(&mut self, _: usize) -> Outcome {
        let status;
        (status, self.objective) = self.run(i32::MAX);
        self.values.resize(self.column_places.len(), 0.0);
        self.multipliers.resize(self.row_places.len(), 0.0);
        let multipliers = self.multipliers.as_mut_ptr();
        match status {
            OPTIMAL => {
                call!(self.Highs_getSolution(
                    self.values.as_mut_ptr() => *mut f64, null_mut() => *mut f64,
                    null_mut() => *mut f64, multipliers => *mut f64
                ));
                call!(self.Highs_getBasis(
                    self.column_places.as_mut_ptr() => *mut i32,
                    self.row_places.as_mut_ptr() => *mut i32
                ));
                Outcome::Optimal
            }
            INFEASIBLE => {
                call!(self.Highs_getDualRay(&mut 0 => *mut i32, multipliers => *mut f64));
                Outcome::Infeasible
            }
            _ => Outcome::Failed,
        }
    }

    fn probe(&mut self, entries: &[Entry], limit: f64, pivots: usize, enough: f64) -> f64 {
        if !PROBES {
            return enough;
        }
        self.new_rows.push(0.0, [f64::NEG_INFINITY, limit], entries);
        let (status, objective) = self.run(pivots as i32);
        self.delete_rows(std::iter::repeat_n(true, self.row_places.len()).chain([false]));
        self.restore_basis();
        if status == INFEASIBLE { enough } else { (objective - self.objective).min(enough) }
    }

    fn value(&self, column: usize) -> f64 {
        self.values[column]
    }

    fn column_place(&self, column: usize) -> Place {
        place(self.column_places[column])
    }

    fn row_place(&self, row: usize) -> Place {
        place(self.row_places[row])
    }

    fn multipliers(&mut self) -> Vec<f64> {
        self.multipliers.clone()
    }

    fn take_work(&mut self) -> usize {
        0
    }
}
