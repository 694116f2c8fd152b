#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;

void main() {
    float reach = length(v_a.xyz);
    o_color = vec4(v_a.xyz / reach, reach);
}
