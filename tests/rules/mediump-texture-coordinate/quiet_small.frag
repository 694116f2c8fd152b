#version 300 es
precision mediump float;

uniform sampler2D u_icon; // shadelint: texture(size = 512)
uniform sampler2D u_other;
in vec2 v_uv;
out vec4 o_color;

void main() {
    o_color = texture(u_icon, v_uv) + texture(u_other, v_uv * 2.0) + texture(u_other, floor(v_uv * 90.0) / 90.0);
}
