#version 460
#extension GL_EXT_ray_query : require

layout(binding = 0) uniform accelerationStructureEXT scene;
layout(location = 0) in vec3 origin;
layout(location = 1) in vec3 direction;
layout(location = 0) out vec4 color;

float trace(uint flags) {
    rayQueryEXT query;
    rayQueryInitializeEXT(query, scene, flags | gl_RayFlagsTerminateOnFirstHitEXT, 0xFFu, origin, 0.01, direction, 50.0);
    while (rayQueryProceedEXT(query)) {}
    return float(rayQueryGetIntersectionTypeEXT(query, true) != gl_RayQueryCommittedIntersectionNoneEXT);
}

void main() {
    color = vec4(trace(gl_RayFlagsOpaqueEXT) + trace(gl_RayFlagsCullNoOpaqueEXT));
}
