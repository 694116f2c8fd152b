#version 300 es
precision mediump float;

uniform int u_channel;
in vec4 v_color;
out vec4 o_color;

void main() {
    o_color = vec4(v_color[u_channel]);
}
