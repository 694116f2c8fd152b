//! Passes that make the IR look as it does inside a driver's compiler.

mod compact;
mod constant_tables;
mod dead_code;
mod emitter;
mod fold;
mod hoist;
mod if_convert;
mod promote;
mod reassociate;
mod simplify;
mod sink;
mod strength_reduce;
#[cfg(test)]
mod tests;
mod unroll;

use super::Shader;
use super::validate::validate;

/// A pass returns whether it made a change that others can build on.
type Pass = (&'static str, fn(&mut Shader) -> bool);

macro_rules! passes {
    ($($name:ident),*) => { &[$((stringify!($name), $name::run)),*] };
}

const CLEAN_UP: &[Pass] = passes![promote, simplify, constant_tables, dead_code, hoist, if_convert];
const UNROLL: &[Pass] = passes![unroll];
const REWRITE: &[Pass] = passes![strength_reduce, simplify, hoist, dead_code, reassociate];
const SCHEDULE: &[Pass] = passes![sink];
const FINISH: &[Pass] = passes![simplify, dead_code, compact];

/// Enough for real shaders to settle; more would only help contrived ones.
const MAX_ROUNDS: usize = 12;
/// Each round unrolls one level of loops whose bounds depend on an outer counter.
const MAX_UNROLL_ROUNDS: usize = 4;

/// Optimises a freshly lowered shader, keeping each computation in the shape that its author gave it.
pub fn optimize(shader: &mut Shader) {
    settle(shader);
    for _ in 0..MAX_UNROLL_ROUNDS {
        if !run(shader, UNROLL) {
            break;
        }
        settle(shader);
    }
    run(shader, FINISH);
}

/// Goes on from [`optimize`] with the algebra and code motion that only the cost model should see.
pub fn tune(shader: &mut Shader) {
    run(shader, REWRITE);
    settle(shader);
    run(shader, SCHEDULE);
    run(shader, passes![compact]);
}

/// Drops whatever a change to the shader left unused.
pub fn sweep(shader: &mut Shader) {
    run(shader, FINISH);
}

fn settle(shader: &mut Shader) {
    for _ in 0..MAX_ROUNDS {
        if !run(shader, CLEAN_UP) {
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
