#version 300 es
precision mediump float;
// shadelint: pipeline(alpha-to-coverage)

in vec4 v_color;
out vec4 o_color;

void main() {
    o_color = v_color;
    for (int i = 0; i < 3; ++i) {
        o_color *= v_color; //~ alpha-to-coverage
    }
}
