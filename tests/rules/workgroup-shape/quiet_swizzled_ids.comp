#version 310 es

layout(local_size_x = 64) in;
layout(binding = 0) uniform mediump sampler2D u_source;
layout(binding = 1, rgba8) writeonly uniform mediump image2D u_target;

void main() {
    uint local = gl_LocalInvocationIndex;
    ivec2 pixel = ivec2(gl_WorkGroupID.xy * 8u + uvec2(local & 7u, local >> 3u));
    imageStore(u_target, pixel, texelFetch(u_source, pixel, 0));
}
