// The pass that a light baker draws, in both pipelines.
#pragma once
#include "shadelint/variables.hlsl"
struct UnityMetaInput { half3 Albedo; half3 Emission; half3 SpecularColor; };
#define MetaInput UnityMetaInput
float4 UnityMetaVertexPosition(float4 local, float2 uv, float2 live_uv, float4 st, float4 live_st) {
    return mul(unity_MatrixVP, float4(uv * st.xy + st.zw, local.z > 0 ? 1e-4 : 0, 1));
}
float4 UnityMetaVertexPosition(float3 local, float2 uv, float2 live_uv) {
    return UnityMetaVertexPosition(float4(local, 1), uv, live_uv, unity_LightmapST, unity_DynamicLightmapST);
}
half4 UnityMetaFragment(UnityMetaInput surface) { return half4(surface.Albedo + surface.Emission, 1); }
#define MetaVertexPosition UnityMetaVertexPosition
#define MetaFragment UnityMetaFragment
