//! Running the user's own LKH-3 on an instance, and checking what it returns.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use loadline::formats::{self, Output, SourceFile};
use loadline::model::{Audit, Instance, check};

pub const NAME: &str = "LKH-3";

/// LKH looks at its clock only between trials, so it may overrun; past this it is stopped.
const GRACE: Duration = Duration::from_secs(120);
const POLL: Duration = Duration::from_millis(10);

/// The checker's word on LKH's tour, if it wrote one, and the seconds that it took.
pub fn run(
    program: &Path,
    instance: &Instance,
    seed: u64,
    time: Duration,
) -> Result<(Option<Audit>, f64)> {
    let folder = tempfile::tempdir()?;
    let [problem, parameters, tour, log] =
        ["problem.tsp", "run.par", "best.tour", "log"].map(|name| folder.path().join(name));
    fs::write(&problem, formats::write(Output::Tsplib, instance, None, None)?.text)?;
    // SPECIAL is the setting that LKH's author uses for these problems.
    let settings = format!(
        "PROBLEM_FILE = {}\nOUTPUT_TOUR_FILE = {}\nSPECIAL\nRUNS = 1\nMAX_TRIALS = {}\nTIME_LIMIT = {}\nSEED = {seed}\nTRACE_LEVEL = 0\n",
        problem.display(),
        tour.display(),
        i32::MAX,
        time.as_secs_f64()
    );
    fs::write(&parameters, settings)?;

    let began = Instant::now();
    let mut child = Command::new(program)
        .arg(&parameters)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(File::create(&log)?)
        .spawn()
        .with_context(|| format!("{}: cannot be run", program.display()))?;
    let has_failed = loop {
        match child.try_wait()? {
            Some(status) => break !status.success(),
            None if began.elapsed() < time.saturating_add(GRACE) => std::thread::sleep(POLL),
            None => {
                child.kill()?;
                child.wait()?;
                break false;
            }
        }
    };
    let seconds = began.elapsed().as_secs_f64();
    let bytes = match fs::read(&tour) {
        Ok(bytes) => bytes,
        Err(_) if has_failed => bail!(
            "{} failed on {}: {}",
            program.display(),
            instance.problem().name,
            fs::read_to_string(&log)?.trim()
        ),
        Err(_) => return Ok((None, seconds)),
    };
    let mut order = formats::read_tour(&SourceFile::new("LKH's tour", bytes), instance)?;
    // LKH may write a symmetric tour either way round, and only one of them need fit.
    let forward = check(instance, &order)?;
    order[1..].reverse();
    let backward = check(instance, &order)?;
    let is_backward = instance.is_symmetric() && backward.overload < forward.overload;
    Ok((Some(if is_backward { backward } else { forward }), seconds))
}
