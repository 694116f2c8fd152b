#version 310 es

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0, rgba8) readonly uniform mediump image2D u_source;
layout(binding = 1, rgba8) writeonly uniform mediump image2D u_target;

#define LOAD(p) imageLoad(u_source, p)

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    vec4 sum = LOAD(pixel); //~ image-load
    sum += LOAD(pixel + 1);
    imageStore(u_target, pixel, sum);
}
