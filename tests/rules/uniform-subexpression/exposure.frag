#version 300 es
precision mediump float;
uniform float u_stops;
uniform float u_spread;
in vec3 v_light;
out vec4 o_color;
void main() {
    o_color = vec4(v_light * (exp2(u_stops) / sqrt(u_spread)), 1.0); //~ uniform-subexpression
}
