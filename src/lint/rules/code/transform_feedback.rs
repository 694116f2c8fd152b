use super::{Context, Lint};

pub fn check(context: &Context) -> Vec<Lint> {
    if !context.shader.entry.uses_transform_feedback {
        return Vec::new();
    }
    vec![
        Lint::at_entry(&["xfb_buffer", "xfb_offset", "xfb_stride"], "transform feedback is a slow path on Mali")
            .help("write the data to a storage buffer from a compute shader"),
    ]
}
