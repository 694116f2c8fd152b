// The lights, shadows and lighting models of URP.
#pragma once
#include "shadelint/core.hlsl"
#include "shadelint/colour.hlsl"
#define UNIVERSAL_LIGHTING_INCLUDED
#define kDielectricSpec half4(0.04, 0.04, 0.04, 0.96)
#if defined(_MAIN_LIGHT_SHADOWS) || defined(_MAIN_LIGHT_SHADOWS_CASCADE) || defined(_MAIN_LIGHT_SHADOWS_SCREEN)
#define MAIN_LIGHT_CALCULATE_SHADOWS
#ifndef _MAIN_LIGHT_SHADOWS_CASCADE
#define REQUIRES_VERTEX_SHADOW_COORD_INTERPOLATOR
#endif
#endif
#define REQUIRES_WORLD_SPACE_POS_INTERPOLATOR
TEXTURE2D_SHADOW(_MainLightShadowmapTexture);
SAMPLER_CMP(sampler_MainLightShadowmapTexture);
float4x4 _MainLightWorldToShadow[5];
float4 _MainLightShadowParams, _ShadowBias, _AdditionalLightsPosition[MAX_VISIBLE_LIGHTS];
half4 _AdditionalLightsColor[MAX_VISIBLE_LIGHTS], _AdditionalLightsAttenuation[MAX_VISIBLE_LIGHTS];
half4 _AdditionalLightsSpotDir[MAX_VISIBLE_LIGHTS], unity_LightIndices[2];

struct Light { half3 direction; half3 color; float distanceAttenuation; half shadowAttenuation; uint layerMask; };
struct AmbientOcclusionFactor { half indirectAmbientOcclusion; half directAmbientOcclusion; };
struct BRDFData {
    half3 albedo; half3 diffuse; half3 specular; half reflectivity; half perceptualRoughness; half roughness;
    half roughness2; half grazingTerm; half normalizationTerm; half roughness2MinusOne;
};

float4 TransformWorldToShadowCoord(float3 world) { return float4(mul(_MainLightWorldToShadow[0], float4(world, 1)).xyz, 0); }
float4 GetShadowCoord(VertexPositionInputs at) { return TransformWorldToShadowCoord(at.positionWS); }
half MainLightRealtimeShadow(float4 at) {
#ifdef MAIN_LIGHT_CALCULATE_SHADOWS
    half lit = lerp(1, SAMPLE_TEXTURE2D_SHADOW(_MainLightShadowmapTexture, sampler_MainLightShadowmapTexture, at), _MainLightShadowParams.x);
    return at.z <= 0 || at.z >= 1 ? 1 : lit;
#else
    return 1;
#endif
}
half GetMainLightShadowFade(float3 world) {
    float3 away = world - _WorldSpaceCameraPos;
    return saturate(dot(away, away) * _MainLightShadowParams.z + _MainLightShadowParams.w);
}
#define GetShadowFade GetMainLightShadowFade
#define GetMainLightShadowStrength() _MainLightShadowParams.x
#define GetMainLightShadowParams() _MainLightShadowParams
half MainLightShadow(float4 at, float3 world, half4 mask, half4 channels) {
    return lerp(MainLightRealtimeShadow(at), 1, GetMainLightShadowFade(world));
}
half AdditionalLightRealtimeShadow(int index, float3 world, half3 direction = 0) { return 1; }
float3 ApplyShadowBias(float3 world, float3 normal, float3 light) {
    return world + light * _ShadowBias.x + normal * _ShadowBias.y * (1 - saturate(dot(light, normal)));
}

Light GetMainLight() {
    Light sun = { _MainLightPosition.xyz, _MainLightColor.rgb, unity_LightData.z, 1, _MainLightLayerMask };
    return sun;
}
Light GetMainLight(float4 at) { Light sun = GetMainLight(); sun.shadowAttenuation = MainLightRealtimeShadow(at); return sun; }
Light GetMainLight(float4 at, float3 world, half4 mask) { return GetMainLight(at); }
Light GetMainLight(InputData pixel, half4 mask, AmbientOcclusionFactor occlusion) { return GetMainLight(pixel.shadowCoord); }
int GetAdditionalLightsCount() { return int(min(_AdditionalLightsCount.x, unity_LightData.y)); }
Light GetAdditionalLight(uint nth, float3 world, half4 mask = 1) {
    int index = int(unity_LightIndices[nth / 4][nth % 4]);
    float3 towards = _AdditionalLightsPosition[index].xyz - world * _AdditionalLightsPosition[index].w;
    float square = max(dot(towards, towards), HALF_MIN);
    half4 shape = _AdditionalLightsAttenuation[index];
    half3 direction = towards * rsqrt(square);
    half cone = saturate(dot(_AdditionalLightsSpotDir[index].xyz, direction) * shape.z + shape.w);
    half reach = saturate(1 - Sq(square * shape.x));
    Light lamp = { direction, _AdditionalLightsColor[index].rgb, Sq(cone) * Sq(reach) / square, 1, 1 };
    return lamp;
}
Light GetAdditionalLight(uint nth, InputData pixel, half4 mask, AmbientOcclusionFactor occlusion) {
    return GetAdditionalLight(nth, pixel.positionWS);
}
#define LIGHT_LOOP_BEGIN(count) for (uint lightIndex = 0u; lightIndex < count; lightIndex++) {
#define LIGHT_LOOP_END }
#define IsMatchingLightLayer(a, b) (((a) & (b)) != 0)

