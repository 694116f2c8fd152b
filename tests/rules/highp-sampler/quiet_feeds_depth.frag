#version 300 es
precision mediump float;

uniform highp sampler2D u_texture;
in highp vec2 v_uv;
out vec4 o_color;

void main() {
    highp vec4 texel = texture(u_texture, v_uv);
    gl_FragDepth = texel.a;
    o_color = vec4(texel.rgb, 1.0);
}
