#version 310 es
// A log-luminance histogram for auto-exposure. Each group counts in shared memory first.
precision highp float;

#define BIN_COUNT 64u

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba16f, binding = 0) readonly uniform mediump image2D u_scene;
layout(std430, binding = 1) buffer Histogram {
    uint bins[BIN_COUNT];
} histogram;

uniform vec2 u_logRamp; // maps log2 luminance to 0..1; x: scale, y: bias

shared uint s_bins[BIN_COUNT];

uint binOf(vec3 color) {
    float luminance = max(dot(color, vec3(0.2126, 0.7152, 0.0722)), 0.001);
    float position = clamp(log2(luminance) * u_logRamp.x + u_logRamp.y, 0.0, 1.0);
    return uint(position * float(BIN_COUNT - 1u));
}

void main() {
    s_bins[gl_LocalInvocationIndex] = 0u;
    memoryBarrierShared();
    barrier();

    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (all(lessThan(pixel, imageSize(u_scene)))) {
        atomicAdd(s_bins[binOf(imageLoad(u_scene, pixel).rgb)], 1u);
    }
    memoryBarrierShared();
    barrier();

    uint count = s_bins[gl_LocalInvocationIndex];
    if (count != 0u) {
        atomicAdd(histogram.bins[gl_LocalInvocationIndex], count);
    }
}
