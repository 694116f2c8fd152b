#version 460
#extension GL_EXT_ray_query : require

layout(binding = 0) uniform accelerationStructureEXT scene;
layout(location = 0) in vec3 origin;
layout(location = 1) in vec3 direction;
layout(location = 0) out vec4 color;
layout(push_constant) uniform Settings { uint flags; int count; };

#define START(query) rayQueryInitializeEXT(query, scene, flags, 0xFFu, origin, 0.01, direction, 50.0)

void main() {
    rayQueryEXT query;
    START(query); //~ ray-flags-dynamic
    while (rayQueryProceedEXT(query)) {}
    color = vec4(rayQueryGetIntersectionTypeEXT(query, true) != gl_RayQueryCommittedIntersectionNoneEXT);
}
