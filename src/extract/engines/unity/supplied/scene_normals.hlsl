// DeclareNormalsTexture.hlsl
#pragma once
#include "shadelint/core.hlsl"
TEXTURE2D_FLOAT(_CameraNormalsTexture);
SAMPLER(sampler_CameraNormalsTexture);
float3 SampleSceneNormals(float2 uv) { return _CameraNormalsTexture.Sample(sampler_CameraNormalsTexture, uv).xyz; }
