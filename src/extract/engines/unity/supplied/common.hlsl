// The core library of the scriptable pipelines. It declares no uniform, since each pipeline has its own.
#pragma once
#include "shadelint/macros.hlsl"
#include "shadelint/textures.hlsl"
#define UNITY_COMMON_INCLUDED
#define SHADER_LIBRARY_VERSION_MAJOR 14
#define SHADER_LIBRARY_VERSION_MINOR 0
#define VERSION_GREATER_EQUAL(major, minor) (SHADER_LIBRARY_VERSION_MAJOR >= major)
#define VERSION_LOWER(major, minor) (SHADER_LIBRARY_VERSION_MAJOR < major)
#define real half
#define real2 half2
#define real3 half3
#define real4 half4
#define real2x2 half2x2
#define real3x3 half3x3
#define real4x4 half4x4
#define HALF_MIN 6.103515625e-5
#define HALF_EPS 4.8828125e-4
#define FLT_EPS 5.960464478e-8
#define REAL_MIN HALF_MIN
#define REAL_MAX HALF_MAX
#define REAL_EPS HALF_EPS
#define UNITY_RAW_FAR_CLIP_VALUE 1.0
#define TEXTURE2D_PARAM(name, state) Texture2D name, SamplerState state
#define TEXTURE2D_ARGS(name, state) name, state
#define TEXTURECUBE_PARAM(name, state) TextureCube name, SamplerState state
#define TEXTURECUBE_ARGS TEXTURE2D_ARGS
#define ZERO_INITIALIZE(type, name) name = (type)0;
#define FRONT_FACE_SEMANTIC SV_IsFrontFace
#define FRONT_FACE_TYPE bool
#define IS_FRONT_VFACE(face, front, back) ((face) ? (front) : (back))
#define VERTEXID_SEMANTIC SV_VertexID
#define Sq(x) ((x) * (x))
#define Pow4(x) Sq(Sq(x))
#define DegToRad(angle) ((angle) * (PI / 180))
#define RadToDeg(angle) ((angle) * (180 / PI))
#define CopySign(size, sign) ((sign) >= 0 ? abs(size) : -abs(size))
#define LerpWhiteTo(value, share) lerp(1, value, share)
float3 SafeNormalize(float3 v) { return v * rsqrt(max(FLT_MIN, dot(v, v))); }
float2 GetFullScreenTriangleTexCoord(uint index) { return float2((index & 1) * 2, index & 2); }
float4 GetFullScreenTriangleVertexPosition(uint index, float z = UNITY_NEAR_CLIP_VALUE) {
    return float4(2 * GetFullScreenTriangleTexCoord(index) - 1, z, 1);
}
float Linear01Depth(float stored, float4 buffer4) { return 1 / (stored * buffer4.x + buffer4.y); }
float LinearEyeDepth(float stored, float4 buffer4) { return 1 / (stored * buffer4.z + buffer4.w); }
float LinearEyeDepth(float3 world, float4x4 view) { return abs(mul(view, float4(world, 1)).z); }
float3 ComputeWorldSpacePosition(float2 uv, float stored, float4x4 from_clip) {
    float4 world = mul(from_clip, float4(2 * uv - 1, stored, 1));
    return world.xyz / world.w;
}
half3 UnpackNormalScale(half4 texel, half scale) { return (2 * texel.xyz - 1) * half3(scale, scale, 1); }
half3 UnpackNormal(half4 texel) { return 2 * texel.xyz - 1; }
float2 PackNormalOctQuadEncode(float3 n) {
    n /= max(dot(abs(n), 1), 1e-6);
    return n.xy + saturate(-n.z) * (n.xy >= 0 ? 1.0 : -1.0);
}
float2 PackNormalOctRectEncode(float3 n) { return PackNormalOctQuadEncode(n); }
float3 PackFloat2To888(float2 pair) {
    uint2 bits = uint2(pair * 4095.5);
    return float3(bits & 255, (bits.x >> 8) | ((bits.y >> 8) << 4)) / 255;
}
#define PerceptualSmoothnessToPerceptualRoughness(smoothness) (1 - (smoothness))
#define PerceptualRoughnessToRoughness(roughness) Sq(roughness)
#define PerceptualRoughnessToMipmapLevel(roughness) (UNITY_SPECCUBE_LOD_STEPS * (roughness) * (1.7 - 0.7 * (roughness)))
