#version 300 es
precision highp float;

uniform vec4 u_base, u_light, u_glow;
out vec4 o_color;

void main() {
    o_color = u_base * u_light * u_light + u_glow;
}
