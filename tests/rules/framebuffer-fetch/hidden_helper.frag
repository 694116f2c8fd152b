#version 450
precision mediump float;

layout(input_attachment_index = 0, binding = 0) uniform subpassInput behind;
layout(location = 0) in vec4 v_color;
layout(location = 0) out vec4 o_color;

vec4 multiply(vec4 color) {
    return color * subpassLoad(behind); //~ framebuffer-fetch
}

void main() {
    o_color = multiply(v_color) + multiply(v_color.wzyx);
}
