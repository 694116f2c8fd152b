// AutoLight.cginc, with no shadow map, as the variant that we compile has none.
#pragma once
#include "shadelint/cg.hlsl"
#define unityShadowCoord float
#define unityShadowCoord2 float2
#define unityShadowCoord3 float3
#define unityShadowCoord4 float4
#define SHADOW_COORDS(slot)
#define UNITY_SHADOW_COORDS(slot)
#define TRANSFER_SHADOW(to)
#define UNITY_TRANSFER_SHADOW(to, uv)
#define SHADOW_ATTENUATION(from) 1.0
#define UNITY_SHADOW_ATTENUATION(from, world) 1.0
#if defined(POINT) || defined(SPOT)
sampler2D_float _LightTexture0, _LightTextureB0;
float4x4 unity_WorldToLight;
half supplied_falloff(float3 in_light) { return tex2D(_LightTexture0, dot(in_light, in_light).xx).r; }
#define DECLARE_LIGHT_COORDS(slot) float3 _LightCoord : TEXCOORD##slot;
#define COMPUTE_LIGHT_COORDS(to) to._LightCoord = mul(unity_WorldToLight, mul(unity_ObjectToWorld, v.vertex)).xyz;
#define LIGHT_ATTENUATION(from) supplied_falloff(from._LightCoord)
#define UNITY_LIGHT_ATTENUATION(name, from, world) half name = supplied_falloff(mul(unity_WorldToLight, float4(world, 1)).xyz);
#else
#define DECLARE_LIGHT_COORDS(slot)
#define COMPUTE_LIGHT_COORDS(to)
#define LIGHT_ATTENUATION(from) 1.0
#define UNITY_LIGHT_ATTENUATION(name, from, world) half name = 1;
#endif
#define LIGHTING_COORDS(light, shadow) DECLARE_LIGHT_COORDS(light)
#define UNITY_LIGHTING_COORDS(light, shadow) DECLARE_LIGHT_COORDS(light)
#define TRANSFER_VERTEX_TO_FRAGMENT(to) COMPUTE_LIGHT_COORDS(to)
#define UNITY_TRANSFER_LIGHTING(to, uv) COMPUTE_LIGHT_COORDS(to)
