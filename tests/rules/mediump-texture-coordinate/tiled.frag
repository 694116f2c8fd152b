#version 300 es
precision mediump float;

uniform sampler2D u_grass, u_rock;
in vec2 v_uv;
out vec4 o_color;

void main() {
    o_color = texture(u_grass, v_uv * 64.0); //~ mediump-texture-coordinate
    o_color += texture(u_rock, fract(v_uv * 40.0)); //~ mediump-texture-coordinate
}
