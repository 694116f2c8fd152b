#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;

void main() {
    float x = v_a.x;
    for (int i = 0; i < 8; ++i) {
        x = x * x + v_b.x;
    }
    o_color = vec4(x);
}
//@ gpu Mali-T880
