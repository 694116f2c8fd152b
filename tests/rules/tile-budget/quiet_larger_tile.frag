#version 450
precision mediump float;

layout(location = 0) in vec4 v_color;
layout(location = 0) out vec4 o_layers[5];

void main() {
    for (int i = 0; i < 5; ++i) {
        o_layers[i] = v_color * float(i);
    }
}

//@ gpu Mali-G78