half3 SampleSH(half3 normal) { return max(0, supplied_harmonics(normal)); }
half3 SampleSHVertex(half3 normal) { return 0; }
half3 SampleSHPixel(half3 from_vertex, half3 normal) { return SampleSH(normal); }
half3 SampleLightmap(float2 uv, half3 normal) { return 4.6 * unity_Lightmap.Sample(samplerunity_Lightmap, uv).rgb; }
#ifdef LIGHTMAP_ON
#define DECLARE_LIGHTMAP_OR_SH(uv, light, slot) float2 uv : TEXCOORD##slot
#define OUTPUT_LIGHTMAP_UV(uv, st, to) to.xy = uv.xy * st.xy + st.zw;
#define OUTPUT_SH(normal, to)
#define SAMPLE_GI(uv, light, normal) SampleLightmap(uv, normal)
#else
#define DECLARE_LIGHTMAP_OR_SH(uv, light, slot) half3 light : TEXCOORD##slot
#define OUTPUT_LIGHTMAP_UV(uv, st, to)
#define OUTPUT_SH(normal, to) to.xyz = SampleSH(normal)
#define SAMPLE_GI(uv, light, normal) (light)
#endif
#define SAMPLE_SHADOWMASK(uv) half4(1, 1, 1, 1);
#define CalculateShadowMask(pixel) half4(1, 1, 1, 1)
#define MixRealtimeAndBakedGI(...)
AmbientOcclusionFactor GetScreenSpaceAmbientOcclusion(float2 uv) { AmbientOcclusionFactor open = { 1, 1 }; return open; }
AmbientOcclusionFactor CreateAmbientOcclusionFactor(InputData pixel, SurfaceData surface) {
    AmbientOcclusionFactor factor = { surface.occlusion, 1 };
    return factor;
}
half3 GlossyEnvironmentReflection(half3 direction, half roughness, half occlusion) {
    return occlusion * supplied_reflection(direction, roughness);
}
half3 GlossyEnvironmentReflection(half3 direction, float3 world, half roughness, half occlusion, float2 uv = 0) {
    return GlossyEnvironmentReflection(direction, roughness, occlusion);
}

