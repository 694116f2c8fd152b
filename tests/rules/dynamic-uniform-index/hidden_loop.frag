#version 300 es
precision mediump float;

uniform vec4 u_palette[8];
uniform int u_count;
in vec4 v_color;
out vec4 o_color;

void main() {
    o_color = vec4(0.0);
    for (int i = 0; i < u_count; ++i) {
        o_color += v_color * u_palette[i]; //~ dynamic-uniform-index
    }
}
