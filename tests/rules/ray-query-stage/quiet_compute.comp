#version 460
#extension GL_EXT_ray_query : require
#extension GL_EXT_ray_flags_primitive_culling : require
layout(primitive_culling);

layout(binding = 0) uniform accelerationStructureEXT scene;
layout(binding = 1, rgba8) writeonly uniform image2D target;
layout(local_size_x = 8, local_size_y = 8) in;

void main() {
    vec3 origin = vec3(gl_GlobalInvocationID);
    rayQueryEXT query;
    rayQueryInitializeEXT(query, scene, gl_RayFlagsOpaqueEXT | gl_RayFlagsSkipAABBEXT, 0xFFu, origin, 0.01, vec3(1.0), 50.0);
    rayQueryProceedEXT(query);
    imageStore(target, ivec2(gl_GlobalInvocationID.xy), vec4(rayQueryGetIntersectionTypeEXT(query, true) != gl_RayQueryCommittedIntersectionNoneEXT));
}
