#version 300 es
precision mediump float;

in vec4 v_color;
out vec4 o_color;

void main() {
    for (int i = 0; i < 4; ++i) {
        if (v_color[i] < 0.1) {
            discard; //~ discard
        }
    }
    o_color = v_color;
}
