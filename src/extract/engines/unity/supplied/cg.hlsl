// UnityCG.cginc
#pragma once
#include "shadelint/support.hlsl"
#define UNITY_CG_INCLUDED
#define UNITY_PI 3.14159265
#define UNITY_TWO_PI 6.28318531
#define UNITY_FOUR_PI 12.5663706
#define UNITY_HALF_PI 1.57079633
#define UNITY_INV_PI 0.318309886
#define UNITY_INV_TWO_PI 0.159154943
#define UNITY_INV_HALF_PI 0.636619772
#define UNITY_HALF_MIN 6.1035156e-5
#define SCALED_NORMAL v.normal
#define UNITY_OPAQUE_ALPHA(alpha) alpha = 1
#ifdef UNITY_COLORSPACE_GAMMA
#define unity_ColorSpaceGrey half4(0.5, 0.5, 0.5, 0.5)
#define unity_ColorSpaceDouble half4(2, 2, 2, 2)
#define IsGammaSpace() true
#else
#define unity_ColorSpaceGrey half4(0.214, 0.214, 0.214, 0.5)
#define unity_ColorSpaceDouble half4(4.595, 4.595, 4.595, 2)
#define IsGammaSpace() false
#endif
#define unity_ColorSpaceDielectricSpec half4(0.04, 0.04, 0.04, 0.96)
#define unity_ColorSpaceLuminance half4(0.22, 0.707, 0.071, 0)
#if defined(DIRECTIONAL) || defined(DIRECTIONAL_COOKIE)
#define USING_DIRECTIONAL_LIGHT
#endif

struct appdata_base { float4 vertex : POSITION; float3 normal : NORMAL; float4 texcoord : TEXCOORD0; };
struct appdata_tan { float4 vertex : POSITION; float4 tangent : TANGENT; float3 normal : NORMAL; float4 texcoord : TEXCOORD0; };
struct appdata_full {
    float4 vertex : POSITION; float4 tangent : TANGENT; float3 normal : NORMAL; half4 color : COLOR;
    float4 texcoord : TEXCOORD0; float4 texcoord1 : TEXCOORD1; float4 texcoord2 : TEXCOORD2; float4 texcoord3 : TEXCOORD3;
};
struct appdata_img { float4 vertex : POSITION; half2 texcoord : TEXCOORD0; };
struct v2f_img { float4 pos : SV_POSITION; half2 uv : TEXCOORD0; };
v2f_img vert_img(appdata_img corner) {
    v2f_img result;
    result.uv = corner.texcoord;
    result.pos = UnityObjectToClipPos(corner.vertex);
    return result;
}

float4 UnityWorldToClipPos(float3 world) { return mul(unity_MatrixVP, float4(world, 1)); }
float4 UnityViewToClipPos(float3 view) { return mul(UNITY_MATRIX_P, float4(view, 1)); }
float3 UnityWorldToViewPos(float3 world) { return mul(unity_MatrixV, float4(world, 1)).xyz; }
float3 UnityObjectToViewPos(float3 local) { return mul(unity_MatrixV, mul(unity_ObjectToWorld, float4(local, 1))).xyz; }
float3 UnityObjectToViewPos(float4 local) { return UnityObjectToViewPos(local.xyz); }
float3 UnityObjectToWorldDir(float3 local) { return normalize(mul((float3x3)unity_ObjectToWorld, local)); }
float3 UnityWorldToObjectDir(float3 world) { return normalize(mul((float3x3)unity_WorldToObject, world)); }
float3 UnityObjectToWorldNormal(float3 local) { return normalize(mul(local, (float3x3)unity_WorldToObject)); }
float3 UnityWorldSpaceViewDir(float3 world) { return _WorldSpaceCameraPos - world; }
float3 UnityWorldSpaceLightDir(float3 world) { return _WorldSpaceLightPos0.xyz - _WorldSpaceLightPos0.w * world; }
float3 WorldSpaceViewDir(float4 local) { return UnityWorldSpaceViewDir(mul(unity_ObjectToWorld, local).xyz); }
float3 WorldSpaceLightDir(float4 local) { return UnityWorldSpaceLightDir(mul(unity_ObjectToWorld, local).xyz); }
float3 ObjSpaceViewDir(float4 local) { return mul(unity_WorldToObject, float4(_WorldSpaceCameraPos, 1)).xyz - local.xyz; }
float3 ObjSpaceLightDir(float4 local) {
    return mul(unity_WorldToObject, _WorldSpaceLightPos0).xyz - _WorldSpaceLightPos0.w * local.xyz;
}
float2 TransformViewToProjection(float2 view) { return mul((float2x2)UNITY_MATRIX_P, view); }
float3 TransformViewToProjection(float3 view) { return mul((float3x3)UNITY_MATRIX_P, view); }
#define TANGENT_SPACE_ROTATION \
    float3 binormal = v.tangent.w * cross(normalize(v.normal), normalize(v.tangent.xyz)); \
    float3x3 rotation = float3x3(v.tangent.xyz, binormal, v.normal)
