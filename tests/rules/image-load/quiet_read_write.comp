#version 310 es

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0, r32f) uniform highp image2D u_heat;

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    imageStore(u_heat, pixel, imageLoad(u_heat, pixel) * 0.5);
}
