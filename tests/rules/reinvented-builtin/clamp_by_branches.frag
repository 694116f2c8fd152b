#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;

void main() {
    float x = v_a.x;
    if (x < 0.0) x = 0.0;
    if (x > 1.0) x = 1.0; //~ reinvented-builtin
    o_color = vec4(x);
}
