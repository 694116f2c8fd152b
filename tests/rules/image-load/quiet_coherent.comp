#version 310 es

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0, rgba8) coherent readonly uniform mediump image2D u_source;
layout(binding = 1, rgba8) writeonly uniform mediump image2D u_target;

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    vec4 sum = imageLoad(u_source, pixel);
    imageStore(u_target, pixel, sum);
}
