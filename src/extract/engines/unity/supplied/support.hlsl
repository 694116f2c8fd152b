// What the built-in pipeline puts before every CGPROGRAM.
#pragma once
#include "shadelint/variables.hlsl"
float4 _WorldSpaceLightPos0, _LightPositionRange, unity_4LightPosX0, unity_4LightPosY0, unity_4LightPosZ0;
float4 unity_LightPosition[8], unity_SpotDirection[8], unity_LightShadowBias;
half4 unity_4LightAtten0, unity_LightColor[8], unity_LightAtten[8], _LightShadowData, unity_Lightmap_HDR;
float4x4 unity_WorldToShadow[4];

#define UNITY_INITIALIZE_OUTPUT(type, name) name = (type)0;
#define UNITY_PROJ_COORD(coordinate) coordinate
#define UNITY_POSITION(name) float4 name : SV_POSITION
#define UNITY_VPOS_TYPE float4
#define UNITY_ATTEN_CHANNEL r
#define VFACE FACE
#define UNITY_SAMPLE_DEPTH(texel) (texel).r
#define UNITY_DECLARE_DEPTH_TEXTURE(name) sampler2D_float name
#define SAMPLE_DEPTH_TEXTURE(name, uv) tex2D(name, uv).r
#define SAMPLE_DEPTH_TEXTURE_PROJ(name, uv) tex2Dproj(name, uv).r
#define SAMPLE_DEPTH_TEXTURE_LOD(name, uv) tex2Dlod(name, uv).r
#define SAMPLE_RAW_DEPTH_TEXTURE(name, uv) tex2D(name, uv)
#define UNITY_DECLARE_SCREENSPACE_TEXTURE(name) sampler2D name;
#define UNITY_SAMPLE_SCREENSPACE_TEXTURE(name, uv) tex2D(name, uv)
#define UNITY_DECLARE_TEX2D(name) Texture2D name; SamplerState sampler##name
#define UNITY_DECLARE_TEX2D_HALF UNITY_DECLARE_TEX2D
#define UNITY_DECLARE_TEX2D_FLOAT(name) Texture2D<float4> name; SamplerState sampler##name
#define UNITY_DECLARE_TEX2D_NOSAMPLER(name) Texture2D name
#define UNITY_DECLARE_TEX2DARRAY(name) Texture2DArray name; SamplerState sampler##name
#define UNITY_DECLARE_TEX3D(name) Texture3D name; SamplerState sampler##name
#define UNITY_DECLARE_TEXCUBE(name) TextureCube name; SamplerState sampler##name
#define UNITY_SAMPLE_TEX2D(name, uv) name.Sample(sampler##name, uv)
#define UNITY_SAMPLE_TEX2D_LOD(name, uv, level) name.SampleLevel(sampler##name, uv, level)
#define UNITY_SAMPLE_TEX2D_SAMPLER(name, owner, uv) name.Sample(sampler##owner, uv)
#define UNITY_SAMPLE_TEX2DARRAY UNITY_SAMPLE_TEX2D
#define UNITY_SAMPLE_TEX2DARRAY_LOD UNITY_SAMPLE_TEX2D_LOD
#define UNITY_SAMPLE_TEX3D UNITY_SAMPLE_TEX2D
#define UNITY_SAMPLE_TEXCUBE UNITY_SAMPLE_TEX2D
#define UNITY_SAMPLE_TEXCUBE_LOD UNITY_SAMPLE_TEX2D_LOD
#define UNITY_PASS_TEXCUBE(name) name, sampler##name
#define UNITY_ARGS_TEXCUBE(name) TextureCube name, SamplerState sampler##name

float4 UnityObjectToClipPos(float3 point3) { return mul(unity_MatrixVP, mul(unity_ObjectToWorld, float4(point3, 1))); }
float4 UnityObjectToClipPos(float4 point4) { return UnityObjectToClipPos(point4.xyz); }
