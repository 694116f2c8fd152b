#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;

void main() {
    vec4 lit;
    for (int i = 0; i < 4; ++i) {
        lit[i] = max(v_a[i] * v_b[i] + v_b[i], 0.25);
    }
    o_color = lit;
}
//@ gpu Mali-G78
