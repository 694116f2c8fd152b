#version 300 es
precision mediump float;

uniform vec4 u_palette[8];
flat in ivec2 v_index;
out vec4 o_color;

const bool ENABLED = false;

void main() {
    o_color = u_palette[0];
    if (ENABLED) {
        o_color = u_palette[v_index.x];
    }
}
