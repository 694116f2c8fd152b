#version 460
#extension GL_EXT_ray_query : require

layout(binding = 0) uniform accelerationStructureEXT scene;
layout(location = 0) in vec3 origin;
layout(location = 1) in vec3 direction;
layout(location = 0) out vec4 color;
layout(constant_id = 0) const uint FLAGS = 1u;

void main() {
    rayQueryEXT query;
    rayQueryInitializeEXT(query, scene, FLAGS | gl_RayFlagsTerminateOnFirstHitEXT, 0xFFu, origin, 0.01, direction, 50.0);
    while (rayQueryProceedEXT(query)) {}
    color = vec4(rayQueryGetIntersectionTypeEXT(query, true) != gl_RayQueryCommittedIntersectionNoneEXT);
}
