#version 300 es
precision mediump float;

in vec3 v_color;
out vec4 o_color;

const float EPSILON = 1e-10;

float ratio(float a, float b) {
    return a / (b + EPSILON); //~ mediump-underflow
}

void main() {
    o_color = vec4(ratio(v_color.r, v_color.g), ratio(v_color.b, v_color.r), 0.0, 1.0);
}
