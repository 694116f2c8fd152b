//! The edits that give HLSL variables another precision, which is a part of their type.

use crate::front::{Compiled, EnginePrecisions};
use crate::ir::Variable;
use crate::source::FileId;
use crate::source::edit::Edit;
use crate::source::hlsl_types::NumericType;

/// Puts `stem`, such as `min16float`, into the type of each variable that the shader's own file declares by itself.
pub fn retype<'a>(unit: &Compiled, variables: impl IntoIterator<Item = &'a Variable>, stem: &str) -> Vec<Edit> {
    let types = variables.into_iter().filter_map(|variable| variable.qualifiers.type_name);
    let edit = |span| Some(Edit::replace(span, with_stem(unit.sources.text(span), stem, &unit.engine_precisions)?));
    types.filter(|span| span.file == FileId(0)).filter_map(edit).collect()
}

/// `None` for a macro or a typedef, which other variables may share, and where nothing would change.
fn with_stem(ty: &str, stem: &str, engine: &EnginePrecisions) -> Option<String> {
    let is_plain = !ty.contains('_');
    if is_plain && ty.starts_with("Texture") {
        return Some(format!("{ty}<{stem}4>"));
    }
    if is_plain && ty.starts_with("sampler") {
        return engine.wide_texture_suffix.filter(|_| stem == "float").map(|suffix| format!("{ty}{suffix}"));
    }
    let as_half = engine.float_aliases.iter().find_map(|own| ty.strip_prefix(own)).map(|shape| format!("half{shape}"));
    let shape = NumericType::parse(as_half.as_deref().unwrap_or(ty)).filter(|ty| ty.is_float())?.shape;
    Some(format!("{stem}{shape}")).filter(|new| new != ty)
}
