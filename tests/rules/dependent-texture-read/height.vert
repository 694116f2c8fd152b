uniform sampler2D u_height;

attribute vec2 a_cell;

void main() {
    gl_Position = vec4(a_cell, texture2D(u_height, a_cell).r, 1.0); //~ dependent-texture-read
}

//@ gpu PowerVR-SGX543
