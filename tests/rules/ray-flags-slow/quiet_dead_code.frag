#version 460
#extension GL_EXT_ray_query : require

layout(binding = 0) uniform accelerationStructureEXT scene;
layout(location = 0) in vec3 origin;
layout(location = 1) in vec3 direction;
layout(location = 0) out vec4 color;

const bool ENABLED = false;

void main() {
    color = vec4(0.0);
    if (ENABLED) {
        rayQueryEXT query;
        rayQueryInitializeEXT(query, scene, gl_RayFlagsOpaqueEXT, 0xFFu, origin, 0.01, direction, 50.0);
        while (rayQueryProceedEXT(query)) {}
        color = vec4(rayQueryGetIntersectionTypeEXT(query, true) != gl_RayQueryCommittedIntersectionNoneEXT);
    }
}
