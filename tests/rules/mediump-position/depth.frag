#version 300 es
precision mediump float;

in float v_distance;
out vec4 o_color;

void main() {
    gl_FragDepth = v_distance * 0.01; //~ mediump-position
    o_color = vec4(1.0);
}
