use std::collections::BTreeMap;

use super::{Context, Lint, color_reads, color_writes, list};
use crate::analysis::names::suggests_full_precision;
use crate::ir::{Kind, Op, SLOT, Variable};

/// With more, Mali does not merge subpasses.
const MAX_ATTACHMENTS: usize = 8;
const WORD_BITS: u32 = 32;

struct Attachment<'a> {
    variable: &'a Variable,
    is_input: bool,
}

pub fn check(context: &Context) -> Vec<Lint> {
    let attachments = attachments(context);
    let Some(tightest) = context.gpus.iter().min_by_key(|gpu| gpu.tile_bits) else { return Vec::new() };
    let limit = context.threshold(tightest.tile_bits.unwrap_or(u32::MAX).into());
    let total: u32 = attachments.iter().map(|attachment| bits(attachment.variable)).sum();
    let count = attachments.len();
    let mut running = 0;
    let past_limit = attachments.iter().find(|attachment| {
        running += bits(attachment.variable);
        f64::from(running) > limit
    });
    let merges =
        context.gpus.iter().any(|gpu| gpu.is_mali()) && attachments.iter().any(|attachment| attachment.is_input);
    let lint = match (past_limit, attachments.get(MAX_ATTACHMENTS).filter(|_| merges)) {
        (Some(attachment), _) => {
            let message = format!(
                "{count} attachments take {total} bits a pixel, over the {limit} that a tile of {} holds",
                tightest.name
            );
            let lint = Lint::at_declaration(attachment.variable, message)
                .help("use narrower formats, pack small values together, and rebuild positions from depth");
            match guesses(&attachments) {
                Some(guesses) => lint.note(guesses),
                None => lint,
            }
        }
        (None, Some(attachment)) => {
            let message = format!(
                "{count} attachments are over the {MAX_ATTACHMENTS} that Mali keeps on the tile between subpasses"
            );
            Lint::at_declaration(attachment.variable, message).help("pack the values into fewer attachments")
        }
        (None, None) => return Vec::new(),
    };
    vec![lint]
}

/// In the order of their declarations. An output that is read back is one attachment.
fn attachments<'a>(context: &'a Context) -> Vec<Attachment<'a>> {
    let shader = context.shader;
    let mut found = BTreeMap::<(&str, u64), Attachment>::new();
    for write in color_writes(context) {
        found.insert((&write.output.name, write.element), Attachment { variable: write.output, is_input: false });
    }
    for (variable, reads) in color_reads(context).into_iter().filter(|(image, _)| !image.name.starts_with("gl_")) {
        for handle in reads.into_iter().map(|read| shader[shader[read].args[0]].op) {
            let element = if let Op::Load(address) = handle { address.offset / SLOT } else { 0 };
            found.entry((&variable.name, element)).or_insert(Attachment { variable, is_input: true });
        }
    }
    let mut attachments: Vec<Attachment> = found.into_values().collect();
    attachments.sort_by_key(|attachment| attachment.variable.declaration);
    attachments
}

/// Each attachment takes whole words.
fn bits(variable: &Variable) -> u32 {
    let bits = match variable.declared.texture.format {
        // The channels of a packed format differ in width, and fill one word.
        Some(format) if !format.channel_bits.is_power_of_two() => WORD_BITS,
        Some(format) => format.channels * format.channel_bits,
        None if variable.ty.kind == Kind::Int && variable.ty.width() == 32 => variable.components * WORD_BITS,
        None if suggests_full_precision(variable)
            && !matches!(variable.ty.kind, Kind::Float if variable.components < 3) =>
        {
            2 * WORD_BITS
        }
        None => WORD_BITS,
    };
    bits.next_multiple_of(WORD_BITS)
}

fn guesses(attachments: &[Attachment]) -> Option<String> {
    let mut by_bits = BTreeMap::<u32, Vec<&str>>::new();
    for Attachment { variable, .. } in attachments.iter().filter(|it| it.variable.declared.texture.format.is_none()) {
        by_bits.entry(bits(variable)).or_default().push(&variable.name);
    }
    let parts: Vec<String> =
        by_bits.into_iter().map(|(bits, names)| format!("{bits} bits for {}", list(names))).collect();
    (!parts.is_empty())
        .then(|| format!("this is a guess of {}; `texture(format = ...)` declares a format", parts.join("; ")))
}
