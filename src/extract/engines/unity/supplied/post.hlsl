// StdLib.hlsl of the post-processing stack.
#pragma once
#include "shadelint/variables.hlsl"
#include "shadelint/textures.hlsl"
#define TEXTURE2D_SAMPLER2D(name, state) Texture2D name; SamplerState state
#define TEXTURE3D_SAMPLER3D(name, state) Texture3D name; SamplerState state
#define TEXTURE2D_ARGS(name, state) Texture2D name, SamplerState state
#define TEXTURE2D_PARAM(name, state) name, state
#define EPSILON 1e-4
#define FLT_EPSILON 1.192092896e-07
#define UnityStereoClamp(uv) (uv)
#define SafeHDR(colour) min(colour, HALF_MAX)
float _RenderViewportScaleFactor;
struct AttributesDefault { float3 vertex : POSITION; };
struct VaryingsDefault { float4 vertex : SV_POSITION; float2 texcoord : TEXCOORD0; float2 texcoordStereo : TEXCOORD1; };
float2 TransformTriangleVertexToUV(float2 corner) { return 0.5 * corner + 0.5; }
VaryingsDefault VertDefault(AttributesDefault corner) {
    VaryingsDefault result;
    result.texcoord = TransformTriangleVertexToUV(corner.vertex.xy);
    result.texcoordStereo = result.texcoord * _RenderViewportScaleFactor;
    result.vertex = float4(corner.vertex.xy, 0, 1);
    return result;
}
float Linear01Depth(float stored) { return 1 / (stored * _ZBufferParams.x + _ZBufferParams.y); }
float LinearEyeDepth(float stored) { return 1 / (stored * _ZBufferParams.z + _ZBufferParams.w); }
