#version 300 es
precision mediump float;

uniform highp sampler2D u_texture; //~ highp-sampler
in highp vec2 v_uv;
out vec4 o_color;

vec4 tap(highp sampler2D image, highp vec2 uv) {
    return texture(image, uv) * 0.5;
}

void main() {
    o_color = tap(u_texture, v_uv) + tap(u_texture, v_uv.yx);
}
