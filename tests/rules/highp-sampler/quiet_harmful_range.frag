#version 300 es
precision highp float;

uniform highp sampler2D u_radiance; // shadelint: range(0, 200000)
uniform highp sampler2D u_table; // shadelint: texture(format = rgba32f)
in vec2 v_uv;
out vec4 o_color;

void main() {
    o_color = texture(u_radiance, v_uv) * 0.00001 + texture(u_table, v_uv);
}
