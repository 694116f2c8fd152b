//! Holds what a shader uses against the figures of `limits.toml`.

mod packing;
mod usage;

use std::sync::LazyLock;

use serde::Deserialize;

use super::platform::{Api, Hardware};
use super::{Context, Level, Lint};
use usage::Resource;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Limit {
    resource: Resource,
    apis: Vec<Api>,
    /// 0 for a feature that is missing.
    most: u64,
    /// Whose limit it is. With none, it holds for any GPU.
    #[serde(default)]
    hardware: Vec<Hardware>,
    /// Only the oldest GPUs have it, so it holds only if one of `hardware` is selected.
    #[serde(default)]
    old: bool,
    /// Comes before the figure in the message.
    who: String,
    source: String,
}

static LIMITS: LazyLock<Vec<Limit>> = LazyLock::new(|| {
    #[derive(Deserialize)]
    struct Table {
        limit: Vec<Limit>,
    }
    toml::from_str::<Table>(include_str!("limits.toml")).expect("the built-in table of limits is valid").limit
});

impl Limit {
    fn holds(&self, context: &Context, api: Api) -> bool {
        let is_met =
            |hardware: &Hardware| if self.old { hardware.is_selected(context) } else { hardware.is_targeted(context) };
        self.apis.contains(&api) && (self.hardware.is_empty() || self.hardware.iter().any(is_met))
    }
}

pub fn check(context: &Context) -> Vec<Lint> {
    let holds = |limit: &&Limit| match Api::of(context.shader) {
        Some(api) => limit.holds(context, api),
        // Desktop GLSL reaches a phone through a translator. Its sizes carry over, but its features may not.
        None => limit.most > 0 && limit.holds(context, Api::Es31),
    };
    let mut limits: Vec<&Limit> = LIMITS.iter().filter(holds).collect();
    limits.sort_by_key(|limit| (limit.resource, limit.most));
    limits.dedup_by_key(|limit| limit.resource);
    let is_exceeded = |limit: &Limit| limit.resource.usage(context).is_some_and(|usage| usage.amount > limit.most);
    // One edit mends both, so the count of textures says it for the samplers.
    if limits.iter().any(|limit| limit.resource == Resource::Textures && is_exceeded(limit)) {
        limits.retain(|limit| limit.resource != Resource::Samplers);
    }
    limits.into_iter().filter_map(|limit| report(context, limit)).chain(context.engine_findings()).collect()
}

fn report(context: &Context, limit: &Limit) -> Option<Lint> {
    let usage = limit.resource.usage(context).filter(|usage| usage.amount > limit.most)?;
    let words = limit.resource.words();
    let message = match limit.most {
        0 => format!("this shader uses {}, which {}", words.name, limit.who),
        most => format!("this shader uses {} {}, and {} {most}", usage.amount, words.name, limit.who),
    };
    let lint = match usage.largest {
        Some((Some(declaration), _)) => Lint::at_span(declaration, message),
        Some((None, name)) => Lint::at_entry(&[name], message).note(format!("see `{name}`")),
        None => Lint::at_entry(&["local_size_x", "workgroup_size", "numthreads"], message),
    };
    let lint = lint.help(words.remedy).note(format!("source: {}", limit.source));
    Some(if is_only_for_desktops(context) { lint.level(Level::Note) } else { lint })
}

/// Desktop OpenGL, and not a shader for OpenGL ES that merely fails to compile as such.
fn is_only_for_desktops(context: &Context) -> bool {
    Api::of(context.shader).is_none() && context.shader.written.es_faults.is_empty()
}
