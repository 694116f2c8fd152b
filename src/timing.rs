//! Adds up the time that all threads spend in each phase, for the benchmark.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Debug)]
pub enum Phase {
    /// Tokens, glslang and naga, with the wait for the worker.
    FrontEnd,
    Lowering,
    Passes,
    Cost,
    Rules,
    Savings,
    Output,
}

const PHASES: [Phase; 7] =
    [Phase::FrontEnd, Phase::Lowering, Phase::Passes, Phase::Cost, Phase::Rules, Phase::Savings, Phase::Output];

static NANOSECONDS: [AtomicU64; PHASES.len()] = [const { AtomicU64::new(0) }; PHASES.len()];

thread_local! {
    /// The time of the phases that ran inside the current one, which is not billed for them.
    static INNER: Cell<Duration> = const { Cell::new(Duration::ZERO) };
}

pub fn measure<T>(phase: Phase, work: impl FnOnce() -> T) -> T {
    let (siblings, start) = (INNER.take(), Instant::now());
    let result = work();
    let spent = start.elapsed();
    let own = spent.saturating_sub(INNER.replace(siblings + spent));
    NANOSECONDS[phase as usize].fetch_add(own.as_nanos() as u64, Ordering::Relaxed);
    result
}

/// A line for each phase.
pub fn summary() -> String {
    let line = |phase: Phase| {
        let milliseconds = NANOSECONDS[phase as usize].load(Ordering::Relaxed) as f64 / 1e6;
        format!("{:12}{milliseconds:9.1} ms\n", format!("{phase:?}"))
    };
    PHASES.map(line).concat()
}
