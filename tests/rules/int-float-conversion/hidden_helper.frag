#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;
flat in int v_level; //~ int-float-conversion

float level(int steps) {
    return float(steps) / 8.0;
}

void main() {
    o_color = v_a * level(v_level);
}
