// Lighting.cginc, with the standard shader's utilities and lighting.
#pragma once
#include "shadelint/cg.hlsl"
#include "shadelint/lights.hlsl"
struct SurfaceOutput { half3 Albedo; half3 Normal; half3 Emission; half Specular; half Gloss; half Alpha; };
struct SurfaceOutputStandard {
    half3 Albedo; float3 Normal; half3 Emission; half Metallic; half Smoothness; half Occlusion; half Alpha;
};
struct SurfaceOutputStandardSpecular {
    half3 Albedo; half3 Specular; float3 Normal; half3 Emission; half Smoothness; half Occlusion; half Alpha;
};
struct Unity_GlossyEnvironmentData { half roughness; half3 reflUVW; };

#define Pow4(x) ((x) * (x) * (x) * (x))
#define Pow5(x) (Pow4(x) * (x))
#define DotClamped(a, b) saturate(dot(a, b))
#define LerpOneTo(value, share) lerp(1, value, share)
#define LerpWhiteTo(colour, share) lerp(half3(1, 1, 1), colour, share)
half3 UnpackScaleNormal(half4 texel, half scale) { return UnpackNormalWithScale(texel, scale); }
half3 BlendNormals(half3 a, half3 b) { return normalize(half3(a.xy + b.xy, a.z * b.z)); }
float3 Unity_SafeNormalize(float3 v) { return v * rsqrt(max(0.001, dot(v, v))); }
half OneMinusReflectivityFromMetallic(half metallic) { return 0.96 * (1 - metallic); }
half3 DiffuseAndSpecularFromMetallic(half3 albedo, half metallic, out half3 specular, out half diffuse_share) {
    diffuse_share = OneMinusReflectivityFromMetallic(metallic);
    specular = lerp(0.04, albedo, metallic);
    return diffuse_share * albedo;
}
half3 EnergyConservationBetweenDiffuseAndSpecular(half3 albedo, half3 specular, out half diffuse_share) {
    diffuse_share = 1 - max(specular.r, max(specular.g, specular.b));
    return diffuse_share * albedo;
}
half3 Unity_GlossyEnvironment(UNITY_ARGS_TEXCUBE(probe), half4 decoding, Unity_GlossyEnvironmentData at) {
    return DecodeHDR(probe.SampleLevel(samplerprobe, at.reflUVW, UNITY_SPECCUBE_LOD_STEPS * at.roughness), decoding);
}
UnityGI UnityGlobalIllumination(UnityGIInput scene, half occlusion, half3 normal) {
    UnityGI gi = (UnityGI)0;
    gi.light = scene.light;
    gi.light.color *= scene.atten;
    gi.indirect.diffuse = occlusion * (scene.ambient + supplied_harmonics(normal));
    return gi;
}

half4 UNITY_BRDF_PBS(half3 diffuse, half3 specular, half diffuse_share, half smoothness, float3 normal, float3 view,
                     UnityLight light, UnityIndirect indirect) {
    half roughness = (1 - smoothness) * (1 - smoothness), edge = 1 - saturate(dot(normal, view));
    half3 direct = (diffuse + specular * supplied_highlight(normal, light.dir, view, roughness)) * light.color;
    half3 mirrored = indirect.specular * lerp(specular, saturate(smoothness + 1 - diffuse_share), Pow4(edge));
    return half4(direct * saturate(dot(normal, light.dir)) + diffuse * indirect.diffuse + mirrored * (1 - 0.3 * roughness), 1);
}
half4 LightingLambert(SurfaceOutput s, UnityGI gi) {
    return half4(s.Albedo * (gi.indirect.diffuse + gi.light.color * max(0, dot(s.Normal, gi.light.dir))), s.Alpha);
}
half4 LightingBlinnPhong(SurfaceOutput s, half3 view, UnityGI gi) {
    float shine = s.Gloss * pow(max(0, dot(s.Normal, normalize(gi.light.dir + view))), 128 * s.Specular);
    return LightingLambert(s, gi) + half4(shine * gi.light.color * _SpecColor.rgb, 0);
}
half4 LightingStandard(SurfaceOutputStandard s, float3 view, UnityGI gi) {
    half3 specular;
    half share;
    half3 diffuse = DiffuseAndSpecularFromMetallic(s.Albedo, s.Metallic, specular, share);
    return half4(UNITY_BRDF_PBS(diffuse, specular, share, s.Smoothness, normalize(s.Normal), view, gi.light, gi.indirect).rgb, s.Alpha);
}
half4 LightingStandardSpecular(SurfaceOutputStandardSpecular s, float3 view, UnityGI gi) {
    half share;
    half3 diffuse = EnergyConservationBetweenDiffuseAndSpecular(s.Albedo, s.Specular, share);
    return half4(UNITY_BRDF_PBS(diffuse, s.Specular, share, s.Smoothness, normalize(s.Normal), view, gi.light, gi.indirect).rgb, s.Alpha);
}
void LightingStandard_GI(SurfaceOutputStandard s, UnityGIInput scene, inout UnityGI gi) {
    gi = UnityGlobalIllumination(scene, s.Occlusion, s.Normal);
    gi.indirect.specular = s.Occlusion * supplied_reflection(reflect(-scene.worldViewDir, s.Normal), 1 - s.Smoothness);
}
