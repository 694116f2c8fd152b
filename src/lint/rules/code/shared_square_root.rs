use super::shared::by_instruction;
use super::{Context, Lint};
use crate::ir::edit::{self, Editor};
use crate::ir::{Op, Value};
use crate::source::Stage;

/// In a vertex shader with four lights, vendors' compilers show a saving on every GPU that was tried. The page has the
/// source.
const PUBLISHED_COPIES: usize = 4;

/// How one instruction is computed from the inverse root of `square`.
#[derive(Clone, Copy)]
enum Rewrite {
    /// `sqrt(s)` is `s * inversesqrt(s)`.
    Root { square: Value },
    /// `1.0 / sqrt(s)` is `inversesqrt(s)`.
    Inverse { square: Value },
    /// `sqrt(s) * sqrt(s)` is `s`.
    Square { square: Value },
}

pub fn check(context: &Context) -> Vec<Lint> {
    let found = context.per_thread().filter_map(|(root, _)| Some((root, rewrites(context, root)?)));
    by_instruction(context, found).into_iter().map(|copies| report(context, copies)).collect()
}

/// The changes that share one inverse root, if `root` is a length that is needed both as it is and inverted.
fn rewrites(context: &Context, root: Value) -> Option<Vec<(Value, Rewrite)>> {
    let (shader, graph, inst) = (context.shader, &context.analyses.graph, &context.shader[root]);
    let square = *inst.args.first().filter(|_| inst.op == Op::Sqrt && !inst.exact)?;
    if !shader.site_of(square).mixes_lanes {
        return None;
    }
    let rewrite_of = |&user: &Value| match shader[user].op {
        Op::Rcp => Some((user, Rewrite::Inverse { square })),
        Op::FMul if shader[user].args[..] == [root, root] => Some((user, Rewrite::Square { square })),
        _ => None,
    };
    let mut rewrites: Vec<_> = graph.users(root).iter().filter_map(rewrite_of).collect();
    // An inverse under a branch may be guarded against a length of zero, where the root must not become NaN.
    let is_beside_root = |value: Value| graph.block_of(value) == graph.block_of(root);
    let is_divided_by = rewrites.iter().any(|&(user, _)| shader[user].op == Op::Rcp && is_beside_root(user));
    let is_normalized = graph.users(square).iter().any(|&user| shader[user].op == Op::Rsqrt && is_beside_root(user));
    // With no other use, it is `normalize` written out, which `reinvented-builtin` reports.
    let is_used_itself = graph.users(root).iter().any(|&user| shader[user].op != Op::Rcp);
    let is_tested = graph.users(root).iter().any(|&user| tests_for_zero(context, user));
    if !(is_divided_by || is_normalized) || !is_used_itself || is_tested {
        return None;
    }
    rewrites.dedup_by_key(|rewrite| rewrite.0);
    rewrites.push((root, Rewrite::Root { square }));
    Some(rewrites)
}

fn tests_for_zero(context: &Context, user: Value) -> bool {
    let is_about_zero = |&side: &Value| context.shader.code.as_float(side).is_some_and(|limit| limit.abs() < 0.01);
    matches!(context.shader[user].op, Op::FCompare(_)) && context.shader[user].args.iter().any(is_about_zero)
}

fn report(context: &Context, copies: Vec<(Value, Vec<(Value, Rewrite)>)>) -> Lint {
    let (root, count) = (copies[0].0, copies.len());
    let rewrites: Vec<(Value, Rewrite)> = copies.into_iter().flat_map(|(_, rewrites)| rewrites).collect();
    let message = "this length and the vector's direction each take a square root or a division";
    let lint =
        Lint::at_name(root, &["length", "distance", "sqrt"], message)
            .help(context.say(
                "take `k = {inversesqrt}(dot(v, v))` once: the direction is `v * k`, and the length `dot(v, v) * k`",
            ))
            .change(move |shader| edit::rewrite(shader, &rewrites, apply));
    let is_as_published = count >= PUBLISHED_COPIES && context.shader.entry.stage == Stage::Vertex;
    if is_as_published { lint.costs_beyond_model() } else { lint }
}

fn apply(editor: &mut Editor, rewrite: &Rewrite) {
    match *rewrite {
        Rewrite::Root { square } => {
            let inverse = editor.emit(Op::Rsqrt, &[square]);
            editor.replace(Op::FMul, &[square, inverse]);
        }
        Rewrite::Inverse { square } => editor.replace(Op::Rsqrt, &[square]),
        Rewrite::Square { square } => editor.replace(Op::Convert, &[square]),
    }
}
