#version 300 es
precision highp float;

uniform sampler2D u_image;
uniform vec2 u_step;
in vec2 v_uv;
out vec4 o_color;

void main() {
    o_color = texture(u_image, v_uv + u_step) + texture(u_image, v_uv - u_step);
}
