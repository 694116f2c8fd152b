#version 300 es
precision mediump float;

uniform highp sampler2D u_texture;
out vec4 o_color;

void main() {
    o_color = texelFetch(u_texture, ivec2(gl_FragCoord.xy), 0);
}
