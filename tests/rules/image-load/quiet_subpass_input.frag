#version 450

layout(input_attachment_index = 0, binding = 0) uniform subpassInput albedo;
layout(location = 0) out vec4 o_color;

void main() {
    o_color = subpassLoad(albedo);
}
