use super::{Context, Lint};
use crate::ir::SLOT;

const COMPONENTS: [char; 4] = ['x', 'y', 'z', 'w'];

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let mut lints = Vec::new();
    for (varying, loads) in context.varyings() {
        let width = varying.components as usize;
        // A matrix has a meaning of its own, and a run-time index may read any component.
        let is_matrix = !varying.is_array && varying.scalars > width as u64;
        let lane_stride = |stride| shader.code.as_bits(stride) == Some(SLOT);
        if is_matrix
            || width > COMPONENTS.len()
            || loads.iter().any(|&load| shader[load].indices().any(|(_, stride)| lane_stride(stride)))
        {
            continue;
        }
        let lane = |offset: u64| (offset.wrapping_sub(varying.offset) / SLOT) as usize % width;
        let read: Vec<usize> =
            loads.iter().filter_map(|&load| shader[load].op.address()).map(|address| lane(address.offset)).collect();
        let unread: String = (0..width).filter(|lane| !read.contains(lane)).map(|lane| COMPONENTS[lane]).collect();
        if !unread.is_empty() {
            let kept = width - unread.len();
            let lint = Lint::at_declaration(varying, format!("`{}.{unread}` is never read", varying.name));
            let help = format!(
                "pass {kept} component{} instead of {width}, unless another shader needs the rest",
                if kept == 1 { "" } else { "s" }
            );
            lints.push(lint.note("every vertex writes all components to memory").help(help));
        }
    }
    lints
}
