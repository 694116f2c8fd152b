//! What the user states about a variable, which the shader itself cannot show.

use std::str::FromStr;

use serde::Deserialize;

use crate::support::suggest;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Declared {
    /// The lowest and highest value of each component; for a sampler, of its texels.
    pub range: Option<(f64, f64)>,
    /// Where an engine's vector holds things of different sizes, the range of each. `range` spans them all.
    pub lanes: Option<&'static LaneRanges>,
    pub texture: TextureState,
}

pub type LaneRanges = [(f64, f64); 4];

impl Declared {
    /// This, with its gaps filled from `below`.
    pub fn over(self, below: Self) -> Self {
        let ranged = if self.range.is_some() { self } else { below };
        Self { texture: self.texture.or(below.texture), ..ranged }
    }
}

/// What is left out is unknown. The cost model then assumes a bilinear sample of at most 32 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TextureState {
    /// The longest side, in texels.
    pub size: Option<u32>,
    pub format: Option<TextureFormat>,
    pub filter: Option<Filter>,
    /// The most samples that anisotropic filtering may take.
    pub anisotropy: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub enum Filter {
    Nearest,
    Bilinear,
    Trilinear,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// From 0 to 1.
    Unorm,
    /// From -1 to 1.
    Snorm,
    Float,
    Integer,
    Depth,
    /// Compressed, and decoded to FP16.
    Astc,
    Yuv,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct TextureFormat {
    pub encoding: Encoding,
    pub channels: u32,
    /// Of the widest channel.
    pub channel_bits: u32,
}

const SPECIAL_FORMATS: [(&str, Encoding, u32, u32); 13] = [
    ("depth16", Encoding::Depth, 1, 16),
    ("depth24", Encoding::Depth, 1, 24),
    ("depth32", Encoding::Depth, 1, 32),
    ("depth32f", Encoding::Depth, 1, 32),
    ("srgb8", Encoding::Unorm, 3, 8),
    ("srgba8", Encoding::Unorm, 4, 8),
    ("rgb565", Encoding::Unorm, 3, 6),
    ("rgb10a2", Encoding::Unorm, 4, 10),
    ("r11g11b10f", Encoding::Float, 3, 11),
    ("rgb9e5", Encoding::Float, 3, 9),
    ("etc2", Encoding::Unorm, 4, 8),
    ("astc", Encoding::Astc, 4, 8),
    ("yuv", Encoding::Yuv, 3, 8),
];

impl TextureFormat {
    /// Reads names such as `r8`, `rg16f`, `rgba8snorm` and `rgba32ui`.
    fn regular(name: &str) -> Option<Self> {
        let (channels, rest) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
        let (bits, suffix) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
        let encoding = match suffix {
            "" | "unorm" => Encoding::Unorm,
            "snorm" => Encoding::Snorm,
            "f" | "float" => Encoding::Float,
            "i" | "ui" | "sint" | "uint" => Encoding::Integer,
            _ => return None,
        };
        let channel_bits = bits.parse().ok().filter(|bits| [4, 8, 16, 32].contains(bits))?;
        ["r", "rg", "rgb", "rgba"].contains(&channels).then_some(Self {
            encoding,
            channels: channels.len() as u32,
            channel_bits,
        })
    }
}

impl FromStr for TextureFormat {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let name = text.to_ascii_lowercase().replace(['_', '-'], "");
        let special = SPECIAL_FORMATS.iter().find(|format| format.0 == name);
        let found = special
            .map(|&(_, encoding, channels, channel_bits)| Self { encoding, channels, channel_bits })
            .or_else(|| Self::regular(&name));
        let examples = SPECIAL_FORMATS.iter().map(|format| format.0).chain(["rgba8", "rgba16f", "rgba32f"]);
        found.ok_or_else(|| {
            suggest::unknown("texture format", text, examples, "use a name such as rgba8, rg16f or depth24")
        })
    }
}

impl FromStr for Filter {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text {
            "nearest" => Ok(Self::Nearest),
            "bilinear" | "linear" => Ok(Self::Bilinear),
            "trilinear" => Ok(Self::Trilinear),
            _ => Err(format!("unknown filter `{text}`; use nearest, bilinear or trilinear")),
        }
    }
}

impl TryFrom<String> for TextureFormat {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl TryFrom<String> for Filter {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl TextureState {
    /// Reads the arguments of a `texture(...)` annotation.
    pub fn from_arguments<'a>(arguments: impl Iterator<Item = &'a str>) -> Result<Self, String> {
        let mut state = Self::default();
        for argument in arguments {
            let (key, value) = argument
                .split_once('=')
                .map_or((argument, ""), |(key, value)| (key.trim(), value.trim().trim_matches('"')));
            let number = |text: &str| {
                text.trim()
                    .parse::<u32>()
                    .ok()
                    .filter(|&number| number > 0)
                    .ok_or(format!("`{key}` needs a whole number"))
            };
            match key {
                "size" => {
                    state.size = value.split('x').map(number).collect::<Result<Vec<u32>, String>>()?.into_iter().max()
                }
                "format" => state.format = Some(value.parse()?),
                "filter" => state.filter = Some(value.parse()?),
                "anisotropy" => state.anisotropy = Some(number(value)?),
                _ => return Err(format!("unknown texture key `{key}`; use size, format, filter or anisotropy")),
            }
        }
        Ok(state)
    }

    /// This state, with its gaps filled from `other`.
    pub fn or(self, other: Self) -> Self {
        Self {
            size: self.size.or(other.size),
            format: self.format.or(other.format),
            filter: self.filter.or(other.filter),
            anisotropy: self.anisotropy.or(other.anisotropy),
        }
    }
}
