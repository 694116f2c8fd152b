#version 460
#extension GL_EXT_ray_query : require

layout(binding = 0) uniform accelerationStructureEXT scene;
layout(location = 0) in vec3 origin;
layout(location = 1) in vec3 direction;
layout(location = 0) out vec4 color;

const float FAR = 1000.0;

void main() {
    const uint flags = gl_RayFlagsTerminateOnFirstHitEXT | gl_RayFlagsOpaqueEXT;
    rayQueryEXT query;
    rayQueryInitializeEXT(query, scene, flags, 0xFFu, origin, 0.01, direction, FAR * FAR); //~ ray-length
    rayQueryProceedEXT(query);
    color = vec4(float(rayQueryGetIntersectionTypeEXT(query, true)));
}
