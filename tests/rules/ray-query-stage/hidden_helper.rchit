#version 460
#extension GL_EXT_ray_query : require
#extension GL_EXT_ray_tracing : require
#extension GL_EXT_ray_flags_primitive_culling : require
layout(primitive_culling);

layout(binding = 0) uniform accelerationStructureEXT scene;
layout(location = 0) rayPayloadInEXT vec4 color;

float trace(vec3 origin, vec3 way) {
    rayQueryEXT query;
    rayQueryInitializeEXT(query, scene, gl_RayFlagsOpaqueEXT | gl_RayFlagsSkipAABBEXT, 0xFFu, origin, 0.01, way, 50.0); //~ ray-query-stage
    rayQueryProceedEXT(query);
    return float(rayQueryGetIntersectionTypeEXT(query, true) != gl_RayQueryCommittedIntersectionNoneEXT);
}

void main() {
    vec3 origin = gl_WorldRayOriginEXT + gl_WorldRayDirectionEXT * gl_HitTEXT;
    color = vec4(trace(origin, vec3(0.0, 1.0, 0.0)) + trace(origin, vec3(1.0, 0.0, 0.0)));
}
