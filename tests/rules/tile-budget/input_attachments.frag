#version 450
precision mediump float;

layout(location = 0) out vec4 o_color;
layout(input_attachment_index = 0, binding = 0) uniform subpassInput layers[4]; //~ tile-budget

void main() {
    o_color = subpassLoad(layers[0]) + subpassLoad(layers[1]) + subpassLoad(layers[2]) + subpassLoad(layers[3]);
}

//@ gpu Mali-G71
