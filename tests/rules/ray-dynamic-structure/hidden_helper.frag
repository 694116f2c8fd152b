#version 460
#extension GL_EXT_ray_query : require

layout(binding = 0) uniform accelerationStructureEXT scenes[2];
layout(location = 0) in vec3 origin;
layout(location = 1) in vec3 direction;
layout(location = 0) out vec4 color;

int floorOf(vec3 place) {
    return int(place.y) & 1;
}

void main() {
    const uint flags = gl_RayFlagsTerminateOnFirstHitEXT | gl_RayFlagsOpaqueEXT;
    rayQueryEXT query;
    rayQueryInitializeEXT(query, scenes[floorOf(origin)], flags, 0xFFu, origin, 0.01, direction, 50.0); //~ ray-dynamic-structure
    rayQueryProceedEXT(query);
    color = vec4(float(rayQueryGetIntersectionTypeEXT(query, true)));
}
