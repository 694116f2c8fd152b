#version 300 es
precision mediump float;

uniform mediump sampler2D u_texture;
in highp vec2 v_uv;
out vec4 o_color;

void main() {
    highp vec2 dx = dFdx(v_uv);
    highp vec2 dy = dFdy(v_uv);
    o_color = vec4(0.0);
    for (int i = 0; i < 4; ++i) {
        o_color += textureGrad(u_texture, v_uv + dx * float(i), dx, dy); //~ texture-grad
    }
}
