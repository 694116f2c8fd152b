#version 460
#extension GL_EXT_ray_query : require
#extension GL_EXT_ray_flags_primitive_culling : require
// Ambient occlusion: one short ray per pixel, averaged over frames by a later pass.

layout(local_size_x = 8, local_size_y = 8) in;
layout(primitive_culling);

layout(set = 0, binding = 0) uniform accelerationStructureEXT world;
layout(set = 0, binding = 1) uniform highp sampler2D depthBuffer;
layout(set = 0, binding = 2) uniform mediump sampler2D normalBuffer;
layout(set = 0, binding = 3) uniform mediump sampler2D directionNoise; // 64x64 unit vectors
layout(set = 0, binding = 4, rgba8) writeonly uniform mediump image2D occlusion;

layout(push_constant) uniform Frame {
    mat4 pixelToWorld;
    ivec2 size;
    ivec2 noiseOffset;
    float radius;
} frame;

const uint RAY_FLAGS = gl_RayFlagsTerminateOnFirstHitEXT | gl_RayFlagsCullNoOpaqueEXT | gl_RayFlagsSkipAABBEXT;

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(pixel, frame.size))) {
        return;
    }

    vec4 position = frame.pixelToWorld * vec4(vec2(pixel) + 0.5, texelFetch(depthBuffer, pixel, 0).r, 1.0);
    mediump vec3 normal = texelFetch(normalBuffer, pixel, 0).xyz * 2.0 - 1.0;
    mediump vec3 noise = texelFetch(directionNoise, (pixel + frame.noiseOffset) & 63, 0).xyz * 2.0 - 1.0;
    vec3 direction = normalize(normal + noise * 0.95);

    rayQueryEXT query;
    rayQueryInitializeEXT(query, world, RAY_FLAGS, 0xFFu, position.xyz / position.w, 0.02, direction, frame.radius);
    rayQueryProceedEXT(query);

    bool open = rayQueryGetIntersectionTypeEXT(query, true) == gl_RayQueryCommittedIntersectionNoneEXT;
    imageStore(occlusion, pixel, vec4(open ? 1.0 : 0.0));
}
