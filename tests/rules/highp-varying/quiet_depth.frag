#version 300 es
precision mediump float;

in highp float v_depth;
out vec4 o_color;

void main() {
    gl_FragDepth = v_depth;
    o_color = vec4(v_depth);
}
