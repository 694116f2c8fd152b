// UnityUI.cginc
#pragma once
float UnityGet2DClipping(float2 at, float4 rectangle) {
    float2 is_within = step(rectangle.xy, at) * step(at, rectangle.zw);
    return is_within.x * is_within.y;
}
half3 UIGammaToLinear(half3 colour) {
    half3 curve = colour * (colour * (0.266 * colour + 0.737) - 0.01) + 0.003;
    return colour < 0.0725 ? 0.085 * colour : curve;
}
half4 UnityGetUIDiffuseColor(float2 uv, sampler2D colours, sampler2D alphas, half4 added) {
    return half4(tex2D(colours, uv).rgb + added.rgb, tex2D(alphas, uv).r + added.a);
}
