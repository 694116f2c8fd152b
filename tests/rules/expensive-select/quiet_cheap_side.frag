#version 300 es
precision highp float;

in vec3 v_color;
in float v_side;
out vec3 o_color;

void main() {
    o_color = mix(v_color * 12.92, pow(v_color, vec3(0.42)), step(0.5, v_side));
}
