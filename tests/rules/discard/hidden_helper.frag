#version 300 es
precision mediump float;

in vec4 v_color;
out vec4 o_color;

void clip(float x) {
    if (x < 0.0) {
        discard; //~ discard
    }
}

void main() {
    clip(v_color.a - 0.5);
    clip(v_color.r - 0.1);
    o_color = v_color;
}
