#version 300 es
precision mediump float;

uniform highp float u_time;
in float v_along;
out vec4 o_color;

void main() {
    o_color = vec4(fract(u_time + v_along), mod(gl_FragCoord.x, 2.0), sin(v_along * 40.0), 1.0);
}
