#version 300 es
precision mediump float;

uniform vec4 u_palette[8];
in vec4 v_color;
out vec4 o_color;

vec4 palette(int index) {
    return u_palette[index];
}

void main() {
    o_color = v_color * palette(1) + palette(6);
}
