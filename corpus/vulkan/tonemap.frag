#version 450
// The last pass of the frame. Quality tiers switch effects with specialization constants.
precision mediump float;
precision highp int;

layout(constant_id = 0) const bool USE_BLOOM = true;
layout(constant_id = 1) const bool USE_VIGNETTE = true;
layout(constant_id = 2) const bool USE_GRADING = false;

layout(set = 0, binding = 0) uniform mediump sampler2D sceneColor;
layout(set = 0, binding = 1) uniform mediump sampler2D bloom;
layout(set = 0, binding = 2) uniform mediump sampler3D gradingTable;

layout(push_constant) uniform Settings {
    float exposure;
    float bloomStrength;
    float vignetteStrength;
} settings;

layout(location = 0) in highp vec2 inUv;
layout(location = 0) out vec4 outColor;

const float WHITE = 8.0;
const float TABLE_SIZE = 16.0;

// Extended Reinhard: WHITE maps to 1.
vec3 compress(vec3 color) {
    color = clamp(color, 0.0, WHITE);
    return color * (1.0 + color * (1.0 / (WHITE * WHITE))) / (1.0 + color);
}

void main() {
    vec3 color = texture(sceneColor, inUv).rgb;
    if (USE_BLOOM) {
        color += texture(bloom, inUv).rgb * settings.bloomStrength;
    }
    color = compress(color * settings.exposure);

    if (USE_GRADING) {
        color = texture(gradingTable, (sqrt(color) * (TABLE_SIZE - 1.0) + 0.5) / TABLE_SIZE).rgb;
    }
    if (USE_VIGNETTE) {
        vec2 offset = inUv - 0.5;
        color *= 1.0 - dot(offset, offset) * settings.vignetteStrength;
    }
    outColor = vec4(color, 1.0);
}
