#version 300 es
precision mediump float;

in vec4 v_color;
out vec4 o_color;

void alphaTest(bool enabled) {
    if (enabled && v_color.a < 0.5) {
        discard;
    }
}

void main() {
    alphaTest(false);
    o_color = v_color;
}
