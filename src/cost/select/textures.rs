//! Selects samples and image accesses.

use spirv::Dim;

use super::{Class, Selector};
use crate::ir::*;

impl Selector<'_> {
    pub(super) fn texture(&mut self, value: Value, texture: Texture) {
        let inst = &self.shader[value];
        let site = inst.origin.site;
        match texture.access {
            TextureAccess::Size => return self.add(site, Class::Memory, 1.0),
            TextureAccess::Subpass => return,
            TextureAccess::Read | TextureAccess::Write | TextureAccess::Atomic => self.add(site, Class::Memory, 1.0),
            _ => {
                let state = self.shader.accessed(inst.args[0]).map(|image| image.declared.texture).unwrap_or_default();
                self.add(site, Class::Texel, crate::cost::filtering::samples(texture, state, self.model));
            }
        }
        let coordinates = &inst.args[texture.coordinate_operands()];
        self.add(
            site,
            Class::Move,
            coordinates.iter().filter(|&&coordinate| self.needs_move(coordinate)).count() as f64,
        );
        self.add(site, Class::CubeFace, f64::from(texture.dimension == Dim::DimCube));
        // The texture unit takes a level of detail in fixed point.
        let lod = inst
            .args
            .get(texture.coordinate_operands().end)
            .filter(|_| matches!(texture.lod, Lod::Bias | Lod::Explicit));
        match lod {
            Some(&lod) if self.graph.is_per_thread(lod) => {
                self.add(site, Class::Multiply, 1.0);
                self.add(site, Class::IntConvert, 1.0);
            }
            Some(&lod) if self.shader.code.as_bits(lod) != Some(0) => self.add(site, Class::Move, 1.0),
            _ => {}
        }
    }
}
