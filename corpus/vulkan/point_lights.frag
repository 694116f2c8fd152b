#version 450
#extension GL_GOOGLE_include_directive : require
// Interior props, lit by the point lights that the game picked for this draw.
precision mediump float;
precision highp int;

#include "common/lighting.glsl"

struct PointLight {
    highp vec4 position; // w: one over the squared radius
    vec4 color;
};

layout(set = 0, binding = 1) uniform Lights {
    highp vec3 eye;
    int count;
    vec3 ambient;
    PointLight points[8];
} lights;

layout(set = 1, binding = 0) uniform mediump sampler2D albedoMap; // alpha: roughness

layout(location = 0) in highp vec3 inWorld;
layout(location = 1) in highp vec2 inUv;
layout(location = 2) in vec3 inNormal;

layout(location = 0) out vec4 outColor;

void main() {
    vec4 texel = texture(albedoMap, inUv);
    Surface surface = makeSurface(texel.rgb, normalize(inNormal), texel.a, 0.0);
    vec3 view = normalize(lights.eye - inWorld);

    vec3 color = surface.diffuse * lights.ambient;
    for (int i = 0; i < lights.count; ++i) {
        highp vec3 toLight = lights.points[i].position.xyz - inWorld;
        highp float squared = max(dot(toLight, toLight), 0.0001);
        vec3 direction = toLight * inversesqrt(squared);
        float falloff = max(1.0 - squared * lights.points[i].position.w, 0.0);
        color += reflectance(surface, view, direction) * lights.points[i].color.rgb * (falloff * falloff);
    }
    outColor = vec4(color, 1.0);
}
