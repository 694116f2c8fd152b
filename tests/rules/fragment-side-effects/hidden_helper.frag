#version 310 es
precision mediump float;

layout(binding = 0, rgba8) writeonly uniform mediump image2D u_copy;

in vec4 v_color;
out vec4 o_color;

vec4 keep(vec4 color) {
    imageStore(u_copy, ivec2(gl_FragCoord.xy), color); //~ fragment-side-effects
    return color;
}

void main() {
    o_color = keep(v_color);
}
