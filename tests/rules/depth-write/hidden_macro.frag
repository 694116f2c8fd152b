#version 300 es
precision mediump float;

in highp vec4 v_depths;
out vec4 o_color;

#define SET_DEPTH(z) gl_FragDepth = (z)

void main() {
    SET_DEPTH(v_depths.x); //~ depth-write
    o_color = vec4(1.0);
}
