#version 300 es
precision mediump float;

uniform highp sampler2D u_texture;
in highp vec2 v_uv;
out vec4 o_color;

const bool ENABLED = false;

void main() {
    o_color = vec4(1.0);
    if (ENABLED) {
        o_color = texture(u_texture, v_uv);
    }
}
