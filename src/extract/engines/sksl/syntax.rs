//! Rewrites SkSL's own syntax as GLSL.

use rustc_hash::FxHashMap;

use crate::extract::engines::toolkit::{Edits, remove, replace};
use crate::source::SourceFile;
use crate::source::declarations::Role;

pub fn edits(file: &SourceFile) -> Edits {
    let is_child =
        |&at: &usize| file.word(at) == "uniform" && matches!(file.word(at + 1), "shader" | "colorFilter" | "blender");
    let children: FxHashMap<&str, &str> =
        (0..file.tokens.len()).filter(is_child).map(|at| (file.word(at + 2), file.word(at + 1))).collect();
    // A swizzle may wrap a call that starts at the same token, so its opening comes first.
    let mut edits: Edits = (1..file.tokens.len()).rev().filter_map(|at| swizzle(file, at)).flatten().collect();
    for at in 0..file.tokens.len() {
        let is_member = at > 0 && file.word(at - 1) == ".";
        match file.word(at) {
            _ if is_member => {}
            "uniform" if is_child(&at) => edits.push(replace(file, at + 1..at + 2, "mediump sampler2D")),
            "layout" => edits.extend(file.closing(at + 1).map(|close| remove(file, at..close + 1))),
            "inline" | "noinline" => edits.push(remove(file, at..at + 1)),
            word if file.word(at + 2) == "eval" && children.contains_key(word) => {
                edits.extend(evaluation(file, at, children[word]).into_iter().flatten())
            }
            word => edits.extend(glsl_type(word).map(|(is_half, ty)| {
                let is_constructor = file.closing(at + 1).is_some_and(|end| match file.word(at + 1) {
                    "[" => file.word(end + 1) == "(",
                    next => next == "(",
                });
                replace(file, at..at + 1, if is_half && !is_constructor { format!("mediump {ty}") } else { ty })
            })),
        }
    }
    edits
}

/// Whether the type has 16 bits, and its name in GLSL. `None` if that is the same.
fn glsl_type(word: &str) -> Option<(bool, String)> {
    let (base, size) = word.split_at(word.find(|letter: char| letter.is_ascii_digit()).unwrap_or(word.len()));
    let (is_half, scalar, prefix) = match base {
        "float" => (false, "float", ""),
        "half" => (true, "float", ""),
        "int" => (false, "int", "i"),
        "short" => (true, "int", "i"),
        "uint" => (false, "uint", "u"),
        "ushort" => (true, "uint", "u"),
        "bool" => (false, "bool", "b"),
        _ => return None,
    };
    let ty = match size.as_bytes() {
        [] if is_half => scalar.to_owned(),
        [b'2'..=b'4'] => format!("{prefix}vec{size}"),
        [b'2'..=b'4', b'x', b'2'..=b'4'] if scalar == "float" => format!("mat{size}"),
        _ => return None,
    };
    Some((is_half, ty))
}

/// `image.eval(p)` is taken for one sample of a texture. Its coordinates are in pixels.
fn evaluation(file: &SourceFile, child: usize, kind: &str) -> Option<Edits> {
    let close = file.closing(child + 3).filter(|_| file.word(child + 3) == "(")?;
    let call = child + 1..child + 4;
    Some(match kind {
        "shader" => vec![
            (file.tokens[child].start..file.tokens[child].start, "texture(".to_owned()),
            replace(file, call, ", sksl_texel_size * vec2("),
            replace(file, close..close + 1, "))"),
        ],
        "colorFilter" => vec![replace(file, child..call.end, "sksl_filter(")],
        _ => vec![replace(file, child..call.end, "sksl_blend(")],
    })
}

/// A swizzle may hold constants, and name a rectangle's sides: `c.rgb1` becomes `vec4(c.rgb, 1).xyzw`.
fn swizzle(file: &SourceFile, at: usize) -> Option<Edits> {
    // `.0x` is scanned as a number.
    let (first, mask) = match file.word(at).strip_prefix('.') {
        Some(mask) => (at, mask),
        None if file.word(at - 1) == "." => (at - 1, file.word(at)),
        None => return None,
    };
    if (1..=4).contains(&mask.len()) && mask.chars().all(|letter| "LTRB".contains(letter)) && !is_field(file, mask) {
        let sides = mask.replace('L', "x").replace('T', "y").replace('R', "z").replace('B', "w");
        return Some(vec![replace(file, at..at + 1, sides)]);
    }
    let lanes: String = mask.chars().filter(|letter| !matches!(letter, '0' | '1')).collect();
    let is_swizzle = ["xyzw", "rgba", "stpq"].iter().any(|set| lanes.chars().all(|letter| set.contains(letter)));
    if mask.len() > 4 || lanes.is_empty() || lanes.len() == mask.len() || !is_swizzle || is_field(file, mask) {
        return None;
    }
    let constants: Vec<String> = mask.chars().filter(char::is_ascii_digit).map(String::from).collect();
    let (mut own_lanes, mut added_lanes) = ("xyzw".chars(), "xyzw".chars().skip(lanes.len()));
    let order =
        mask.chars().filter_map(|letter| if letter.is_ascii_digit() { added_lanes.next() } else { own_lanes.next() });
    let start = file.tokens[operand_start(file, first.checked_sub(1)?)?].start;
    let ending = format!(".{lanes}, {}).{}", constants.join(", "), order.collect::<String>());
    Some(vec![(start..start, format!("vec{}(", mask.len())), replace(file, first..at + 1, ending)])
}

/// Whether a struct has a member of this name.
fn is_field(file: &SourceFile, name: &str) -> bool {
    file.occurrences(name).iter().filter_map(|&at| file.declaration(at)).any(|it| it.role == Role::Member)
}

/// The first token of the `a.b(c)[d]` that ends at `last`.
fn operand_start(file: &SourceFile, mut last: usize) -> Option<usize> {
    loop {
        let start = file.opening(last)?;
        let Some(before) = start.checked_sub(1) else { return Some(start) };
        let follows_operand =
            (file.tokens[before].is_name && file.word(before) != "return") || matches!(file.word(before), ")" | "]");
        last = match file.word(start) {
            "[" => before,
            "(" if follows_operand && file.word(before) != ")" => before,
            _ if file.word(before) == "." => before.checked_sub(1)?,
            _ => return Some(start),
        };
    }
}
