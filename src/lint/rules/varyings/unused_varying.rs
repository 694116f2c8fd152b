use super::{Context, Lint, drop_stores, outputs};
use crate::analysis::pairs::Lanes;
use crate::source::FileId;

pub fn check(context: &Context) -> Vec<Lint> {
    let pairing = context.pairing;
    let mut lints = Vec::new();
    for (id, _) in outputs(context).into_iter().filter(|(id, _)| pairing.read_lanes(*id) == 0) {
        let output = &context.shader[id];
        if is_named_by_host(context, &output.name) {
            continue;
        }
        let message = match pairing.links() {
            [link] => format!("`{}` is never read by {}", output.name, link.fragment.name_for(&pairing.own)),
            links => format!("`{}` is read by none of the {} paired fragment shaders", output.name, links.len()),
        };
        let proviso =
            if context.shader.entry.essl_version >= Some(300) { ", unless transform feedback captures it" } else { "" };
        let lint =
            Lint::at_declaration(output, message).help(format!("remove it, with the code that computes it{proviso}"));
        lints.push(lint.change(move |shader| drop_stores(shader, id, Lanes::MAX)));
    }
    lints
}

/// Host code names an output in a string, to capture it with transform feedback.
fn is_named_by_host(context: &Context, name: &str) -> bool {
    let (file, quoted) = (context.sources.edited_file(FileId(0)), format!("\"{name}\""));
    (0..file.tokens.len()).any(|at| file.word(at) == quoted || (file.word(at) == name && file.word_before(at) == "'"))
}
