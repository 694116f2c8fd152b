// The uniforms that Unity's own pipelines declare.
#pragma once
#include "shadelint/macros.hlsl"
float4 _Time, _SinTime, _CosTime, unity_DeltaTime, _TimeParameters;
float3 _WorldSpaceCameraPos;
float4 _ProjectionParams, _ScreenParams, _ZBufferParams, unity_OrthoParams, unity_CameraWorldClipPlanes[6];
float4x4 unity_ObjectToWorld, unity_WorldToObject, unity_MatrixV, unity_MatrixInvV, unity_MatrixVP;
float4x4 glstate_matrix_projection, unity_CameraProjection, unity_CameraInvProjection;
float4x4 unity_WorldToCamera, unity_CameraToWorld;
float4 unity_LODFade, unity_WorldTransformParams, unity_RenderingLayer, unity_FogParams;
float4 unity_LightmapST, unity_DynamicLightmapST;
half4 unity_SHAr, unity_SHAg, unity_SHAb, unity_SHBr, unity_SHBg, unity_SHBb, unity_SHC, unity_ProbesOcclusion;
half4 unity_AmbientSky, unity_AmbientEquator, unity_AmbientGround, glstate_lightmodel_ambient, unity_FogColor;
half4 unity_ShadowColor, unity_IndirectSpecColor, unity_SpecCube0_HDR, unity_SpecCube1_HDR;
float4 unity_SpecCube0_BoxMin, unity_SpecCube0_BoxMax, unity_SpecCube0_ProbePosition;
float4 unity_SpecCube1_BoxMin, unity_SpecCube1_BoxMax, unity_SpecCube1_ProbePosition;
TextureCube unity_SpecCube0, unity_SpecCube1;
SamplerState samplerunity_SpecCube0;
Texture2D unity_Lightmap, unity_LightmapInd, unity_ShadowMask, unity_DynamicLightmap;
SamplerState samplerunity_Lightmap, samplerunity_ShadowMask, samplerunity_DynamicLightmap;

#define UNITY_MATRIX_M unity_ObjectToWorld
#define UNITY_MATRIX_V unity_MatrixV
#define UNITY_MATRIX_I_V unity_MatrixInvV
#define UNITY_MATRIX_P glstate_matrix_projection
#define UNITY_MATRIX_VP unity_MatrixVP
#define UNITY_MATRIX_MV mul(unity_MatrixV, unity_ObjectToWorld)
#define UNITY_MATRIX_MVP mul(unity_MatrixVP, unity_ObjectToWorld)
#define UNITY_MATRIX_T_MV transpose(UNITY_MATRIX_MV)
#define UNITY_MATRIX_IT_MV transpose(mul(unity_WorldToObject, unity_MatrixInvV))
#define UNITY_LIGHTMODEL_AMBIENT (2 * glstate_lightmodel_ambient)

// Ambient light from nine coefficients for each channel.
half3 supplied_harmonics(half3 n) {
    half4 first = half4(n, 1), second = n.xyzz * n.yzzx;
    half3 low = half3(dot(first, unity_SHAr), dot(first, unity_SHAg), dot(first, unity_SHAb));
    half3 high = half3(dot(second, unity_SHBr), dot(second, unity_SHBg), dot(second, unity_SHBb));
    return low + high + (n.x * n.x - n.y * n.y) * unity_SHC.rgb;
}
// A microfacet highlight, in the short form that phones use.
half supplied_highlight(half3 normal, half3 light, half3 view, half roughness) {
    float3 middle = normalize(float3(light) + float3(view));
    float facing = saturate(dot(normal, middle)), grazing = saturate(dot(light, middle));
    float spread = facing * facing * (roughness * roughness - 1) + 1.0001;
    return min(100, roughness * roughness / (spread * spread * max(0.1, grazing * grazing) * (4 * roughness + 2)));
}
half3 supplied_reflection(half3 direction, half roughness) {
    half level = UNITY_SPECCUBE_LOD_STEPS * roughness * (1.7 - 0.7 * roughness);
    half4 texel = unity_SpecCube0.SampleLevel(samplerunity_SpecCube0, direction, level);
    return texel.rgb * unity_SpecCube0_HDR.x * lerp(1, texel.a, unity_SpecCube0_HDR.w);
}
