#version 300 es
precision mediump float;

in vec4 v_color;
out vec4 o_color;

#define CLIP(x) if ((x) < 0.0) discard

void main() {
    CLIP(v_color.a - 0.5); //~ discard
    o_color = v_color;
}
