//! What the naga in released versions of wgpu and Bevy takes, and ours does not.

use naga::{Binding, Handle, Interpolation, Module, ScalarKind, Type, TypeInner, UniqueArena};

/// Gives an address space its new name, in as many bytes.
pub fn rename_push_constants(text: &str) -> String {
    text.replace("var<push_constant>", "var<immediate    >")
}

/// naga has the subgroup functions with no directive, and refuses the standard one. This keeps the text's length.
pub fn without_subgroups_directive(text: &str) -> String {
    text.replace("enable subgroups", "enable f16      ")
}

/// An integer that passes between stages used to be `flat` without saying so.
pub fn make_integers_flat(module: &mut Module) {
    let types: Vec<(Handle<Type>, Type)> = module.types.iter().map(|(handle, ty)| (handle, ty.clone())).collect();
    for (handle, mut ty) in types {
        if let TypeInner::Struct { members, .. } = &mut ty.inner {
            members.iter_mut().for_each(|member| make_flat(&mut member.binding, member.ty, &module.types));
        }
        if module.types.get(&ty).is_none() {
            module.types.replace(handle, ty);
        }
    }
    for argument in module.entry_points.iter_mut().flat_map(|entry| &mut entry.function.arguments) {
        make_flat(&mut argument.binding, argument.ty, &module.types);
    }
}

fn make_flat(binding: &mut Option<Binding>, ty: Handle<Type>, types: &UniqueArena<Type>) {
    let is_integer = matches!(types[ty].inner.scalar_kind(), Some(ScalarKind::Sint | ScalarKind::Uint));
    if is_integer && let Some(Binding::Location { interpolation, .. }) = binding {
        interpolation.get_or_insert(Interpolation::Flat);
    }
}
