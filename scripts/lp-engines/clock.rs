//! Processor time, which other programs on the machine disturb little.

use std::time::Duration;

pub use cpu_time::ThreadTime;

pub fn timed<T>(job: impl FnOnce() -> T) -> (T, Duration) {
    let start = ThreadTime::now();
    (job(), start.elapsed())
}
