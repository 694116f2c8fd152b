#version 300 es
precision mediump float;

in highp vec4 v_depths;
out vec4 o_color;

void main() {
    highp float nearest = 1.0;
    for (int i = 0; i < 4; ++i) {
        nearest = min(nearest, v_depths[i]);
        gl_FragDepth = nearest; //~ depth-write
    }
    o_color = vec4(1.0);
}
