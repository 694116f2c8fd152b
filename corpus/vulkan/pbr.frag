#version 450
#extension GL_GOOGLE_include_directive : require
// Metallic-roughness material under a sun and a prefiltered environment.
precision mediump float;
precision highp int;

#include "common/lighting.glsl"

layout(set = 0, binding = 1) uniform Scene {
    highp vec3 eye;
    vec3 sunDirection;
    vec3 sunColor;
    vec3 skyColor;
    vec3 groundColor;
    float environmentLevels;
} scene;

layout(set = 0, binding = 2) uniform mediump samplerCube environment;
layout(set = 1, binding = 0) uniform mediump sampler2D albedoMap;
layout(set = 1, binding = 1) uniform mediump sampler2D normalMap;
layout(set = 1, binding = 2) uniform mediump sampler2D materialMap; // occlusion, roughness, metallic

layout(location = 0) in highp vec3 inWorld;
layout(location = 1) in highp vec2 inUv;
layout(location = 2) in vec3 inNormal;
layout(location = 3) in vec4 inTangent;

layout(location = 0) out vec4 outColor;

vec3 shadingNormal() {
    vec3 bump = texture(normalMap, inUv).xyz * 2.0 - 1.0;
    vec3 bitangent = cross(inNormal, inTangent.xyz) * inTangent.w;
    return normalize(inTangent.xyz * bump.x + bitangent * bump.y + inNormal * bump.z);
}

void main() {
    vec3 material = texture(materialMap, inUv).rgb;
    Surface surface = makeSurface(texture(albedoMap, inUv).rgb, shadingNormal(), material.g, material.b);
    vec3 view = normalize(scene.eye - inWorld);

    vec3 mirrored = reflect(-view, surface.normal);
    vec3 ambient = surface.diffuse * hemisphere(surface.normal, scene.groundColor, scene.skyColor);
    ambient += surface.specular * textureLod(environment, mirrored, surface.roughness * scene.environmentLevels).rgb;

    vec3 direct = reflectance(surface, view, scene.sunDirection) * scene.sunColor;
    outColor = vec4(direct + ambient * material.r, 1.0);
}
