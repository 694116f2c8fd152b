#version 300 es
precision mediump float;

in highp vec4 v_depths;
out vec4 o_color;

const bool ENABLED = false;

void main() {
    if (ENABLED) {
        gl_FragDepth = v_depths.x;
    }
    o_color = vec4(1.0);
}
