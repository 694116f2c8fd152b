#version 310 es

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0) uniform mediump sampler2D u_source;
layout(std430, binding = 1) buffer Bins { uint bins[256]; };

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    atomicAdd(bins[uint(texelFetch(u_source, pixel, 0).g * 255.0)], 1u); //~ atomic-contention
}
