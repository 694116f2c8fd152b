#version 450
precision mediump float;

layout(input_attachment_index = 0, binding = 0) uniform subpassInput albedo;

layout(location = 0) out vec4 o_color;

void main() {
    vec4 color = subpassLoad(albedo);
    o_color = fwidth(color); //~ prepass-incompatible
}

//@ gpu Immortalis-G925
