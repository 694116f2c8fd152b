// The core library of the scriptable pipelines, with the transforms and inputs of URP.
#pragma once
#include "shadelint/variables.hlsl"
#include "shadelint/textures.hlsl"
#define UNITY_COMMON_INCLUDED
#define UNIVERSAL_PIPELINE_CORE_INCLUDED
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
#define MAX_VISIBLE_LIGHTS 32
#define USE_FORWARD_PLUS 0
#define TEXTURE2D_PARAM(name, state) Texture2D name, SamplerState state
#define TEXTURE2D_ARGS(name, state) name, state
#define TEXTURE2D_X_PARAM TEXTURE2D_PARAM
#define TEXTURE2D_X_ARGS TEXTURE2D_ARGS
#define TEXTURECUBE_PARAM(name, state) TextureCube name, SamplerState state
#define TEXTURECUBE_ARGS TEXTURE2D_ARGS
#define ZERO_INITIALIZE(type, name) name = (type)0;
#define FRONT_FACE_SEMANTIC SV_IsFrontFace
#define FRONT_FACE_TYPE bool
#define IS_FRONT_VFACE(face, front, back) ((face) ? (front) : (back))
#define VERTEXID_SEMANTIC SV_VertexID
#define UNITY_MATRIX_I_M unity_WorldToObject
#define UNITY_MATRIX_I_P unity_MatrixInvP
#define UNITY_MATRIX_I_VP unity_MatrixInvVP
#define UNITY_PREV_MATRIX_M unity_MatrixPreviousM
float4x4 unity_MatrixInvP, unity_MatrixInvVP, unity_MatrixPreviousM, _PrevViewProjMatrix, _NonJitteredViewProjMatrix;
float4 _ScaledScreenParams, _ScreenSize, _MainLightPosition, unity_MotionVectorsParams;
half4 _MainLightColor, _MainLightOcclusionProbes, _GlossyEnvironmentColor, _AdditionalLightsCount, unity_LightData;
uint _MainLightLayerMask;
SamplerState sampler_LinearClamp, sampler_LinearRepeat, sampler_PointClamp, sampler_PointRepeat;

struct VertexPositionInputs { float3 positionWS; float3 positionVS; float4 positionCS; float4 positionNDC; };
struct VertexNormalInputs { half3 tangentWS; half3 bitangentWS; float3 normalWS; };
struct InputData {
    float3 positionWS; float4 positionCS; float3 normalWS; half3 viewDirectionWS; float4 shadowCoord; half fogCoord;
    half3 vertexLighting; half3 bakedGI; float2 normalizedScreenSpaceUV; half4 shadowMask; half3x3 tangentToWorld;
};
struct SurfaceData {
    half3 albedo; half3 specular; half metallic; half smoothness; half3 normalTS; half3 emission; half occlusion;
    half alpha; half clearCoatMask; half clearCoatSmoothness;
};

#define Sq(x) ((x) * (x))
#define Pow4(x) Sq(Sq(x))
#define DegToRad(angle) ((angle) * (PI / 180))
#define RadToDeg(angle) ((angle) * (180 / PI))
#define CopySign(size, sign) ((sign) >= 0 ? abs(size) : -abs(size))
#define LerpWhiteTo(value, share) lerp(1, value, share)
#define GetObjectToWorldMatrix() unity_ObjectToWorld
#define GetWorldToObjectMatrix() unity_WorldToObject
#define GetWorldToViewMatrix() unity_MatrixV
#define GetViewToWorldMatrix() unity_MatrixInvV
#define GetWorldToHClipMatrix() unity_MatrixVP
#define GetViewToHClipMatrix() UNITY_MATRIX_P
#define GetCameraPositionWS() _WorldSpaceCameraPos
#define GetCurrentViewPosition() _WorldSpaceCameraPos
#define GetAbsolutePositionWS(world) (world)
#define GetCameraRelativePositionWS(world) (world)
#define GetScaledScreenParams() _ScaledScreenParams
#define GetViewForwardDir() (-unity_MatrixV[2].xyz)
#define GetOddNegativeScale() (unity_WorldTransformParams.w < 0 ? -1.0 : 1.0)
#define GetMeshRenderingLayer() asuint(unity_RenderingLayer.x)
#define IsPerspectiveProjection() (unity_OrthoParams.w == 0)
#define LODFadeCrossFade(pixel)
#define SETUP_DEBUG_TEXTURE_DATA(data, uv, image)

