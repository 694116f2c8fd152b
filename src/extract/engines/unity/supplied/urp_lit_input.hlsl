// The material inputs of URP's own lit and unlit shaders.
#pragma once
#include "shadelint/urp_surface.hlsl"
float4 _BaseMap_ST;
half4 _BaseColor, _SpecColor, _EmissionColor;
half _Cutoff, _Smoothness, _Metallic, _BumpScale, _OcclusionStrength, _Surface;
void InitializeStandardLitSurfaceData(float2 uv, out SurfaceData s) {
    half4 texel = _BaseMap.Sample(sampler_BaseMap, uv);
    s = (SurfaceData)0;
    s.albedo = texel.rgb * _BaseColor.rgb;
    s.alpha = Alpha(texel.a, _BaseColor, _Cutoff);
    s.metallic = _Metallic;
    s.smoothness = _Smoothness;
    s.occlusion = 1;
    s.normalTS = SampleNormal(uv, _BumpMap, sampler_BumpMap, _BumpScale);
    s.emission = SampleEmission(uv, _EmissionColor.rgb, _EmissionMap, sampler_EmissionMap);
}
