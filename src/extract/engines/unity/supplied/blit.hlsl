// Blit.hlsl
#pragma once
#include "shadelint/core.hlsl"
#include "shadelint/colour.hlsl"
TEXTURE2D(_BlitTexture);
float4 _BlitScaleBias, _BlitTexture_TexelSize;
float _BlitMipLevel;
struct Attributes { uint vertexID : SV_VertexID; };
struct Varyings { float4 positionCS : SV_POSITION; float2 texcoord : TEXCOORD0; };
Varyings Vert(Attributes corner) {
    Varyings result;
    result.texcoord = GetFullScreenTriangleTexCoord(corner.vertexID) * _BlitScaleBias.xy + _BlitScaleBias.zw;
    result.positionCS = GetFullScreenTriangleVertexPosition(corner.vertexID);
    return result;
}
