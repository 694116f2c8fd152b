#version 300 es
precision highp float;

uniform sampler2D u_sceneDepth; //~ low-precision-sampler
in vec2 v_uv;
out vec4 o_color;

void main() {
    o_color = texture(u_sceneDepth, v_uv).rrrr;
}
