#version 300 es
precision mediump float;

in highp vec4 v_depths;
out vec4 o_color;

void setDepth(highp float z) {
    gl_FragDepth = z; //~ depth-write
}

void main() {
    if (gl_FrontFacing) {
        setDepth(v_depths.x);
    } else {
        setDepth(v_depths.y);
    }
    o_color = vec4(1.0);
}
