#version 300 es
precision mediump float;

uniform mediump sampler2D u_texture;
in highp vec2 v_uv;
out vec4 o_color;

#define SAMPLE(uv) textureGrad(u_texture, uv, dFdx(uv), dFdy(uv))

void main() {
    o_color = SAMPLE(v_uv); //~ texture-grad
}
