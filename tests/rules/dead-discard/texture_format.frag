#version 300 es
precision mediump float;

uniform sampler2D u_mask; // shadelint: texture(format = r8)
in highp vec2 v_uv;
out vec4 o_color;

void main() {
    o_color = texture(u_mask, v_uv);
    if (o_color.r < 0.0) discard; //~ dead-discard
}
