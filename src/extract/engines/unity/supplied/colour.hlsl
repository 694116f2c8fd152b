// Color.hlsl of the core library, and Colors.hlsl of the post-processing stack.
#pragma once
half Luminance(half3 colour) { return dot(colour, half3(0.2126, 0.7152, 0.0722)); }
half Luminance(half4 colour) { return Luminance(colour.rgb); }
half3 SRGBToLinear(half3 colour) { return colour < 0.04045 ? colour / 12.92 : pow(abs((colour + 0.055) / 1.055), 2.4); }
half3 LinearToSRGB(half3 colour) { return colour < 0.0031308 ? colour * 12.92 : pow(abs(colour), 1 / 2.4) * 1.055 - 0.055; }
half4 SRGBToLinear(half4 colour) { return half4(SRGBToLinear(colour.rgb), colour.a); }
half4 LinearToSRGB(half4 colour) { return half4(LinearToSRGB(colour.rgb), colour.a); }
half3 FastSRGBToLinear(half3 colour) { return colour * (0.0125 + colour * (0.682 + 0.305 * colour)); }
half3 FastLinearToSRGB(half3 colour) { return saturate(pow(abs(colour), 1 / 2.4) * 1.055 - 0.055); }
half3 RgbToHsv(half3 colour) {
    half most = max(colour.r, max(colour.g, colour.b)), span = most - min(colour.r, min(colour.g, colour.b));
    half3 hues = (colour.gbr - colour.brg) / (6 * span + 1e-4) + half3(1, 1.0 / 3, 2.0 / 3);
    return half3(frac(most == colour.r ? hues.r : most == colour.g ? hues.g : hues.b), span / (most + 1e-4), most);
}
half3 HsvToRgb(half3 hsv) {
    half3 pure = saturate(abs(6 * frac(hsv.x + half3(0, 2.0 / 3, 1.0 / 3)) - 3) - 1);
    return hsv.z * lerp(1, pure, hsv.y);
}
