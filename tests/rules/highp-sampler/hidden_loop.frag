#version 300 es
precision mediump float;

uniform highp sampler2D u_texture; //~ highp-sampler
in highp vec2 v_uv;
out vec4 o_color;

void main() {
    o_color = vec4(0.0);
    for (int i = 0; i < 4; ++i) {
        o_color += texture(u_texture, v_uv + float(i) * 0.01) * 0.25;
    }
}
