#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;

void main() {
    o_color = v_a;
    if (v_b.x > 0.5) {
        o_color.a *= 0.5;
    }
}
