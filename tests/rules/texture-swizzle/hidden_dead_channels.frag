#version 300 es
precision mediump float;

uniform mediump sampler2D u_normals;

in highp vec2 v_uv;
out vec4 o_color;

float coverage(vec4 texel) {
    return texel.a;
}

void main() {
    vec4 texel = texture(u_normals, v_uv); //~ texture-swizzle
    o_color = vec4(coverage(texel));
}
