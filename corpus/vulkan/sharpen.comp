#version 450
#extension GL_EXT_shader_explicit_arithmetic_types_float16 : require
// Sharpens the tone-mapped image, less where the local contrast is already high.

layout(local_size_x = 8, local_size_y = 8) in;

layout(set = 0, binding = 0) uniform mediump sampler2D source;
layout(set = 0, binding = 1, rgba8) writeonly uniform mediump image2D target;

layout(push_constant) uniform Settings {
    ivec2 lastPixel;
    float strength;
} settings;

f16vec4 fetch(ivec2 pixel) {
    return f16vec4(texelFetch(source, clamp(pixel, ivec2(0), settings.lastPixel), 0));
}

float16_t luma(f16vec4 color) {
    return color.r * 0.25hf + color.g * 0.625hf + color.b * 0.125hf;
}

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThan(pixel, settings.lastPixel))) {
        return;
    }

    f16vec4 center = fetch(pixel);
    f16vec4 left = fetch(pixel + ivec2(-1, 0));
    f16vec4 right = fetch(pixel + ivec2(1, 0));
    f16vec4 above = fetch(pixel + ivec2(0, -1));
    f16vec4 below = fetch(pixel + ivec2(0, 1));

    float16_t across = abs(luma(left) - luma(right));
    float16_t down = abs(luma(above) - luma(below));
    float16_t amount = float16_t(settings.strength) * (1.0hf - max(across, down));

    f16vec4 detail = center - (left + right + above + below) * 0.25hf;
    imageStore(target, pixel, vec4(center + detail * amount));
}
