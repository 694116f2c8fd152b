#version 450
// Frustum-culls bounding spheres and appends the survivors to an indirect draw.

layout(local_size_x = 64) in;

layout(set = 0, binding = 0) uniform Frustum {
    vec4 planes[6];
    uint objectCount;
} frustum;

layout(set = 0, binding = 1, std430) readonly buffer Bounds { vec4 spheres[]; };
layout(set = 0, binding = 2, std430) writeonly buffer Visible { uint visible[]; };
layout(set = 0, binding = 3, std430) buffer Command {
    uint indexCount;
    uint instanceCount;
} command;

shared uint groupCount;
shared uint groupBase;

bool inFrustum(vec4 sphere) {
    float nearest = 0.0;
    for (int i = 0; i < 6; ++i) {
        nearest = min(nearest, dot(frustum.planes[i], vec4(sphere.xyz, 1.0)));
    }
    return nearest >= -sphere.w;
}

void main() {
    if (gl_LocalInvocationIndex == 0u) {
        groupCount = 0u;
    }
    barrier();

    uint object = gl_GlobalInvocationID.x;
    bool keep = object < frustum.objectCount && inFrustum(spheres[object]);
    uint slot = 0u;
    if (keep) {
        slot = atomicAdd(groupCount, 1u);
    }
    barrier();

    if (gl_LocalInvocationIndex == 0u) {
        groupBase = atomicAdd(command.instanceCount, groupCount);
    }
    barrier();

    if (keep) {
        visible[groupBase + slot] = object;
    }
}
