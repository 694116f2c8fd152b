//! Passes that make the IR look as it does inside a driver's compiler.

mod compact;
mod constant_tables;
mod dead_code;
mod emitter;
mod fold;
mod hoist;
mod if_convert;
mod lift;
mod merge_tails;
mod promote;
mod reassociate;
mod short_circuit;
mod simplify;
mod sink;
mod strength_reduce;
#[cfg(all(test, feature = "glsl", feature = "wgsl"))]
mod tests;
mod unroll;
mod widen_coordinates;

use super::Shader;
use super::validate::validate;

/// A pass returns whether it made a change that others can build on.
type Pass = (&'static str, fn(&mut Shader) -> bool);

macro_rules! passes {
    ($($name:ident),*) => { &[$((stringify!($name), $name::run)),*] };
}

const CLEAN_UP: &[Pass] = passes![promote, simplify, constant_tables, dead_code, hoist, if_convert];
const UNROLL: &[Pass] = passes![unroll];
const REWRITE: &[Pass] = passes![widen_coordinates, strength_reduce, simplify, hoist, dead_code, reassociate];
const MERGE: &[Pass] = passes![simplify, dead_code, hoist, if_convert, merge_tails];
const SCHEDULE: &[Pass] = passes![lift, simplify, sink];
const BRANCH: &[Pass] = passes![short_circuit, sink];
const FINISH: &[Pass] = passes![simplify, dead_code, compact];

/// Enough for real shaders to settle; more would only help contrived ones.
const MAX_ROUNDS: usize = 12;
/// Each round unrolls one level of loops whose bounds depend on an outer counter.
const MAX_UNROLL_ROUNDS: usize = 4;

/// Optimises a freshly lowered shader, keeping each computation in the shape that its author gave it.
pub fn optimize(shader: &mut Shader) {
    repeat(shader, CLEAN_UP);
    for _ in 0..MAX_UNROLL_ROUNDS {
        if !run(shader, UNROLL) {
            break;
        }
        repeat(shader, CLEAN_UP);
    }
    run(shader, FINISH);
}

/// Goes on from [`optimize`] with the algebra and code motion that only the cost model should see.
pub fn tune(shader: &mut Shader) {
    run(shader, REWRITE);
    repeat(shader, MERGE);
    if shader.code.body.constructs().next().is_some() {
        run(shader, SCHEDULE);
    }
    repeat(shader, BRANCH);
    run(shader, passes![compact]);
}

/// Drops whatever a change to the shader left unused.
pub fn sweep(shader: &mut Shader) {
    run(shader, FINISH);
}

fn repeat(shader: &mut Shader, passes: &[Pass]) {
    for _ in 0..MAX_ROUNDS {
        if !run(shader, passes) {
            break;
        }
    }
}

fn run(shader: &mut Shader, passes: &[Pass]) -> bool {
    let mut changed = false;
    for (name, pass) in passes {
        changed |= pass(shader);
        if cfg!(debug_assertions)
            && let Err(problem) = validate(shader)
        {
            panic!("`{name}` broke the IR: {problem}");
        }
    }
    changed
}
