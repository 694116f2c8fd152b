mod grid;

use self::grid::{Grid, grids};
use super::{Context, Lint, READS};
use crate::analysis::Uniformity;
use crate::ir::{Lod, Op, Shader, Texture, TextureAccess, Value, Variable};
use crate::lint::wording::Remedy;
use crate::report::Unit;

const MIN_TAPS: usize = 4;
/// The texels of one bilinear tap or gather, from its corner.
const BLOCK: [[i64; 2]; 4] = [[0, 0], [1, 0], [0, 1], [1, 1]];

/// Reads that one read can replace. The first comes first in the program, and stays.
type Merge = Vec<Value>;

pub fn check(context: &Context) -> Vec<Lint> {
    let mut lints = Vec::new();
    for (texture, reads) in context.textures().into_iter().filter(|(_, reads)| reads.len() >= MIN_TAPS) {
        let large = grids(context, &reads).into_iter().filter(|grid| grid.len() >= MIN_TAPS);
        lints.extend(large.filter_map(|grid| {
            by_filtering(context, texture, &grid).or_else(|| by_gathering(context, texture, &grid))
        }));
    }
    lints.retain(|_| context.is_paced_by(Unit::Texture));
    lints
}

/// Takes each group of `shape` out of `grid` that `fits`.
fn take_groups(grid: &mut Grid, shape: &[[i64; 2]], fits: impl Fn(&[Value]) -> bool) -> Vec<Merge> {
    let mut merges = Vec::new();
    for [x, y] in grid.keys().copied().collect::<Vec<_>>() {
        let places = || shape.iter().map(|[right, down]| [x + right, y + down]);
        let group: Option<Merge> = places().map(|place| grid.get(&place).copied()).collect();
        if let Some(mut group) = group.filter(|group| fits(group)) {
            grid.retain(|_, read| !group.contains(read));
            group.sort();
            merges.push(group);
        }
    }
    merges
}

fn reads_left(grid: &Grid, merges: &[Merge]) -> usize {
    grid.len() - merges.iter().map(|merge| merge.len() - 1).sum::<usize>()
}

/// A tap's share of a weighted sum.
#[derive(Clone, Copy, PartialEq)]
struct Share {
    sum: Value,
    /// `None` where a uniform gives it.
    weight: Option<f64>,
}

/// Follows a texel's `channel` for as long as it is only scaled and added up.
fn share(context: &Context, channel: Value) -> Share {
    let (shader, analyses) = (context.shader, context.analyses);
    let mut share = Share { sum: channel, weight: Some(1.0) };
    while let &[user] = analyses.graph.users(share.sum) {
        let other = shader[user].args.iter().copied().find(|&operand| operand != share.sum);
        let factor = match (shader[user].op, other) {
            (Op::FAdd | Op::Convert, _) => Some(1.0),
            (Op::FNeg, _) => Some(-1.0),
            (Op::FMul, Some(other)) if analyses.uniformity(other) <= Uniformity::PerDraw => shader.code.as_float(other),
            _ => break,
        };
        share = Share { sum: user, weight: share.weight.zip(factor).map(|(weight, factor)| weight * factor) };
    }
    share
}

/// The weights of `taps`, if each channel of all of them goes into one sum and nowhere else.
fn weights(context: &Context, taps: &[Value]) -> Option<Vec<Option<f64>>> {
    let shares_of = |&tap: &Value| -> Vec<Share> {
        context.analyses.graph.users(tap).iter().map(|&channel| share(context, channel)).collect()
    };
    let shares: Vec<Vec<Share>> = taps.iter().map(shares_of).collect();
    let have_same_sums = |other: &Vec<Share>| other.iter().map(|it| it.sum).eq(shares[0].iter().map(|it| it.sum));
    shares.iter().all(have_same_sums).then(|| shares.iter().map(|shares| shares.first()?.weight).collect())
}

