// UnitySprites.cginc
#pragma once
#include "shadelint/cg.hlsl"
half4 _RendererColor, _Color;
half2 _Flip;
float _EnableExternalAlpha;
sampler2D _MainTex, _AlphaTex;
struct appdata_t { float4 vertex : POSITION; float4 color : COLOR; float2 texcoord : TEXCOORD0; };
struct v2f { float4 vertex : SV_POSITION; half4 color : COLOR; float2 texcoord : TEXCOORD0; };
float4 UnityFlipSprite(float3 local, half2 flip) { return float4(flip * local.xy, local.z, 1); }
half4 SampleSpriteTexture(float2 uv) { return tex2D(_MainTex, uv); }
v2f SpriteVert(appdata_t corner) {
    v2f result;
    result.texcoord = corner.texcoord;
    result.color = _RendererColor * _Color * corner.color;
    result.vertex = UnityObjectToClipPos(UnityFlipSprite(corner.vertex.xyz, _Flip));
    return result;
}
half4 SpriteFrag(v2f pixel) : SV_Target {
    half4 colour = pixel.color * SampleSpriteTexture(pixel.texcoord);
    return half4(colour.rgb * colour.a, colour.a);
}
