#version 300 es
precision mediump float;
flat in int v_layer; //~ stage-mismatch
out vec4 o_color;

void main() {
    o_color = vec4(v_layer);
}
