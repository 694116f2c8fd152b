#version 300 es
precision mediump float;

centroid in vec4 v_color;
out vec4 o_color;

void main() {
    o_color = v_color;
}

//@ gpu Mali-G78
