// The inputs and helpers of URP.
#pragma once
#include "shadelint/common.hlsl"
#include "shadelint/variables.hlsl"
#define UNIVERSAL_PIPELINE_CORE_INCLUDED
#define MAX_VISIBLE_LIGHTS 32
#define USE_FORWARD_PLUS 0
#define TEXTURE2D_X_PARAM TEXTURE2D_PARAM
#define TEXTURE2D_X_ARGS TEXTURE2D_ARGS
#define UNITY_MATRIX_I_M unity_WorldToObject
#define UNITY_MATRIX_I_P unity_MatrixInvP
#define UNITY_MATRIX_I_VP unity_MatrixInvVP
#define UNITY_PREV_MATRIX_M unity_MatrixPreviousM
float4x4 unity_MatrixInvP, unity_MatrixInvVP, unity_MatrixPreviousM, _PrevViewProjMatrix, _NonJitteredViewProjMatrix;
float4 _ScaledScreenParams, _ScreenSize, _MainLightPosition, unity_MotionVectorsParams;
half4 _MainLightColor, _MainLightOcclusionProbes, _GlossyEnvironmentColor, _AdditionalLightsCount, unity_LightData;
uint _MainLightLayerMask;
SamplerState sampler_LinearClamp, sampler_LinearRepeat, sampler_PointClamp, sampler_PointRepeat;
#include "shadelint/transforms.hlsl"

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

#define GetCameraPositionWS() _WorldSpaceCameraPos
#define GetCurrentViewPosition() _WorldSpaceCameraPos
#define GetScaledScreenParams() _ScaledScreenParams
#define GetViewForwardDir() (-unity_MatrixV[2].xyz)
#define GetMeshRenderingLayer() asuint(unity_RenderingLayer.x)
#define IsPerspectiveProjection() (unity_OrthoParams.w == 0)
#define LODFadeCrossFade(pixel)
#define SETUP_DEBUG_TEXTURE_DATA(data, uv, image)

half3 NormalizeNormalPerVertex(half3 normal) { return normalize(normal); }
float3 NormalizeNormalPerPixel(float3 normal) { return normalize(normal); }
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
