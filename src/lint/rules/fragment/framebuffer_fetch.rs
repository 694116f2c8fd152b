use super::{Context, Lint, color_reads, list};
use crate::ir::{Value, Variable};

pub fn check(context: &Context) -> Vec<Lint> {
    let mut reads = color_reads(context);
    reads.retain(|(image, uses)| !uses.iter().all(|&read| is_left_alone(context, image, read)));
    let first = context.first_in_source(reads.iter().flat_map(|(_, uses)| uses.iter().copied()));
    let lint = first.map(|read| {
        let names = list(reads.iter().map(|(image, _)| image.name.as_str()));
        let message =
            format!("reading {names} from the framebuffer stops this draw from hiding the fragments behind it");
        Lint::at_name(read, &["gl_LastFrag", "subpassLoad", "colorAttachmentRead"], message)
            .note("it is still far cheaper than reading the same pixel from a texture")
            .help("keep it out of opaque draws, and use fixed-function blending where that gives the same result")
    });
    lint.into_iter().collect()
}

/// An attachment that the shader does not set keeps its value, which shows in the IR as a read and a write.
fn is_left_alone(context: &Context, image: &Variable, read: Value) -> bool {
    let graph = &context.analyses.graph;
    let mut uses = graph.users(read).iter().flat_map(|&channel| graph.users(channel));
    uses.all(|&user| context.shader.accessed(user).is_some_and(|output| output.name == image.name))
}
