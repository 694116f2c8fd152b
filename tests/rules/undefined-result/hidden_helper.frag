#version 300 es
precision mediump float;

uniform float u_power;
in float v_across; // shadelint: range(0, 1)
out vec4 o_color;

float falloff(float side) {
    return pow(side, u_power); //~ undefined-result
}

void main() {
    o_color = vec4(falloff(v_across - 0.5));
}
