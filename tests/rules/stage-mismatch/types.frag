#version 300 es
precision mediump float;

in vec4 v_tint; //~ stage-mismatch
out vec4 o_color;

void main() {
    o_color = v_tint;
}
