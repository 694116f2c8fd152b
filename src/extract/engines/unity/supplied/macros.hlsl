// The platform and instancing macros that every pipeline has.
#pragma once
#define TRANSFORM_TEX(uv, image) (image##_ST.zw + (uv).xy * image##_ST.xy)

#ifdef SHADER_API_VULKAN
#define UNITY_REVERSED_Z 1
#define UNITY_UV_STARTS_AT_TOP 1
#define UNITY_NEAR_CLIP_VALUE (1.0)
#define UNITY_Z_0_FAR_FROM_CLIPSPACE(z) max(_ProjectionParams.z * (1.0 - (z) / _ProjectionParams.y), 0)
#else
#define UNITY_NEAR_CLIP_VALUE (-1.0)
#define UNITY_Z_0_FAR_FROM_CLIPSPACE(z) (z)
#endif

#define CBUFFER_START(name) cbuffer name {
#define CBUFFER_END };
#define UNITY_BRANCH [branch]
#define UNITY_FLATTEN [flatten]
#define UNITY_UNROLL [unroll]
#define UNITY_LOOP [loop]
#define UNITY_UNROLLX(count) [unroll(count)]
#define UNITY_SPECCUBE_LOD_STEPS 6

// One instance is drawn, for one eye.
#define unity_StereoEyeIndex 0
#define UNITY_VERTEX_INPUT_INSTANCE_ID
#define UNITY_VERTEX_OUTPUT_STEREO
#define UNITY_VERTEX_OUTPUT_STEREO_EYE_INDEX
#define UNITY_SETUP_INSTANCE_ID(vertex)
#define UNITY_TRANSFER_INSTANCE_ID(from, to)
#define UNITY_INITIALIZE_VERTEX_OUTPUT_STEREO(to)
#define UNITY_INITIALIZE_OUTPUT_STEREO_EYE_INDEX(to)
#define UNITY_TRANSFER_VERTEX_OUTPUT_STEREO(from, to)
#define UNITY_SETUP_STEREO_EYE_INDEX_POST_VERTEX(from)
#define UNITY_INSTANCING_BUFFER_START(name) cbuffer name {
#define UNITY_INSTANCING_BUFFER_END(name) };
#define UNITY_DEFINE_INSTANCED_PROP(type, name) type name;
#define UNITY_ACCESS_INSTANCED_PROP(buffer, name) name
#define UnityStereoTransformScreenSpaceTex(uv) (uv)
#define TransformStereoScreenSpaceTex(uv, w) (uv)
#define UnityStereoScreenSpaceUVAdjust(uv, st) ((uv).xy * (st).xy + (st).zw)
