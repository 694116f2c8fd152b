#version 300 es
precision mediump float;
uniform sampler2D u_mask;
in vec2 v_uv;
in highp vec4 v_tint;
out vec4 o_color;
void main() {
    float cover = texture(u_mask, v_uv).a;
    if (cover < 0.5) discard;
    o_color = v_tint * cover;
}
