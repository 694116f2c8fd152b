// SurfaceInput.hlsl
#pragma once
#include "shadelint/core.hlsl"
TEXTURE2D(_BaseMap); SAMPLER(sampler_BaseMap);
TEXTURE2D(_BumpMap); SAMPLER(sampler_BumpMap);
TEXTURE2D(_EmissionMap); SAMPLER(sampler_EmissionMap);
half4 SampleAlbedoAlpha(float2 uv, TEXTURE2D_PARAM(image, state)) { return image.Sample(state, uv); }
half Alpha(half alpha, half4 colour, half cutoff) { return AlphaDiscard(alpha * colour.a, cutoff); }
#ifdef _NORMALMAP
half3 SampleNormal(float2 uv, TEXTURE2D_PARAM(image, state), half scale = 1) { return UnpackNormalScale(image.Sample(state, uv), scale); }
#else
half3 SampleNormal(float2 uv, TEXTURE2D_PARAM(image, state), half scale = 1) { return half3(0, 0, 1); }
#endif
#ifdef _EMISSION
half3 SampleEmission(float2 uv, half3 colour, TEXTURE2D_PARAM(image, state)) { return colour * image.Sample(state, uv).rgb; }
#else
half3 SampleEmission(float2 uv, half3 colour, TEXTURE2D_PARAM(image, state)) { return 0; }
#endif
