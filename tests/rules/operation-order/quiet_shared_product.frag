#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;

void main() {
    vec4 lit = v_a * v_b.x;
    o_color = lit * v_b.y + sin(lit);
}
