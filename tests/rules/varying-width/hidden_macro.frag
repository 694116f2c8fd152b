#version 300 es
precision mediump float;

in vec4 v_color; //~ varying-width
out vec4 o_color;

#define OPAQUE(c) vec4((c).rgb, 1.0)

void main() {
    o_color = OPAQUE(v_color);
}
