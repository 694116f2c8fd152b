//! The one table of what the words of a name mean. Only whole words count: "centimeters" holds no "time".

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::support::words::words;

/// Declares each role with its words. A word may have several.
macro_rules! roles {
    ($($role:ident: $words:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Role { $($role,)* }

        pub(super) const WORDS: &[(Role, &str)] = &[$((Role::$role, $words),)*];
    };
}

roles! {
    // Places and directions.
    Position: "pos position",
    World: "world worldspace ws",
    Viewer: "eye view camera cam viewer",
    ViewSpace: "vs mv ec",
    Clip: "clip",
    Local: "local object model ndc unit",
    Depth: "depth",
    ClipPlane: "near far znear zfar",
    Distance: "dist distance",
    Length: "length sofar",
    Motion: "velocity velocities motion moment momentum",
    Matrix: "matrix matrices",
    Projection: "proj projection projector projected toclip vp mvp",
    Skin: "bone joint morph",
    Normal: "normal normalized normalised tangent binormal bitangent",
    Direction: "dir direction directional",
    Light: "light",
    Vector: "vec vector",
    Ray: "ray",
    Toward: "to",
    // Time.
    Time: "time timer timestamp seconds clock elapsed millis millisecond",
    Frame: "frame",
    Count: "count counter",
    Delta: "delta dt",
    Step: "step",
    // What makes a time a short span, or no time at all.
    Span: "life progress duration period fade fract fraction day times sin cos",
    // Sizes and coordinates.
    Coordinate: "uv uvw coord coordinate",
    Fragment: "frag",
    Screen: "screen viewport canvas window output framebuffer",
    Resolution: "resolution",
    ShortResolution: "res",
    Size: "size dimension",
    Width: "width",
    Height: "height",
    Area: "area",
    Texel: "texel",
    Pixel: "pixel",
    Inverse: "inv inverse rcp recip reciprocal over",
    Offset: "offset",
    Factor: "factor ratio",
    Scale: "scale",
    Tile: "tile tiling tiled repeat",
    ScaleAndOffset: "st",
    Region: "region cell sprite grid",
    Measure: "radius angle phase freq frequency",
    // Colours and textures.
    Color: "color colour",
    Tint: "tint",
    Texture: "tex texture",
    Image: "image input source atlas",
    Data: "data",
    Shadow: "shadow",
    Mask: "mask",
    Lookup: "lut lookup ramp palette",
    Field: "field",
    Target: "blur video scene buffer input source src prev previous history pass feedback original dither",
    Material: "albedo diffuse detail roughness metallic splat",
    Base: "base",
    Hdr: "hdr",
    Radiance: "bloom radiance irradiance emissive emission env environment",
    Shininess: "shininess hardness",
    Specular: "spec specular",
    Exponent: "power exp exponent",
    // They only let a name without capitals be taken apart, as in `mytime` and `composition`.
    Plain: "in out my gl of per map sampler main max min total current cur global game real run up app anim start end \
            vertex vert space center centre exposure composition opposite purpose post positive texcube",
}

/// A set of roles.
#[derive(Clone, Copy, Default)]
pub struct Roles(u128);

static BY_WORD: LazyLock<FxHashMap<&str, Roles>> = LazyLock::new(|| {
    let mut by_word = FxHashMap::<&str, Roles>::default();
    for (role, words) in WORDS {
        words.split_whitespace().for_each(|word| by_word.entry(word).or_default().0 |= 1 << *role as u32);
    }
    by_word
});

/// A shorter ending of an unknown word is there by chance.
const MIN_ENDING_LETTERS: usize = 6;
/// A longer word is not taken apart.
const MAX_JOINED_LETTERS: usize = 32;

impl Roles {
    pub fn of_name(name: &str) -> Self {
        Self(words(name).iter().fold(0, |all, word| all | Self::of_word(word).0))
    }

    pub fn of_last_word(name: &str) -> Self {
        words(name).last().and_then(|word| known(word)).unwrap_or_default()
    }

    pub fn has(self, role: Role) -> bool {
        self.0 >> role as u32 & 1 != 0
    }

    pub fn has_any(self, roles: &[Role]) -> bool {
        roles.iter().any(|&role| self.has(role))
    }

    /// A word may join several, behind the letter that marks a uniform or a varying: `vtexcoord`.
    fn of_word(word: &str) -> Self {
        if !word.is_ascii() || word.len() > MAX_JOINED_LETTERS {
            return Self::default();
        }
        // The roles of each ending that is made of known words.
        let mut endings: Vec<Option<Self>> = vec![None; word.len() + 1];
        endings[word.len()] = Some(Self::default());
        for start in (0..word.len()).rev() {
            let join = |end: usize| Some(Self(endings[end]?.0 | known(&word[start..end])?.0));
            endings[start] = (start + 1..=word.len()).rev().find_map(join);
        }
        let follows_prefix =
            |start: usize| start == 1 && word.len() > 2 && word.starts_with(['a', 'f', 'g', 'i', 'm', 'u', 'v']);
        let counts = |&start: &usize| start == 0 || follows_prefix(start) || word.len() - start >= MIN_ENDING_LETTERS;
        (0..word.len()).filter(counts).find_map(|start| endings[start]).unwrap_or_default()
    }
}

/// A plural has the roles of its singular.
fn known(word: &str) -> Option<Roles> {
    let singular = || word.strip_suffix('s').filter(|stem| !stem.ends_with('s'));
    BY_WORD.get(word).or_else(|| BY_WORD.get(singular()?)).copied()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_role_is_found_in_every_style_of_name() {
        for &(role, words) in WORDS {
            for word in words.split_whitespace() {
                let capital = word[..1].to_uppercase() + &word[1..];
                for name in [format!("u_{word}2"), format!("oddName{capital}"), format!("_{}_A", word.to_uppercase())] {
                    assert!(Roles::of_name(&name).has(role), "{name} lacks {role:?}");
                }
            }
        }
    }

    #[test]
    fn joined_words_are_taken_apart_and_other_words_are_not() {
        let cases = [
            ("vtexcoord0", Role::Coordinate, true),
            ("itime", Role::Time, true),
            ("lifetime", Role::Span, true),
            ("spotposition", Role::Position, true),
            ("v_UVs", Role::Coordinate, true),
            ("u_centimeters", Role::Time, false),
            ("u_clockwise", Role::Time, false),
            ("u_generationTime", Role::Factor, false),
            ("v_distress", Role::Distance, false),
            ("v_distribution", Role::Distance, false),
            ("u_composition", Role::Position, false),
            ("u_array", Role::Ray, false),
        ];
        for (name, role, expected) in cases {
            assert_eq!(Roles::of_name(name).has(role), expected, "{name}");
        }
    }
}
