//! A running method, for a worker to drive.

use std::ops::ControlFlow;

use js_sys::Uint32Array;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::Performance;

use crate::methods::{self, Method};
use crate::model::{Cost, Instance, Problem, Quantity};
use crate::search::{Activity, Arguments, ProofTally, Step, Work};
use crate::{Settings, Solver, Status};

#[derive(Serialize, Tsify)]
pub struct Report {
    status: Status,
    reason: Option<String>,
    lower_bound: Option<Cost>,
    proof: Option<ProofTally>,
    activity: Activity,
    work: Work,
    finished: bool,
    best: Option<ReportedTour>,
    working: ReportedPath,
    /// During a beam search: the last stretch of some of the other paths on its front.
    #[tsify(type = "Uint32Array[]")]
    front: Vec<Order>,
}

#[derive(Serialize, Tsify)]
struct ReportedTour {
    #[tsify(type = "Uint32Array")]
    order: Order,
    cost: Cost,
    overload: Quantity,
}

#[derive(Serialize, Tsify)]
struct ReportedPath {
    #[tsify(type = "Uint32Array")]
    order: Order,
    closed: bool,
}

/// Stop indices as a typed array, which is cheap to send from a worker.
#[derive(Serialize)]
struct Order(#[serde(with = "serde_wasm_bindgen::preserve")] Uint32Array);

impl Order {
    fn new(stops: &[usize]) -> Self {
        let stops: Vec<u32> = stops.iter().map(|&stop| stop as u32).collect();
        Self(stops.as_slice().into())
    }
}

#[wasm_bindgen]
pub struct Search {
    solver: Solver,
    /// Counted apart from the work spent, which overshoots, so that a limit ends a run exactly
    /// where it ends natively.
    granted: Work,
}

#[wasm_bindgen]
impl Search {
    #[wasm_bindgen(constructor)]
    pub fn new(
        problem: Ts<Problem>,
        settings: Ts<Settings>,
        warm_start: Option<Vec<usize>>,
    ) -> Result<Self, JsError> {
        let instance = Instance::new(problem.to_rust()?)?;
        let solver = Solver::new(instance, &settings.to_rust()?, warm_start.as_deref())?;
        Ok(Self { solver, granted: 0 })
    }

    /// Searches until `clock` reaches `deadline`. Returns whether the run has had all its
    /// `work_limit`, which may be infinite.
    pub fn advance(&mut self, clock: &Performance, deadline: f64, work_limit: f64) -> bool {
        let limit = work_limit as Work;
        while self.granted < limit && !self.solver.is_finished() && clock.now() < deadline {
            let work = self.solver.chunk().min(limit - self.granted);
            self.granted += work;
            self.solver.advance(work, &mut ());
        }
        self.granted >= limit
    }

    /// Searches up to the next step, if that comes before `deadline`.
    pub fn step(
        &mut self,
        clock: &Performance,
        deadline: f64,
    ) -> Result<Option<Ts<Step>>, JsError> {
        let mut taken = None;
        while taken.is_none() && !self.solver.is_finished() && clock.now() < deadline {
            self.solver.advance(self.solver.chunk(), &mut |step| {
                taken = Some(step);
                ControlFlow::Break(())
            });
        }
        self.granted = self.solver.work();
        Ok(taken.map(|step| step.into_ts()).transpose()?)
    }

    /// Says that `elapsed` of the run's `total` time has passed.
    pub fn expect(&mut self, elapsed: f64, total: f64) {
        self.solver.expect(elapsed, total);
    }

    /// Submits a tour found elsewhere. Returns whether it is the new best.
    pub fn offer(&mut self, order: &[usize]) -> bool {
        self.solver.offer(order)
    }

    pub fn report(&self) -> Result<Ts<Report>, JsError> {
        let solver = &self.solver;
        let working = solver.working();
        let report = Report {
            status: solver.status(),
            reason: solver.reason().map(str::to_owned),
            lower_bound: solver.lower_bound(),
            proof: solver.progress().proof.clone(),
            activity: solver.activity(),
            work: solver.work(),
            finished: solver.is_finished(),
            best: solver.best().map(|best| ReportedTour {
                order: Order::new(&best.order),
                cost: best.audit.cost,
                overload: best.audit.overload,
            }),
            working: ReportedPath { order: Order::new(&working.order), closed: working.closed },
            front: working.front.iter().map(|path| Order::new(path)).collect(),
        };
        Ok(report.into_ts()?)
    }
}

/// Every method, the default first.
#[wasm_bindgen]
pub fn catalogue() -> Result<Vec<Ts<Method>>, JsError> {
    Ok(methods::catalogue().iter().map(Tsify::into_ts).collect::<Result<_, _>>()?)
}

/// Throws, naming the fault, unless a search can be started with these settings.
#[wasm_bindgen(js_name = checkSettings)]
pub fn check_settings(settings: Ts<Settings>) -> Result<(), JsError> {
    let Settings { method, parameters, .. } = settings.to_rust()?;
    Arguments::new(methods::named(&method)?.parameters, &parameters)?;
    Ok(())
}
