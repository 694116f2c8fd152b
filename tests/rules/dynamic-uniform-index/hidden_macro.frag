#version 300 es
precision mediump float;

uniform vec4 u_palette[8];
flat in ivec2 v_index;
out vec4 o_color;

#define PALETTE(i) u_palette[i]

void main() {
    o_color = PALETTE(v_index.x); //~ dynamic-uniform-index
    o_color += PALETTE(v_index.y);
}
