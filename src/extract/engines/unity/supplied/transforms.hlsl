// SpaceTransforms.hlsl. The pipeline defines the `UNITY_MATRIX_` macros first.
#pragma once
#include "shadelint/common.hlsl"
#define GetObjectToWorldMatrix() UNITY_MATRIX_M
#define GetWorldToObjectMatrix() UNITY_MATRIX_I_M
#define GetWorldToViewMatrix() UNITY_MATRIX_V
#define GetViewToWorldMatrix() UNITY_MATRIX_I_V
#define GetWorldToHClipMatrix() UNITY_MATRIX_VP
#define GetViewToHClipMatrix() UNITY_MATRIX_P
#define GetAbsolutePositionWS(world) (world)
#define GetCameraRelativePositionWS(world) (world)
#define GetOddNegativeScale() (unity_WorldTransformParams.w < 0 ? -1.0 : 1.0)
float3 TransformObjectToWorld(float3 local) { return mul(UNITY_MATRIX_M, float4(local, 1)).xyz; }
float3 TransformWorldToObject(float3 world) { return mul(UNITY_MATRIX_I_M, float4(world, 1)).xyz; }
float3 TransformWorldToView(float3 world) { return mul(UNITY_MATRIX_V, float4(world, 1)).xyz; }
float3 TransformViewToWorld(float3 view) { return mul(UNITY_MATRIX_I_V, float4(view, 1)).xyz; }
float4 TransformWorldToHClip(float3 world) { return mul(UNITY_MATRIX_VP, float4(world, 1)); }
float4 TransformWViewToHClip(float3 view) { return mul(UNITY_MATRIX_P, float4(view, 1)); }
float4 TransformObjectToHClip(float3 local) { return mul(UNITY_MATRIX_VP, mul(UNITY_MATRIX_M, float4(local, 1))); }
float3 supplied_unit(float3 v, bool is_wanted) { return is_wanted ? SafeNormalize(v) : v; }
float3 TransformObjectToWorldDir(float3 v, bool unit = true) { return supplied_unit(mul((float3x3)UNITY_MATRIX_M, v), unit); }
float3 TransformWorldToObjectDir(float3 v, bool unit = true) { return supplied_unit(mul((float3x3)UNITY_MATRIX_I_M, v), unit); }
float3 TransformObjectToWorldNormal(float3 v, bool unit = true) { return supplied_unit(mul(v, (float3x3)UNITY_MATRIX_I_M), unit); }
float3 TransformWorldToObjectNormal(float3 v, bool unit = true) { return supplied_unit(mul(v, (float3x3)UNITY_MATRIX_M), unit); }
half3 TransformWorldToViewDir(half3 v, bool unit = false) { return supplied_unit(mul((float3x3)UNITY_MATRIX_V, v), unit); }
half3 TransformWorldToHClipDir(half3 v, bool unit = false) { return supplied_unit(mul((float3x3)UNITY_MATRIX_VP, v), unit); }
#define TransformWorldToViewNormal TransformWorldToViewDir
half3 TransformTangentToWorld(half3 v, half3x3 frame, bool unit = false) { return supplied_unit(mul(v, frame), unit); }
half3 TransformWorldToTangent(half3 v, half3x3 frame, bool unit = true) { return supplied_unit(mul(frame, v), unit); }
half3x3 CreateTangentToWorld(half3 normal, half3 tangent, half side) {
    return half3x3(tangent, side * GetOddNegativeScale() * cross(normal, tangent), normal);
}