half3 DecodeHDREnvironment(half4 texel, half4 decoding) { return texel.rgb * decoding.x * lerp(1, texel.a, decoding.w); }
void InitializeBRDFData(half3 albedo, half metallic, half3 specular, half smoothness, inout half alpha, out BRDFData brdf) {
    brdf.albedo = albedo;
    brdf.reflectivity = lerp(0.04, 1, metallic);
    brdf.diffuse = albedo * (1 - brdf.reflectivity);
    brdf.specular = lerp(0.04, albedo, metallic);
    brdf.grazingTerm = saturate(smoothness + brdf.reflectivity);
    brdf.perceptualRoughness = 1 - smoothness;
    brdf.roughness = max(Sq(brdf.perceptualRoughness), 0.008);
    brdf.roughness2 = Sq(brdf.roughness);
    brdf.roughness2MinusOne = brdf.roughness2 - 1;
    brdf.normalizationTerm = 4 * brdf.roughness + 2;
}
void InitializeBRDFData(inout SurfaceData s, out BRDFData brdf) { InitializeBRDFData(s.albedo, s.metallic, s.specular, s.smoothness, s.alpha, brdf); }
half DirectBRDFSpecular(BRDFData brdf, half3 normal, half3 light, half3 view) { return supplied_highlight(normal, light, view, brdf.roughness); }
half3 EnvironmentBRDF(BRDFData brdf, half3 diffuse, half3 mirrored, half edge) {
    return diffuse * brdf.diffuse + mirrored * lerp(brdf.specular, brdf.grazingTerm, edge) / (brdf.roughness2 + 1);
}
half3 GlobalIllumination(BRDFData brdf, half3 baked, half occlusion, half3 normal, half3 view) {
    half3 mirrored = supplied_reflection(reflect(-view, normal), brdf.perceptualRoughness);
    return occlusion * EnvironmentBRDF(brdf, baked, mirrored, Pow4(1 - saturate(dot(normal, view))));
}
half3 GlobalIllumination(BRDFData brdf, half3 baked, half occlusion, float3 world, half3 normal, half3 view) {
    return GlobalIllumination(brdf, baked, occlusion, normal, view);
}
half3 LightingLambert(half3 colour, half3 light, half3 normal) { return colour * saturate(dot(normal, light)); }
half3 LightingSpecular(half3 colour, half3 light, half3 normal, half3 view, half4 specular, half power) {
    return colour * specular.rgb * pow(saturate(dot(normal, SafeNormalize(float3(light) + float3(view)))), power);
}
half3 supplied_radiance(Light light) { return light.color * light.distanceAttenuation * light.shadowAttenuation; }
half3 LightingPhysicallyBased(BRDFData brdf, Light light, half3 normal, half3 view) {
    half3 reflected = brdf.diffuse + brdf.specular * DirectBRDFSpecular(brdf, normal, light.direction, view);
    return reflected * LightingLambert(supplied_radiance(light), light.direction, normal);
}
#if defined(_ADDITIONAL_LIGHTS)
#define SUPPLIED_PIXEL_LIGHTS GetAdditionalLightsCount()
#else
#define SUPPLIED_PIXEL_LIGHTS 0
#endif
half3 VertexLighting(float3 world, half3 normal) {
    half3 sum = 0;
#ifdef _ADDITIONAL_LIGHTS_VERTEX
    for (int nth = 0; nth < GetAdditionalLightsCount(); nth++) {
        Light lamp = GetAdditionalLight(nth, world);
        sum += LightingLambert(supplied_radiance(lamp), lamp.direction, normal);
    }
#endif
    return sum;
}
half4 UniversalFragmentPBR(InputData pixel, SurfaceData s) {
    BRDFData brdf;
    InitializeBRDFData(s, brdf);
    half3 sum = s.emission + GlobalIllumination(brdf, pixel.bakedGI, s.occlusion, pixel.normalWS, pixel.viewDirectionWS);
    sum += LightingPhysicallyBased(brdf, GetMainLight(pixel.shadowCoord), pixel.normalWS, pixel.viewDirectionWS);
    for (int nth = 0; nth < SUPPLIED_PIXEL_LIGHTS; nth++)
        sum += LightingPhysicallyBased(brdf, GetAdditionalLight(nth, pixel.positionWS), pixel.normalWS, pixel.viewDirectionWS);
    return half4(sum, s.alpha);
}
half4 UniversalFragmentPBR(InputData pixel, half3 albedo, half metallic, half3 specular, half smoothness, half occlusion,
                           half3 emission, half alpha) {
    SurfaceData s = { albedo, specular, metallic, smoothness, half3(0, 0, 1), emission, occlusion, alpha, 0, 0 };
    return UniversalFragmentPBR(pixel, s);
}
half3 supplied_blinn_phong(Light light, InputData pixel, SurfaceData s) {
    half3 sum = s.albedo * LightingLambert(supplied_radiance(light), light.direction, pixel.normalWS);
#if defined(_SPECGLOSSMAP) || defined(_SPECULAR_COLOR)
    sum += LightingSpecular(supplied_radiance(light), light.direction, pixel.normalWS, pixel.viewDirectionWS,
                            half4(s.specular, 1), exp2(10 * s.smoothness + 1));
#endif
    return sum;
}
half4 UniversalFragmentBlinnPhong(InputData pixel, SurfaceData s) {
    half3 sum = s.emission + s.albedo * pixel.bakedGI + supplied_blinn_phong(GetMainLight(pixel.shadowCoord), pixel, s);
    for (int nth = 0; nth < SUPPLIED_PIXEL_LIGHTS; nth++) sum += supplied_blinn_phong(GetAdditionalLight(nth, pixel.positionWS), pixel, s);
    return half4(sum, s.alpha);
}
half4 UniversalFragmentBlinnPhong(InputData pixel, half3 albedo, half4 specular, half smoothness, half3 emission, half alpha,
                                  half3 normal = 0) {
    SurfaceData s = { albedo, specular.rgb, 0, smoothness, normal, emission, 1, alpha, 0, 0 };
    return UniversalFragmentBlinnPhong(pixel, s);
}
half4 UniversalFragmentBakedLit(InputData pixel, half3 colour, half alpha, half3 normal) {
    return half4(MixFog(colour * pixel.bakedGI, pixel.fogCoord), alpha);
}
