#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;

void main() {
    o_color = vec4(sqrt(dot(v_a, v_a)), min(max(v_b.x, 0.1), 0.9), v_b.yz / sqrt(v_b.w));
}
