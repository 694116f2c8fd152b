#version 300 es
precision mediump float;

in vec4 v_color;
out vec4 o_color;

const bool ENABLED = false;

void main() {
    if (ENABLED && v_color.a < 0.5) {
        discard;
    }
    o_color = v_color;
}
