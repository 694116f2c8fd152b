#version 300 es
precision highp float;

// shadelint: texture(format = rgba32f)
uniform mediump sampler2D u_places; //~ low-precision-sampler
in vec2 v_uv;
out vec4 o_color;

vec4 place(vec2 at) {
    return texture(u_places, at);
}

void main() {
    o_color = place(v_uv);
}
