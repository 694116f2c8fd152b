#version 460
#extension GL_EXT_ray_query : require
#extension GL_EXT_ray_flags_primitive_culling : require
layout(primitive_culling);

layout(binding = 0) uniform accelerationStructureEXT scene;
layout(location = 0) in vec3 origin;
layout(location = 1) in vec3 direction;
layout(location = 0) out vec4 color;

void main() {
    rayQueryEXT query;
    rayQueryInitializeEXT(query, scene, gl_RayFlagsSkipAABBEXT, 0xFFu, origin, 0.01, direction, 50.0);
    while (rayQueryProceedEXT(query)) {
        if (rayQueryGetIntersectionBarycentricsEXT(query, false).x > 0.5) {
            rayQueryConfirmIntersectionEXT(query);
        }
    }
    color = vec4(rayQueryGetIntersectionTypeEXT(query, true) != gl_RayQueryCommittedIntersectionNoneEXT);
}
