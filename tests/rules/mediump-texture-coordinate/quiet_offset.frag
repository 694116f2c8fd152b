#version 300 es
precision mediump float;

uniform sampler2D u_sheet; // shadelint: texture(size = 4096)
in highp vec2 v_uv;
in vec2 v_ripple;
out vec4 o_color;

void main() {
    o_color = texture(u_sheet, v_uv + v_ripple * 0.01);
}