fn by_filtering(context: &Context, texture: &Variable, grid: &Grid) -> Option<Lint> {
    let first = *grid.values().min()?;
    let Op::Texture(Texture { access: TextureAccess::Sample, .. }) = context.shader[first].op else { return None };
    let have_one_sign = |taps: &[Value]| {
        weights(context, taps)
            .is_some_and(|all| all.iter().flatten().all(|weight| weight * all[0].unwrap_or(1.0) > 0.0))
    };
    // One tap has two fractions to give four weights, so their cross products must agree.
    let are_separable = |taps: &[Value]| match weights(context, taps).as_deref() {
        Some(&[Some(a), Some(b), Some(c), Some(d)]) => (a * d / (b * c) - 1.0).abs() < 0.01 && have_one_sign(taps),
        _ => false,
    };
    let mut rest = grid.clone();
    let mut merges = take_groups(&mut rest, &BLOCK, are_separable);
    // A blur along a uniform direction steps on both axes at once.
    let is_diagonal = grid.keys().all(|[x, y]| x == y);
    let steps: &[[i64; 2]] = if is_diagonal { &[[1, 1]] } else { &[[1, 0], [0, 1]] };
    for &step in steps {
        merges.extend(take_groups(&mut rest, &[[0, 0], step], have_one_sign));
    }
    let left = Some(reads_left(grid, &merges)).filter(|&left| left + 2 <= grid.len())?;
    let message = format!(
        "{} neighbouring taps of `{}` are only added up, and {left} bilinear taps would do",
        grid.len(),
        texture.name
    );
    let is_wide = merges.iter().filter(|merge| merge.len() == BLOCK.len()).count() > 1;
    let passes = if is_wide { ", or blur rows and columns in two passes" } else { "" };
    let lint = Lint::at_name(first, READS, message)
        .note("this takes a texture with linear filtering, and taps on the centres of its texels")
        .help(format!("sample between neighbours, at the point that gives each its weight{passes}"));
    Some(lint.change(move |shader| drop_later_taps(shader, &merges)))
}

fn drop_later_taps(shader: &mut Shader, merges: &[Merge]) {
    for (channel, _) in later_channels(shader, merges) {
        let zero = shader.code.float(shader[channel].ty, 0.0);
        (shader.code[channel].op, shader.code[channel].args[0]) = (Op::Copy, zero);
    }
}

/// The channels of each read that does not stay, with its merge and its place there.
fn later_channels<'a>(shader: &Shader, merges: &'a [Merge]) -> Vec<(Value, (&'a Merge, usize))> {
    let place_of =
        |read: Value| merges.iter().find_map(|merge| Some((merge, merge.iter().position(|&it| it == read)?)));
    let channels = shader.code.iter().filter(|(_, inst)| matches!(inst.op, Op::Extract(_)));
    channels
        .filter_map(|(channel, inst)| Some((channel, place_of(inst.args[0]).filter(|place| place.1 > 0)?)))
        .collect()
}

fn by_gathering(context: &Context, texture: &Variable, grid: &Grid) -> Option<Lint> {
    let (shader, graph) = (context.shader, &context.analyses.graph);
    let only_channel = |read: Value| if let &[channel] = graph.users(read) { Some(shader[channel].op) } else { None };
    let read_one_channel =
        |taps: &[Value]| taps.iter().all(|&tap| only_channel(tap).is_some_and(|it| Some(it) == only_channel(taps[0])));
    let first = *grid.values().min()?;
    // A gather reads the first level only, and came with GLSL ES 3.10.
    let reads_first_level = match shader[first].op {
        Op::Texture(it) if it.lod != Lod::Implicit => shader.code.as_bits(shader[first].args[4]) == Some(0),
        _ => true,
    };
    let merges = take_groups(&mut grid.clone(), &BLOCK, read_one_channel);
    if merges.is_empty() || !reads_first_level || shader.entry.essl_version.is_some_and(|version| version < 310) {
        return None;
    }
    let (taps, left) = (grid.len(), reads_left(grid, &merges));
    let message =
        format!("{taps} neighbouring taps read one channel of `{}`, and with gathers {left} would do", texture.name);
    let lint = Lint::at_name(first, READS, message)
        .note("a gather gives unfiltered texels of the first level")
        .remedy(Remedy::GatherTexels);
    Some(lint.change(move |shader| gather(shader, &merges)))
}

fn gather(shader: &mut Shader, merges: &[Merge]) {
    for (channel, (merge, corner)) in later_channels(shader, merges) {
        (shader.code[channel].op, shader.code[channel].args[0]) = (Op::Extract(corner as u16), merge[0]);
    }
    for merge in merges {
        if let Op::Texture(texture) = &mut shader.code[merge[0]].op {
            texture.access = TextureAccess::Gather(0);
        }
    }
}
