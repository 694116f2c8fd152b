#version 300 es
precision highp float;

in vec3 v_gap; // shadelint: range(-2000, 2000)
out vec4 o_color;

void main() {
    o_color = vec4(length(v_gap));
}
