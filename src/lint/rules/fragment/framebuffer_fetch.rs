use super::{Context, Lint, color_reads, list};

pub fn check(context: &Context) -> Vec<Lint> {
    let reads = color_reads(context);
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
