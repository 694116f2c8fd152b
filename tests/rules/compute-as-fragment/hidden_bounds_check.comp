#version 310 es

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0) uniform mediump sampler2D u_source;
layout(binding = 1, rgba8) writeonly uniform mediump image2D u_target;

void put(ivec2 pixel, vec4 color) {
    imageStore(u_target, pixel, color * color); //~ compute-as-fragment
}

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(pixel, imageSize(u_target)))) {
        return;
    }
    put(pixel, texelFetch(u_source, pixel, 0));
}