#define COMPUTE_EYEDEPTH(depth) depth = -UnityObjectToViewPos(v.vertex).z
#define COMPUTE_DEPTH_01 (-UnityObjectToViewPos(v.vertex).z * _ProjectionParams.w)
#define COMPUTE_VIEW_NORMAL normalize(mul((float3x3)UNITY_MATRIX_IT_MV, v.normal))
#define DECODE_EYEDEPTH(depth) LinearEyeDepth(depth)

float4 ComputeScreenPos(float4 clip4) {
    return float4(0.5 * (float2(clip4.x, clip4.y * _ProjectionParams.x) + clip4.w), clip4.zw);
}
#define ComputeNonStereoScreenPos ComputeScreenPos
float4 ComputeGrabScreenPos(float4 clip4) { return float4(0.5 * (clip4.xy + clip4.w), clip4.zw); }
float4 UnityPixelSnap(float4 clip4) {
    float2 centre = 0.5 * _ScreenParams.xy;
    return float4(round(clip4.xy / clip4.w * centre) / centre * clip4.w, clip4.zw);
}
float Linear01Depth(float stored) { return 1 / (stored * _ZBufferParams.x + _ZBufferParams.y); }
float LinearEyeDepth(float stored) { return 1 / (stored * _ZBufferParams.z + _ZBufferParams.w); }

half Luminance(half3 colour) { return dot(colour, unity_ColorSpaceLuminance.rgb); }
half LinearRgbToLuminance(half3 colour) { return dot(colour, half3(0.2126, 0.7152, 0.0722)); }
half3 GammaToLinearSpace(half3 colour) { return colour * (0.0125 + colour * (0.682 + 0.305 * colour)); }
half3 LinearToGammaSpace(half3 colour) { return max(0, pow(max(colour, 0), 1 / 2.4) * 1.055 - 0.055); }
float GammaToLinearSpaceExact(float value) { return value < 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4); }
float LinearToGammaSpaceExact(float value) { return value < 0.0031308 ? value * 12.92 : pow(value, 1 / 2.4) * 1.055 - 0.055; }
half3 UnpackNormal(half4 texel) { return 2 * texel.xyz - 1; }
half3 UnpackNormalWithScale(half4 texel, float scale) { return UnpackNormal(texel) * half3(scale, scale, 1); }
half3 DecodeHDR(half4 texel, half4 decoding) { return texel.rgb * decoding.x * lerp(1, texel.a, decoding.w); }
half3 DecodeLightmap(half4 texel) { return texel.rgb * unity_Lightmap_HDR.x; }
half3 DecodeRealtimeLightmap(half4 texel) { return DecodeLightmap(texel); }
float DecodeFloatRG(float2 bytes) { return bytes.x + bytes.y / 255; }
float DecodeFloatRGBA(float4 bytes) { return dot(bytes, 1 / float4(1, 255, 65025, 16581375)); }
float2 EncodeFloatRG(float value) { float2 bytes = frac(value * float2(1, 255)); return bytes - float2(bytes.y / 255, 0); }
float4 EncodeFloatRGBA(float value) {
    float4 bytes = frac(value * float4(1, 255, 65025, 16581375));
    return bytes - bytes.yzww / 255;
}
float3 DecodeViewNormalStereo(float4 texel) {
    float2 plane = 3.555 * texel.xy - 1.778;
    float scale = 2 / (dot(plane, plane) + 1);
    return float3(scale * plane, scale - 1);
}
float2 EncodeViewNormalStereo(float3 normal) { return 0.281 * normal.xy / (normal.z + 1) + 0.5; }
float4 EncodeDepthNormal(float depth, float3 normal) { return float4(EncodeViewNormalStereo(normal), EncodeFloatRG(depth)); }
void DecodeDepthNormal(float4 texel, out float depth, out float3 normal) {
    normal = DecodeViewNormalStereo(texel);
    depth = DecodeFloatRG(texel.zw);
}
float2 ParallaxOffset(half height, half scale, half3 view) {
    float3 unit = normalize(view);
    return (height - 0.5) * scale * unit.xy / (unit.z + 0.42);
}

