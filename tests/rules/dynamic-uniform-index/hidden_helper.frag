#version 300 es
precision mediump float;

uniform vec4 u_palette[8];
flat in ivec2 v_index;
out vec4 o_color;

vec4 palette(int index) {
    return u_palette[index]; //~ dynamic-uniform-index
}

void main() {
    o_color = palette(v_index.x) + palette(v_index.y);
}
