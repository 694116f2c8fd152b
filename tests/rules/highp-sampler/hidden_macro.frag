#version 300 es
precision mediump float;

#define TEXTURE(name) uniform highp sampler2D name

TEXTURE(u_texture); //~ highp-sampler
in highp vec2 v_uv;
out vec4 o_color;

void main() {
    o_color = texture(u_texture, v_uv);
}
