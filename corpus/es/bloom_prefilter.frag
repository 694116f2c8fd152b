#version 300 es
// The first bloom pass: shrink the scene and keep what is brighter than the threshold.
precision mediump float;

uniform mediump sampler2D u_scene;
uniform highp vec2 u_texel;
uniform float u_threshold;

in highp vec2 v_uv;

layout(location = 0) out vec4 o_color;

// Caps single bright texels, which would flicker as they move.
const float MAX_BRIGHTNESS = 32.0;

vec3 tap(highp vec2 offset) {
    return min(texture(u_scene, v_uv + offset * u_texel).rgb, MAX_BRIGHTNESS);
}

void main() {
    vec3 color = tap(vec2(-1.0, -1.0)) + tap(vec2(1.0, -1.0));
    color += tap(vec2(-1.0, 1.0)) + tap(vec2(1.0, 1.0));

    float peak = max(color.r, max(color.g, color.b)) * 0.25;
    float excess = max(peak - u_threshold, 0.0);
    o_color = vec4(color * (0.25 * excess / max(peak, 0.01)), 1.0);
}
