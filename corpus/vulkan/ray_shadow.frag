#version 460
#extension GL_EXT_ray_query : require
// Forward shading with one shadow ray towards the sun.
precision mediump float;
precision highp int;

layout(set = 0, binding = 0) uniform accelerationStructureEXT world;
layout(set = 0, binding = 1) uniform Sun {
    highp vec3 direction;
    highp float reach;
    vec3 color;
    vec3 ambient;
} sun;
layout(set = 1, binding = 0) uniform mediump sampler2D albedoMap;

layout(location = 0) in highp vec3 inWorld;
layout(location = 1) in highp vec2 inUv;
layout(location = 2) in vec3 inNormal;

layout(location = 0) out vec4 outColor;

bool occluded(highp vec3 origin) {
    rayQueryEXT query;
    rayQueryInitializeEXT(query, world, gl_RayFlagsOpaqueEXT, 0xFFu, origin, 0.02, sun.direction, sun.reach);
    while (rayQueryProceedEXT(query)) {
    }
    return rayQueryGetIntersectionTypeEXT(query, true) != gl_RayQueryCommittedIntersectionNoneEXT;
}

void main() {
    vec3 albedo = texture(albedoMap, inUv).rgb;
    vec3 toSun = sun.direction;
    float light = max(dot(normalize(inNormal), toSun), 0.0);
    if (light > 0.0 && occluded(inWorld)) {
        light = 0.0;
    }
    outColor = vec4(albedo * (sun.ambient + sun.color * light), 1.0);
}