half3 ShadeSH9(half4 normal) { return supplied_harmonics(normal.xyz); }
float3 Shade4PointLights(float4 xs, float4 ys, float4 zs, float3 first, float3 second, float3 third, float3 fourth,
                         float4 falloffs, float3 world, float3 normal) {
    xs -= world.x; ys -= world.y; zs -= world.z;
    float4 squares = max(xs * xs + ys * ys + zs * zs, 1e-6);
    float4 lit = max(0, (xs * normal.x + ys * normal.y + zs * normal.z) * rsqrt(squares)) / (1 + squares * falloffs);
    return first * lit.x + second * lit.y + third * lit.z + fourth * lit.w;
}

#if defined(FOG_LINEAR) || defined(FOG_EXP) || defined(FOG_EXP2)
#define UNITY_FOG_COORDS(slot) float fogCoord : TEXCOORD##slot;
#define UNITY_CALC_FOG_FACTOR(depth) float unityFogFactor = (depth) * unity_FogParams.z + unity_FogParams.w
#define UNITY_TRANSFER_FOG(to, clip4) UNITY_CALC_FOG_FACTOR((clip4).z); to.fogCoord = unityFogFactor
#define UNITY_APPLY_FOG_COLOR(factor, colour, fog) colour.rgb = lerp((fog).rgb, (colour).rgb, saturate(factor))
#else
#define UNITY_FOG_COORDS(slot)
#define UNITY_CALC_FOG_FACTOR(z) float unityFogFactor = 0
#define UNITY_TRANSFER_FOG(to, clip4)
#define UNITY_APPLY_FOG_COLOR(factor, colour, fog)
#endif
#define UNITY_APPLY_FOG(factor, colour) UNITY_APPLY_FOG_COLOR(factor, colour, unity_FogColor)
#define UNITY_FOG_LERP_COLOR(colour, fog, factor) colour.rgb = lerp((fog).rgb, (colour).rgb, saturate(factor))
#define UNITY_APPLY_DITHER_CROSSFADE(pixel)

float4 UnityApplyLinearShadowBias(float4 clip4) {
    float pushed = clip4.z + saturate(unity_LightShadowBias.x / clip4.w);
    return float4(clip4.xy, lerp(pushed, max(pushed, -clip4.w), unity_LightShadowBias.y), clip4.w);
}
float4 UnityClipSpaceShadowCasterPos(float4 local, float3 normal) {
    float3 world = mul(unity_ObjectToWorld, local).xyz;
    if (unity_LightShadowBias.z != 0) {
        float3 outwards = UnityObjectToWorldNormal(normal);
        float facing = dot(outwards, normalize(UnityWorldSpaceLightDir(world)));
        world -= outwards * unity_LightShadowBias.z * sqrt(1 - facing * facing);
    }
    return UnityWorldToClipPos(world);
}
float4 UnityClipSpaceShadowCasterPos(float3 local, float3 normal) { return UnityClipSpaceShadowCasterPos(float4(local, 1), normal); }
#define V2F_SHADOW_CASTER_NOPOS
#define V2F_SHADOW_CASTER float4 pos : SV_POSITION
#define TRANSFER_SHADOW_CASTER_NOPOS(to, clip4) clip4 = UnityApplyLinearShadowBias(UnityClipSpaceShadowCasterPos(v.vertex, v.normal));
#define TRANSFER_SHADOW_CASTER_NORMALOFFSET(to) TRANSFER_SHADOW_CASTER_NOPOS(to, to.pos)
#define TRANSFER_SHADOW_CASTER(to) to.pos = UnityApplyLinearShadowBias(UnityObjectToClipPos(v.vertex));
#define SHADOW_CASTER_FRAGMENT(from) return 0;
