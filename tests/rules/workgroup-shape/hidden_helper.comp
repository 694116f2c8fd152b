#version 310 es

layout(local_size_x = 32) in; //~ workgroup-shape
layout(binding = 0) uniform mediump sampler2D u_source;
layout(binding = 1, rgba8) writeonly uniform mediump image2D u_target;
uniform vec2 u_texel;

vec4 fetch(ivec2 pixel) {
    return textureLod(u_source, (vec2(pixel) + 0.5) * u_texel, 0.0);
}

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    imageStore(u_target, pixel, fetch(pixel));
}
