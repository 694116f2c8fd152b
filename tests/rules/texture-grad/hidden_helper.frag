#version 300 es
precision mediump float;

uniform mediump sampler2D u_texture;
in highp vec2 v_uv;
out vec4 o_color;

vec4 tiled(highp vec2 uv) {
    return textureGrad(u_texture, fract(uv), dFdx(uv), dFdy(uv)); //~ texture-grad
}

void main() {
    o_color = tiled(v_uv) * tiled(v_uv * 8.0);
}
