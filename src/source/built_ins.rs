//! The names that GLSL and WGSL have themselves, in any version. The rarest extensions are left out.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::syntax::QUALIFIERS;
use crate::syntax::tokens::Syntax;

const SHARED: &str = "abs acos acosh all any asin asinh atan atanh ceil clamp cos cosh cross degrees determinant \
    distance dot exp exp2 floor fma fract frexp fwidth ldexp length log log2 max min mix modf normalize pow radians \
    reflect refract round sign sin sinh smoothstep sqrt step tan tanh transpose trunc \
    bool break case const continue default discard else false for if return struct switch true while";
const GLSL: &str = "barrier bitCount bitfieldExtract bitfieldInsert bitfieldReverse dFdx dFdy equal faceforward \
    findLSB findMSB floatBitsToInt floatBitsToUint ftransform greaterThan greaterThanEqual groupMemoryBarrier \
    imageLoad imageSize imageStore imulExtended intBitsToFloat inverse inversesqrt isinf isnan lessThan lessThanEqual \
    matrixCompMult mod not notEqual outerProduct roundEven subpassLoad texelFetch texelFetchOffset texture texture2D \
    texture2DLod texture2DProj textureCube textureCubeLod textureGather textureGrad textureLod textureOffset \
    textureProj textureSize uaddCarry uintBitsToFloat umulExtended usubBorrow EmitVertex EndPrimitive \
    do highp invariant layout lowp mediump noperspective nonuniformEXT precise precision readonly restrict shared \
    smooth uniform varying void volatile writeonly";
const WGSL: &str = "alias array arrayLength atan2 atomic bitcast const_assert continuing countLeadingZeros countOneBits \
    countTrailingZeros diagnostic dot4I8Packed dot4U8Packed enable extractBits faceForward firstLeadingBit \
    firstTrailingBit fn function insertBits inverseSqrt let loop override private ptr push_constant quantizeToF16 read \
    read_write requires reverseBits saturate select storage storageBarrier uniform var workgroup workgroupBarrier \
    workgroupUniformLoad write _";
/// How the names of the larger families start.
const GLSL_FAMILIES: &str = "gl_ GL_ __ atomicAdd atomicAnd atomicC atomicEx atomicM atomicOr atomicXor coopMat dFd \
    fwidthC fwidthF imageAtomic interpolateAt memoryBarrier pack16 pack32 packFloat packHalf packSnorm packUnorm \
    shadow2D subgroupA subgroupB subgroupC subgroupE subgroupI subgroupM subgroupOr subgroupQ subgroupSh subgroupX \
    texture2D texture3D textureCube textureGather textureGrad textureLod textureProj textureQuery unpack16 unpack32 \
    unpack8 unpackFloat unpackHalf unpackSnorm unpackUnorm";
const WGSL_FAMILIES: &str = "atomic dpd fwidth pack2 pack4 rgba subgroup texture unpack2 unpack4 r32 rg32 bgra8";
const SCALARS: [&str; 9] = ["bool", "int", "uint", "float", "double", "f16", "f32", "i32", "u32"];

static NAMES: LazyLock<[FxHashSet<&str>; 2]> =
    LazyLock::new(|| [GLSL, WGSL].map(|own| SHARED.split_whitespace().chain(own.split_whitespace()).collect()));

/// The keywords and common functions.
pub fn names(syntax: Syntax) -> &'static FxHashSet<&'static str> {
    &NAMES[usize::from(syntax == Syntax::Wgsl)]
}

pub fn is_built_in(name: &str, syntax: Syntax) -> bool {
    let families = if syntax == Syntax::Wgsl { WGSL_FAMILIES } else { GLSL_FAMILIES };
    names(syntax).contains(name)
        || is_type(name)
        || (syntax == Syntax::Glsl && QUALIFIERS.contains(&name))
        || families.split_whitespace().any(|start| name.starts_with(start))
}

pub fn is_type(name: &str) -> bool {
    let is_size = |size: &str| {
        matches!(
            size.trim_end_matches(['f', 'h', 'i', 'u']).as_bytes(),
            [b'2'..=b'4'] | [b'2'..=b'4', b'x', b'2'..=b'4']
        )
    };
    let is_shaped = ["vec", "mat"].iter().filter_map(|shape| name.split_once(shape)).any(|(element, size)| {
        let letters = element.trim_end_matches(|digit: char| digit.is_ascii_digit());
        matches!(letters, "" | "b" | "d" | "f" | "i" | "u" | "bf") && is_size(size)
    });
    let kind = name.strip_prefix('u').or(name.strip_prefix('i').filter(|_| !name.starts_with("image"))).unwrap_or(name);
    let is_opaque =
        ["sampler", "image", "subpassInput"].iter().filter_map(|stem| kind.strip_prefix(stem)).any(|shape| {
            ["1D", "2D", "3D", "Cube", "Buffer", "External", "Shadow", "_comparison"]
                .iter()
                .any(|it| shape.starts_with(it))
        });
    let is_sized = ["8_t", "16_t", "32_t", "64_t"].iter().any(|bits| name.strip_suffix(bits).is_some_and(is_scalar));
    is_scalar(name) || is_shaped || is_opaque || is_sized || matches!(name, "sampler" | "subpassInput")
}

fn is_scalar(name: &str) -> bool {
    SCALARS.contains(&name) || name == "bfloat"
}
