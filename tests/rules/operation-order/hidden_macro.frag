#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;
#define FADE(color) ((color) * v_b.y)

void main() {
    o_color = FADE(v_a * v_b.x); //~ operation-order
}
