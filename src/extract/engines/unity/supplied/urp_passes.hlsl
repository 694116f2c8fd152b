// The passes of URP that draw depth, normals and shadows.
#pragma once
#include "shadelint/urp_lighting.hlsl"
float3 _LightDirection, _LightPosition;
struct Attributes { float4 positionOS : POSITION; float3 normalOS : NORMAL; float2 texcoord : TEXCOORD0; };
struct Varyings { float4 positionCS : SV_POSITION; float2 uv : TEXCOORD0; float3 normalWS : TEXCOORD1; };
Varyings DepthOnlyVertex(Attributes corner) {
    Varyings result = { TransformObjectToHClip(corner.positionOS.xyz), corner.texcoord, float3(0, 0, 1) };
    return result;
}
Varyings DepthNormalsVertex(Attributes corner) {
    Varyings result = DepthOnlyVertex(corner);
    result.normalWS = TransformObjectToWorldNormal(corner.normalOS);
    return result;
}
float4 GetShadowPositionHClip(Attributes corner) {
    float3 world = TransformObjectToWorld(corner.positionOS.xyz);
    return TransformWorldToHClip(ApplyShadowBias(world, TransformObjectToWorldNormal(corner.normalOS), _LightDirection));
}
Varyings ShadowPassVertex(Attributes corner) {
    Varyings result = DepthOnlyVertex(corner);
    result.positionCS = GetShadowPositionHClip(corner);
    return result;
}
half4 DepthOnlyFragment(Varyings pixel) : SV_Target { return 0; }
half4 ShadowPassFragment(Varyings pixel) : SV_Target { return 0; }
half4 DepthNormalsFragment(Varyings pixel) : SV_Target { return half4(normalize(pixel.normalWS), 0); }
