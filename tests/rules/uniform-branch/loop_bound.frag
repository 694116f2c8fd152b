#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;
uniform int u_count;

void main() {
    o_color = v_a;
    for (int i = 0; i < u_count; ++i) { //~ uniform-branch
        o_color = sin(o_color);
        if (o_color.x > 0.9) break;
    }
}