float3 SafeNormalize(float3 v) { return v * rsqrt(max(FLT_MIN, dot(v, v))); }
half3 NormalizeNormalPerVertex(half3 normal) { return normalize(normal); }
float3 NormalizeNormalPerPixel(float3 normal) { return normalize(normal); }
float3 TransformObjectToWorld(float3 local) { return mul(unity_ObjectToWorld, float4(local, 1)).xyz; }
float3 TransformWorldToObject(float3 world) { return mul(unity_WorldToObject, float4(world, 1)).xyz; }
float3 TransformWorldToView(float3 world) { return mul(unity_MatrixV, float4(world, 1)).xyz; }
float3 TransformViewToWorld(float3 view) { return mul(unity_MatrixInvV, float4(view, 1)).xyz; }
float4 TransformWorldToHClip(float3 world) { return mul(unity_MatrixVP, float4(world, 1)); }
float4 TransformWViewToHClip(float3 view) { return mul(UNITY_MATRIX_P, float4(view, 1)); }
float4 TransformObjectToHClip(float3 local) { return mul(unity_MatrixVP, mul(unity_ObjectToWorld, float4(local, 1))); }
float3 supplied_unit(float3 v, bool is_wanted) { return is_wanted ? SafeNormalize(v) : v; }
float3 TransformObjectToWorldDir(float3 v, bool unit = true) { return supplied_unit(mul((float3x3)unity_ObjectToWorld, v), unit); }
float3 TransformWorldToObjectDir(float3 v, bool unit = true) { return supplied_unit(mul((float3x3)unity_WorldToObject, v), unit); }
float3 TransformObjectToWorldNormal(float3 v, bool unit = true) { return supplied_unit(mul(v, (float3x3)unity_WorldToObject), unit); }
float3 TransformWorldToObjectNormal(float3 v, bool unit = true) { return supplied_unit(mul(v, (float3x3)unity_ObjectToWorld), unit); }
half3 TransformWorldToViewDir(half3 v, bool unit = false) { return supplied_unit(mul((float3x3)unity_MatrixV, v), unit); }
half3 TransformWorldToHClipDir(half3 v, bool unit = false) { return supplied_unit(mul((float3x3)unity_MatrixVP, v), unit); }
#define TransformWorldToViewNormal TransformWorldToViewDir
half3 TransformTangentToWorld(half3 v, half3x3 frame, bool unit = false) { return supplied_unit(mul(v, frame), unit); }
half3 TransformWorldToTangent(half3 v, half3x3 frame, bool unit = true) { return supplied_unit(mul(frame, v), unit); }
half3x3 CreateTangentToWorld(half3 normal, half3 tangent, half side) {
    return half3x3(tangent, side * GetOddNegativeScale() * cross(normal, tangent), normal);
}
float4 ComputeScreenPos(float4 clip4) {
    return float4(0.5 * (float2(clip4.x, clip4.y * _ProjectionParams.x) + clip4.w), clip4.zw);
}
VertexPositionInputs GetVertexPositionInputs(float3 local) {
    VertexPositionInputs at;
    at.positionWS = TransformObjectToWorld(local);
    at.positionCS = TransformWorldToHClip(at.positionWS);
    at.positionNDC = ComputeScreenPos(at.positionCS);
    at.positionVS = TransformWorldToView(at.positionWS);
    return at;
}
VertexNormalInputs GetVertexNormalInputs(float3 normal) {
    VertexNormalInputs frame = { half3(1, 0, 0), half3(0, 1, 0), TransformObjectToWorldNormal(normal) };
    return frame;
}
VertexNormalInputs GetVertexNormalInputs(float3 normal, float4 tangent) {
    VertexNormalInputs frame = GetVertexNormalInputs(normal);
    frame.tangentWS = TransformObjectToWorldDir(tangent.xyz);
    frame.bitangentWS = CreateTangentToWorld(frame.normalWS, frame.tangentWS, tangent.w)[1];
    return frame;
}
float3 GetWorldSpaceViewDir(float3 world) { return IsPerspectiveProjection() ? _WorldSpaceCameraPos - world : unity_MatrixV[2].xyz; }
half3 GetWorldSpaceNormalizeViewDir(float3 world) { return normalize(GetWorldSpaceViewDir(world)); }
float2 GetNormalizedScreenSpaceUV(float2 pixel) { return pixel / _ScaledScreenParams.xy; }
float2 GetNormalizedScreenSpaceUV(float4 pixel) { return GetNormalizedScreenSpaceUV(pixel.xy); }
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

#if defined(FOG_LINEAR) || defined(FOG_EXP) || defined(FOG_EXP2)
half ComputeFogFactor(float z) { return saturate(z * unity_FogParams.z + unity_FogParams.w); }
half3 MixFogColor(half3 colour, half3 fog, half factor) { return lerp(fog, colour, factor); }
#else
half ComputeFogFactor(float z) { return 0; }
half3 MixFogColor(half3 colour, half3 fog, half factor) { return colour; }
#endif
half3 MixFog(half3 colour, half factor) { return MixFogColor(colour, unity_FogColor.rgb, factor); }
half InitializeInputDataFog(float4 world, half factor) { return factor; }
half AlphaDiscard(half alpha, half cutoff, half offset = 0) {
#ifdef _ALPHATEST_ON
    clip(alpha - cutoff + offset);
#endif
    return alpha;
}
half OutputAlpha(half alpha, bool is_transparent = false) { return is_transparent ? alpha : 1; }
half3 AlphaModulate(half3 colour, half alpha) { return colour; }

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
